//! A write transaction.

use std::cell::{Cell, RefCell};
use std::sync::Arc;
use std::time::{Duration, Instant};

use sqlx::Row;
use tokio::sync::Mutex;

use super::connection::{Answer, Message, Source};
use super::pool::{Lease, Pool, lost};
use super::postgres::Postgres;
use super::statement::{Sql, sql};

const FIRST_RETRY: Duration = Duration::from_millis(1);
const LONGEST_RETRY: Duration = Duration::from_millis(40);

/// How long a statement may take, and how long this node may pause between two.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub(super) statement: Duration,
    pub(super) pause: Duration,
}

/// Dropping it rolls back.
pub(crate) struct Tx {
    pool: Arc<Pool>,
    limits: Limits,
    lease: Mutex<Option<Lease>>,
    /// Whether it has written or locked anything.
    holds_something: Cell<bool>,
    at_commit: RefCell<Vec<Sql>>,
    after_commit: RefCell<Vec<Box<dyn FnOnce()>>>,
}

impl Tx {
    pub(super) async fn begin(pool: &Arc<Pool>, limits: Limits) -> sqlx::Result<Self> {
        Ok(Self {
            lease: Mutex::new(Some(open(pool, limits).await?)),
            pool: Arc::clone(pool),
            limits,
            holds_something: Cell::new(false),
            at_commit: RefCell::default(),
            after_commit: RefCell::default(),
        })
    }

    pub(super) async fn send(&self, statement: Sql) -> sqlx::Result<Answer> {
        if !statement.only_reads() {
            self.holds_something.set(true);
        }
        let mut lease = self.lease.lock().await;
        lease.as_mut().ok_or_else(lost)?.send(Message::Statement(statement), self.limits.statement).await
    }

    /// Waits for other transactions that hold this name. SQLite's single writer needs no more.
    pub(crate) async fn lock(&self, name: &str) -> sqlx::Result<()> {
        self.lock_all(&[name]).await
    }

    /// The same for several names, which callers must give in one order.
    pub(crate) async fn lock_all(&self, names: &[&str]) -> sqlx::Result<()> {
        if !self.is_postgres() {
            return Ok(());
        }
        if self.holds_something.replace(true) {
            for name in names {
                self.send(sql!("SELECT 1 FROM pg_advisory_xact_lock(hashtextextended($1, 0))", *name)).await?;
            }
            return Ok(());
        }
        // With nothing to lose, it waits without its connection. Else a few players who wait for a silent node's
        // locks would take the whole pool, and keep everyone else out.
        let (started, mut pause) = (Instant::now(), FIRST_RETRY);
        while !self.try_lock(names).await? {
            let mut lease = self.lease.lock().await;
            *lease = None;
            if started.elapsed() > self.limits.statement {
                return Err(std::io::Error::other("another transaction does not give up its lock").into());
            }
            tokio::time::sleep(pause).await;
            pause = (pause * 2).min(LONGEST_RETRY);
            *lease = Some(Box::pin(open(&self.pool, self.limits)).await?);
        }
        Ok(())
    }

    async fn try_lock(&self, names: &[&str]) -> sqlx::Result<bool> {
        let each = (1..=names.len()).map(|number| format!("pg_try_advisory_xact_lock(hashtextextended(${number}, 0))"));
        let all = sql!(format!("SELECT {}", each.collect::<Vec<_>>().join(" AND ")));
        let answer = self.send(names.iter().fold(all, |all, name| all.bind(*name))).await?;
        answer.rows.first().map_or(Ok(false), |row| row.try_get(0))
    }

    /// For a write to rows that other players need. It travels with the `COMMIT`, so a node that falls silent never
    /// holds them.
    pub(crate) fn at_commit(&self, statement: Sql) {
        self.at_commit.borrow_mut().push(statement);
    }

    /// For effects that must not happen if the transaction fails, such as a log line.
    pub(crate) fn after_commit(&self, effect: impl FnOnce() + 'static) {
        self.after_commit.borrow_mut().push(Box::new(effect));
    }

    pub(crate) async fn commit(self) -> sqlx::Result<()> {
        self.finish().await.map(drop)
    }

    /// Commits, and counts the rows that the `at_commit` statements changed.
    pub(super) async fn finish(self) -> sqlx::Result<u64> {
        let (postgres, limit) = (self.is_postgres(), self.limits.statement);
        let mut lease = self.lease.into_inner().ok_or_else(lost)?;
        let mut changed = 0;
        if postgres {
            let last = self.at_commit.into_inner().into_iter().map(|statement| statement.spelled_out() + "; ");
            changed = lease.end(last.collect::<String>() + "COMMIT", limit).await?.changed;
        } else {
            for statement in self.at_commit.into_inner() {
                changed += lease.send(Message::Statement(statement), limit).await?.changed;
            }
            lease.end("COMMIT".into(), limit).await?;
        }
        drop(lease);
        for effect in self.after_commit.into_inner() {
            effect();
        }
        Ok(changed)
    }

    fn is_postgres(&self) -> bool {
        matches!(*self.pool.source, Source::Postgres(_))
    }
}

async fn open(pool: &Arc<Pool>, limits: Limits) -> sqlx::Result<Lease> {
    let script = match *pool.source {
        Source::Sqlite(_) => "BEGIN IMMEDIATE".into(),
        Source::Postgres(_) => Postgres::begin(limits.statement, limits.pause),
    };
    let mut lease = pool.lease().await?;
    lease.begin(script, pool.patience).await?;
    Ok(lease)
}
