//! SQLite and PostgreSQL behind one set of queries. Every wait here has a deadline.

pub(crate) mod columns;
mod connection;
pub(crate) mod facts;
mod failure;
pub(crate) mod migrate;
mod pool;
mod postgres;
mod query;
mod statement;
mod transaction;

use std::fs;
use std::io::ErrorKind;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use anyhow::Context;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use sqlx::ConnectOptions;
use sqlx::any::{AnyConnectOptions, AnyRow};

use self::connection::{Message, Source};
pub(crate) use self::failure::{causes, within};
use self::pool::Pool;
pub(crate) use self::postgres::Postgres;
pub(crate) use self::query::{Flag, On};
use self::statement::Pace;
pub(crate) use self::statement::{Sql, placeholders, sql};
use self::transaction::Limits;
pub(crate) use self::transaction::Tx;
use super::config::Database;
use super::draft::private_file;

/// How many times the usual wait a long job's statement gets: an hour by default.
const LONG_JOB: u32 = 720;
/// The same for a scan that someone waits for: 30 seconds.
const SCAN: u32 = 6;

pub(crate) struct Db {
    reads: Arc<Pool>,
    /// One connection on SQLite, so that writers queue here in order and never see "database is locked".
    writes: Arc<Pool>,
    usual: Limits,
    long: Duration,
}

impl Db {
    /// Connects, creating a SQLite file if need be. It does not migrate.
    pub(crate) async fn connect(database: &Database, patience: Duration) -> anyhow::Result<Self> {
        if let Some(warning) = database.warning() {
            tracing::warn!("{warning}");
        }
        let source = Box::pin(within(patience * 2, first_contact(database, patience))).await;
        let source = Arc::new(source.with_context(|| format!("cannot open the database {database}"))?);
        // A long wait for SQLite's one writer means a queue, not an outage.
        let (writers, usual) = if matches!(*source, Source::Postgres(_)) { (6, patience) } else { (1, patience * 4) };
        Ok(Self {
            reads: Pool::new(&source, 4, usual),
            writes: Pool::new(&source, writers, usual),
            usual: Limits { statement: usual, pause: usual },
            long: patience * LONG_JOB,
        })
    }

    pub(crate) fn is_postgres(&self) -> bool {
        self.postgres().is_some()
    }

    pub(crate) fn postgres(&self) -> Option<&Postgres> {
        match &*self.reads.source {
            Source::Sqlite(_) => None,
            Source::Postgres(server) => Some(server),
        }
    }

    /// Begins a write. Until it ends, run every query on it, and do nothing slow.
    pub(crate) async fn begin(&self) -> sqlx::Result<Tx> {
        Tx::begin(&self.writes, self.usual).await
    }

    /// Begins a write that works through whole tables. Players wait for its locks for as long as it takes.
    pub(crate) async fn begin_long(&self) -> sqlx::Result<Tx> {
        Tx::begin(&self.writes, Limits { statement: self.long, pause: self.long }).await
    }

    /// Runs one write as a transaction of its own, and counts the rows it changed.
    pub(crate) async fn write(&self, statement: Sql) -> sqlx::Result<u64> {
        let tx = self.begin().await?;
        tx.at_commit(statement);
        tx.finish().await
    }

    async fn read(&self, query: Sql) -> sqlx::Result<Vec<AnyRow>> {
        let Limits { statement: usual, pause } = self.usual;
        let limit = match query.pace() {
            Pace::Usual => usual,
            Pace::Scan => self.long / LONG_JOB * SCAN,
            Pace::LongJob => self.long,
        };
        let needs_transaction = self.postgres().is_some_and(|server| server.is_pooled() || limit > usual);
        let mut lease = self.reads.lease().await?;
        if needs_transaction {
            lease.begin(Postgres::begin(limit, pause), usual).await?;
        }
        let answer = lease.send(Message::Statement(query), limit).await?;
        if needs_transaction {
            lease.end("COMMIT".into(), usual).await?;
        }
        Ok(answer.rows)
    }

    /// False from when a write finds the database read-only or full, until `set_writable` says otherwise.
    pub(crate) fn is_writable(&self) -> bool {
        !self.writes.refused.load(Ordering::Relaxed)
    }

    /// Whether PostgreSQL says so, as a standby does. Asking SQLite would mean waiting for its writer.
    pub(crate) async fn says_read_only(&self) -> sqlx::Result<bool> {
        let read_only = sql!("SELECT 1 WHERE current_setting('transaction_read_only') = 'on'");
        Ok(self.is_postgres() && read_only.exists(self).await?)
    }

    pub(crate) fn set_writable(&self, writable: bool) {
        self.writes.refused.store(!writable, Ordering::Relaxed);
    }

    /// Rests between the batches of a long job, so that other processes get SQLite's writer too.
    pub(crate) async fn let_others_write(&self, batch_started: Instant) {
        if !self.is_postgres() {
            tokio::time::sleep(batch_started.elapsed().min(Duration::from_millis(120))).await;
        }
    }

    pub(crate) async fn close(&self) {
        self.reads.close().await;
        self.writes.close().await;
    }
}

/// Connects without the pool, whose retries would put off the news of a wrong address.
async fn first_contact(database: &Database, patience: Duration) -> sqlx::Result<Source> {
    match database {
        Database::Postgres(url) => Ok(Source::Postgres(Postgres::discover(url, patience).await?)),
        Database::Sqlite(path) => {
            sqlx::any::install_default_drivers();
            create_if_missing(path).map_err(|error| sqlx::Error::InvalidArgument(error.to_string()))?;
            let url = format!("sqlite:{}", utf8_percent_encode(&path.to_string_lossy(), NON_ALPHANUMERIC));
            let source = Source::Sqlite(url.parse::<AnyConnectOptions>()?.disable_statement_logging());
            source.connect().await?.close().await?;
            Ok(source)
        }
    }
}

fn create_if_missing(path: &Path) -> std::io::Result<()> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    match private_file().open(path) {
        Err(error) if error.kind() != ErrorKind::AlreadyExists => Err(error),
        _ => Ok(()),
    }
}
