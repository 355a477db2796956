//! SQLite and PostgreSQL behind one set of queries.

pub(crate) mod columns;
pub(crate) mod facts;
pub(crate) mod migrate;
mod query;

use std::cell::RefCell;
use std::fs;
use std::io::ErrorKind;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, anyhow};
use sqlx::any::{AnyConnectOptions, AnyPoolOptions};
use sqlx::{Any, AnyConnection, AnyPool, ConnectOptions, Connection, Executor, Transaction};
use tokio::sync::Mutex;

pub(crate) use self::query::{Flag, On, Sql, placeholders, sql};
use super::config::Database;
use super::draft::private_file;

const SQLITE_SETUP: &str = "PRAGMA busy_timeout = 15000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; \
     PRAGMA foreign_keys = ON; PRAGMA secure_delete = FAST; PRAGMA journal_size_limit = 67108864";

pub(crate) struct Db {
    reads: AnyPool,
    /// One connection on SQLite, so that writers queue here in order and never see "database is locked".
    writes: AnyPool,
    postgres: bool,
}

impl Db {
    /// Connects, creating a SQLite file if need be. It does not migrate.
    pub(crate) async fn connect(database: &Database, patience: Duration) -> anyhow::Result<Self> {
        sqlx::any::install_default_drivers();
        let cannot_open = || format!("cannot open the database {database}");
        if let Database::Sqlite(path) = database {
            create_if_missing(path).with_context(cannot_open)?;
        }
        let options = database.url().expose().parse::<AnyConnectOptions>().with_context(cannot_open)?;
        let options = options.disable_statement_logging();
        let postgres = matches!(database, Database::Postgres(_));
        // A pool would hide the cause behind its own timeout.
        first_contact(&options, postgres, patience).await.with_context(cannot_open)?;

        let pool = |size: u32| {
            AnyPoolOptions::new()
                .max_connections(size)
                // A long wait for SQLite's one writer means a queue, not an outage.
                .acquire_timeout(if postgres { patience } else { patience * 4 })
                .test_before_acquire(postgres)
                .after_connect(move |connection, _| Box::pin(set_up(connection, postgres)))
                .connect_lazy_with(options.clone())
        };
        Ok(Self { reads: pool(4), writes: pool(if postgres { 6 } else { 1 }), postgres })
    }

    pub(crate) fn is_postgres(&self) -> bool {
        self.postgres
    }

    /// Begins a write. Until it ends, run every query on it, and do nothing slow.
    pub(crate) async fn begin(&self) -> sqlx::Result<Tx> {
        let begin = if self.postgres { "BEGIN" } else { "BEGIN IMMEDIATE" };
        Ok(Tx {
            inner: Mutex::new(self.writes.begin_with(begin).await?),
            postgres: self.postgres,
            after_commit: RefCell::default(),
        })
    }

    /// Runs one write as a transaction of its own, and counts the rows it changed.
    pub(crate) async fn write(&self, statement: Sql) -> sqlx::Result<u64> {
        let tx = self.begin().await?;
        let changed = statement.run(&tx).await?;
        tx.commit().await?;
        Ok(changed)
    }

    /// Rests between the batches of a long job, so that other processes get SQLite's writer too.
    pub(crate) async fn let_others_write(&self, batch_started: Instant) {
        if !self.postgres {
            tokio::time::sleep(batch_started.elapsed().min(Duration::from_millis(120))).await;
        }
    }

    pub(crate) async fn close(&self) {
        self.reads.close().await;
        self.writes.close().await;
    }
}

/// A write transaction. Dropping it rolls back.
pub(crate) struct Tx {
    inner: Mutex<Transaction<'static, Any>>,
    postgres: bool,
    after_commit: RefCell<Vec<Box<dyn FnOnce()>>>,
}

impl Tx {
    /// Waits for other transactions that hold this name. SQLite's single writer needs no more.
    pub(crate) async fn lock(&self, name: &str) -> sqlx::Result<()> {
        if self.postgres {
            sql!("SELECT 1 FROM pg_advisory_xact_lock(hashtextextended($1, 0))", name).run(self).await?;
        }
        Ok(())
    }

    /// For effects that must not happen if the transaction fails, such as a log line.
    pub(crate) fn after_commit(&self, effect: impl FnOnce() + 'static) {
        self.after_commit.borrow_mut().push(Box::new(effect));
    }

    pub(crate) async fn commit(self) -> sqlx::Result<()> {
        self.inner.into_inner().commit().await?;
        for effect in self.after_commit.into_inner() {
            effect();
        }
        Ok(())
    }
}

/// An error's causes on one line. sqlx repeats a cause in the text of the error above it.
pub(crate) fn causes(error: &anyhow::Error) -> String {
    let mut line = String::new();
    for cause in error.chain().map(ToString::to_string) {
        if line.is_empty() {
            line = cause;
        } else if !line.contains(&cause) {
            line = format!("{line}: {cause}");
        }
    }
    line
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

async fn set_up(connection: &mut AnyConnection, postgres: bool) -> sqlx::Result<()> {
    if !postgres {
        connection.execute(SQLITE_SETUP).await?;
    }
    Ok(())
}

async fn first_contact(options: &AnyConnectOptions, postgres: bool, patience: Duration) -> anyhow::Result<()> {
    let connecting = tokio::time::timeout(patience * 2, options.connect());
    let mut connection = connecting.await.map_err(|_| anyhow!("it does not answer"))??;
    let mut tries = 0;
    while let Err(error) = set_up(&mut connection, postgres).await {
        // Two processes that switch a new file to WAL at once do not wait for each other.
        let busy = error.as_database_error().is_some_and(|error| error.code().as_deref() == Some("5"));
        tries += 1;
        if !busy || tries == 20 {
            return Err(error.into());
        }
        tokio::time::sleep(Duration::from_millis(25)).await;
    }
    Ok(connection.close().await?)
}
