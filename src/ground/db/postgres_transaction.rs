//! A write transaction on PostgreSQL, and its locks.

use std::cell::Cell;
use std::sync::Arc;
use std::time::{Duration, Instant};

use tokio::sync::Mutex;

use super::columns::Cursor;
use super::connection::{Answer, Message, Source};
use super::failure::{Limits, decoded, lost};
use super::pool::{Lease, Pool};
use super::postgres::Postgres;
use super::row::Row;
use super::statement::{Sql, sql};

const FIRST_RETRY: Duration = Duration::from_millis(1);
const LONGEST_RETRY: Duration = Duration::from_millis(40);

pub(super) struct PostgresTransaction {
    pool: Arc<Pool>,
    limits: Limits,
    lease: Mutex<Option<Lease>>,
    /// Whether it has written or locked anything.
    holds_something: Cell<bool>,
}

impl PostgresTransaction {
    pub(super) async fn begin(pool: &Arc<Pool>, limits: Limits) -> sqlx::Result<Self> {
        let lease = Mutex::new(Some(open(pool, limits).await?));
        Ok(Self { pool: Arc::clone(pool), limits, lease, holds_something: Cell::new(false) })
    }

    pub(super) async fn send(&self, statement: Sql) -> sqlx::Result<Answer> {
        if !statement.only_reads() {
            self.holds_something.set(true);
        }
        let mut lease = self.lease.lock().await;
        lease.as_mut().ok_or_else(lost)?.send(Message::Statement(statement), self.limits.statement).await
    }

    pub(super) async fn lock_all(&self, names: &[&str]) -> sqlx::Result<()> {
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

    /// One round trip, unless it must wait.
    pub(super) async fn lock_found(&self, query: Sql) -> sqlx::Result<Option<Row>> {
        let locking = query
            .inside("SELECT name, pg_try_advisory_xact_lock(hashtextextended(name, 0)) FROM (", ") AS found (name)");
        let Some(row) = self.send(locking).await?.rows.pop() else { return Ok(None) };
        let mut cells = Cursor::new(&row);
        let name: String = decoded(cells.take())?;
        if decoded(cells.take())? {
            self.holds_something.set(true);
        } else {
            self.lock_all(&[&name]).await?;
        }
        Ok(Some(row))
    }

    async fn try_lock(&self, names: &[&str]) -> sqlx::Result<bool> {
        let each = (1..=names.len()).map(|number| format!("pg_try_advisory_xact_lock(hashtextextended(${number}, 0))"));
        let all = sql!(format!("SELECT 1 WHERE {}", each.collect::<Vec<_>>().join(" AND ")));
        Ok(!self.send(names.iter().fold(all, |all, name| all.bind(*name))).await?.rows.is_empty())
    }

    /// Counts the rows that `last` changed.
    pub(super) async fn commit(self: Box<Self>, last: Vec<Sql>) -> sqlx::Result<u64> {
        let mut lease = self.lease.into_inner().ok_or_else(lost)?;
        let last: String = last.iter().map(|statement| statement.spelled_out() + "; ").collect();
        Ok(lease.end(last + "COMMIT", self.limits.statement).await?.changed)
    }
}

async fn open(pool: &Arc<Pool>, limits: Limits) -> sqlx::Result<Lease> {
    let mut lease = pool.lease().await?;
    // A direct connection has the usual limits already.
    let script = match &*pool.source {
        Source::Postgres(server) if !server.is_pooled() && limits.statement == pool.patience => "BEGIN".into(),
        _ => Postgres::begin(limits.statement, limits.pause),
    };
    lease.begin(script, pool.patience).await?;
    Ok(lease)
}
