//! Request counts per window: in Redis when there is one and it answers, else in bounded memory.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use anyhow::{Context, anyhow};
use redis::aio::MultiplexedConnection;

use crate::ground::clock::{Timestamp, millis};
use crate::ground::config::Rate;
use crate::ground::secret::Secret;

/// About 4 MiB.
const MOST_COUNTERS: usize = 100_000;
const REDIS_PATIENCE: Duration = Duration::from_millis(500);
/// After a failure, requests leave Redis alone this long and do not wait for it.
const REDIS_REST: Duration = Duration::from_secs(2);

const COUNT_IN_REDIS: &str = "local count = redis.call('INCRBY', KEYS[1], ARGV[2]) \
     if count < 0 then count = redis.call('INCR', KEYS[1]) end \
     if redis.call('PTTL', KEYS[1]) < 0 then redis.call('PEXPIRE', KEYS[1], ARGV[1]) end \
     return {count, redis.call('PTTL', KEYS[1])}";

pub(crate) struct Limiter {
    counters: Mutex<HashMap<u64, Window>>,
    hasher: RandomState,
    redis: Option<Redis>,
}

#[derive(Clone, Copy)]
struct Window {
    count: u32,
    ends_at: Timestamp,
}

impl Limiter {
    pub(crate) fn new(redis_url: Option<&Secret>) -> anyhow::Result<Self> {
        let client = redis_url.map(|url| redis::Client::open(url.expose())).transpose()?;
        let redis =
            client.map(|client| Redis { client, link: tokio::sync::Mutex::default(), down: AtomicBool::new(false) });
        Ok(Self { counters: Mutex::default(), hasher: RandomState::new(), redis })
    }

    /// Adds `step`, which is 1, 0 or -1, to a count. Gives the count, and the time that is left of its window.
    pub(super) async fn add(&self, rate: Rate, who: &str, step: i32, now: Timestamp) -> (u32, Duration) {
        // Memory counts always, so that it is up to date when Redis goes away.
        let own = self.count_in_memory(rate, who, step, now);
        let shared = match &self.redis {
            Some(redis) => redis.count(rate, who, step).await,
            None => None,
        };
        shared.unwrap_or((own.count, own.ends_at.since(now)))
    }

    /// `add` for a caller that must not wait for Redis. What other nodes have counted shows from the next request on.
    pub(super) fn add_at_once(self: &Arc<Self>, rate: Rate, who: &str, step: i32, now: Timestamp) -> (u32, Duration) {
        let own = self.count_in_memory(rate, who, step, now);
        if self.redis.is_some() {
            let (limiter, who) = (Arc::clone(self), who.to_owned());
            tokio::spawn(async move { limiter.share(rate, &who, step, now).await });
        }
        (own.count, own.ends_at.since(now))
    }

    async fn share(&self, rate: Rate, who: &str, step: i32, now: Timestamp) -> Option<()> {
        let (count, left) = self.redis.as_ref()?.count(rate, who, step).await?;
        let mut counters = self.counters.lock().unwrap_or_else(PoisonError::into_inner);
        let own = counters.get_mut(&self.hasher.hash_one((rate.name, who))).filter(|own| own.count < count)?;
        *own = Window { count, ends_at: now + left };
        Some(())
    }

    /// Counts in Redis as a request would, under a key that is gone at once.
    pub(crate) async fn try_redis(&self) -> anyhow::Result<()> {
        let Some(redis) = &self.redis else { return Ok(()) };
        redis.ask::<String>(&redis::cmd("PING")).await?;
        let counted = redis.ask::<(u32, i64)>(&counting("check", Duration::from_millis(1), 1)).await;
        counted.map(drop).context("it answers, but refuses to write a count")
    }

    fn count_in_memory(&self, rate: Rate, who: &str, step: i32, now: Timestamp) -> Window {
        let mut counters = self.counters.lock().unwrap_or_else(PoisonError::into_inner);
        if counters.len() >= MOST_COUNTERS {
            make_room(&mut counters, now);
        }
        let fresh = Window { count: 0, ends_at: now + rate.window };
        let window = counters.entry(self.hasher.hash_one((rate.name, who))).or_insert(fresh);
        if window.ends_at <= now {
            *window = fresh;
        }
        window.count = window.count.saturating_add_signed(step);
        *window
    }
}

/// Drops finished windows, then the lowest counts, so that a flood of new addresses frees no heavy user.
fn make_room(counters: &mut HashMap<u64, Window>, now: Timestamp) {
    let mut floor = 0_u32;
    while counters.len() > MOST_COUNTERS / 2 {
        counters.retain(|_, window| now < window.ends_at && window.count > floor);
        floor = floor.saturating_mul(2).saturating_add(1);
    }
}

struct Redis {
    client: redis::Client,
    link: tokio::sync::Mutex<Link>,
    down: AtomicBool,
}

#[derive(Default)]
enum Link {
    #[default]
    Unopened,
    Open(MultiplexedConnection),
    FailedAt(Instant),
}

impl Redis {
    async fn count(&self, rate: Rate, who: &str, step: i32) -> Option<(u32, Duration)> {
        let answer = self.ask::<(u32, u64)>(&counting(&format!("{}:{who}", rate.name), rate.window, step)).await;
        match (&answer, self.down.swap(answer.is_err(), Ordering::Relaxed)) {
            (Err(error), false) => {
                tracing::warn!(%error, "cannot count in Redis; rate limits fall back to this node's memory");
            }
            (Ok(_), true) => tracing::info!("Redis is back; rate limits are shared again"),
            _ => {}
        }
        answer.ok().map(|(count, left)| (count, Duration::from_millis(left)))
    }

    async fn ask<T: redis::FromRedisValue>(&self, command: &redis::Cmd) -> anyhow::Result<T> {
        let mut connection = self.connection().await?;
        let answer = patiently(command.query_async(&mut connection)).await;
        if answer.is_err() {
            *self.link.lock().await = Link::FailedAt(Instant::now());
        }
        answer
    }

    async fn connection(&self) -> anyhow::Result<MultiplexedConnection> {
        let mut link = self.link.lock().await;
        match &*link {
            Link::Open(connection) => return Ok(connection.clone()),
            Link::FailedAt(then) if then.elapsed() < REDIS_REST => return Err(anyhow!("it failed a moment ago")),
            _ => {}
        }
        let opened = patiently(self.client.get_multiplexed_async_connection()).await;
        *link = opened
            .as_ref()
            .map_or_else(|_| Link::FailedAt(Instant::now()), |connection| Link::Open(connection.clone()));
        opened
    }
}

fn counting(key: &str, window: Duration, step: i32) -> redis::Cmd {
    let mut command = redis::cmd("EVAL");
    command.arg(COUNT_IN_REDIS).arg(1).arg(format!("gwar-auth:{key}")).arg(millis(window)).arg(step);
    command
}

async fn patiently<T>(exchange: impl Future<Output = redis::RedisResult<T>>) -> anyhow::Result<T> {
    Ok(tokio::time::timeout(REDIS_PATIENCE, exchange).await.map_err(|_| anyhow!("it does not answer"))??)
}
