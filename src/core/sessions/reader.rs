//! The session check's direct path to the database, one per request worker. It caches nothing.
//!
//! On SQLite it reads on the worker's own thread, because a hop to another costs more than the lookup.
//! On PostgreSQL, the lookups that wait together share one query.

use std::cell::{OnceCell, RefCell};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use anyhow::Context;
use rusqlite::config::DbConfig;
use rusqlite::{OpenFlags, ToSql};
use sqlx::postgres::{PgConnectOptions, PgRow};
use sqlx::{ConnectOptions, PgConnection, Row};
use tokio::sync::{mpsc, oneshot};
use url::Url;

use super::{Lookup, SELECT, SignedIn, read};
use crate::core::accounts::{COLUMN_COUNT, Cells};
use crate::core::{App, Error, Result};
use crate::ground::config::Database;

const LARGEST_BATCH: usize = 256;

type Waiting = (Lookup, oneshot::Sender<Result<Option<SignedIn>>>);

pub(crate) struct SessionReader {
    app: Arc<App>,
    by_token: String,
    by_id: String,
    sqlite: RefCell<Option<rusqlite::Connection>>,
    postgres: OnceCell<mpsc::UnboundedSender<Waiting>>,
}

impl SessionReader {
    pub(crate) fn new(app: Arc<App>) -> Self {
        Self {
            app,
            by_token: format!("{} s.token_hash = $1", *SELECT),
            by_id: format!("{} s.id = $1", *SELECT),
            sqlite: RefCell::default(),
            postgres: OnceCell::new(),
        }
    }

    /// The live session, with this use of it noted.
    pub(crate) async fn find(&self, lookup: Lookup) -> Result<Option<SignedIn>> {
        let found = match &self.app.config.database {
            Database::Sqlite(path) => self.ask_sqlite(path, &lookup)?,
            Database::Postgres(url) => self.ask_postgres(url, lookup).await?,
        };
        let now = self.app.now();
        Ok(found
            .filter(|found| found.is_live(now))
            .inspect(|found| self.app.touches.note(&self.app, &found.session, now)))
    }

    fn ask_sqlite(&self, path: &Path, lookup: &Lookup) -> Result<Option<SignedIn>> {
        let mut kept = self.sqlite.borrow_mut();
        let connection = match &mut *kept {
            Some(connection) => connection,
            none => none.insert(open_sqlite(path)?),
        };
        let (query, key): (&str, &dyn ToSql) = match lookup {
            Lookup::Token(hash) => (&self.by_token, &hash.0),
            Lookup::Id(id) => (&self.by_id, id),
        };
        let mut statement = connection.prepare_cached(query)?;
        let mut rows = statement.query([key])?;
        rows.next()?.map(read).transpose()
    }

    async fn ask_postgres(&self, url: &Url, lookup: Lookup) -> Result<Option<SignedIn>> {
        let queue = self.postgres.get_or_init(|| {
            let (queue, waiting) = mpsc::unbounded_channel();
            tokio::task::spawn_local(answer_in_batches(url.clone(), self.app.config.database_timeout, waiting));
            queue
        });
        let (reply, answer) = oneshot::channel();
        queue.send((lookup, reply)).ok();
        answer.await.context("the session reader has stopped")?
    }
}

fn open_sqlite(path: &Path) -> rusqlite::Result<rusqlite::Connection> {
    let connection = rusqlite::Connection::open_with_flags(
        path,
        OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_NO_MUTEX,
    )?;
    // Without this, SQLite plans the statement anew for each value.
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_QPSG, true)?;
    connection.busy_timeout(Duration::from_secs(1))?;
    connection.pragma_update(None, "cache_size", -4096)?;
    Ok(connection)
}

async fn answer_in_batches(url: Url, patience: Duration, mut waiting: mpsc::UnboundedReceiver<Waiting>) {
    let mut connection = None;
    let mut batch = Vec::new();
    // A lookup joins only a query that starts after it arrived, so it sees every earlier revocation.
    while waiting.recv_many(&mut batch, LARGEST_BATCH).await > 0 {
        let asked = tokio::time::timeout(patience, ask_with_retry(&url, &mut connection, &batch)).await;
        match asked.unwrap_or(Err(sqlx::Error::PoolTimedOut)) {
            Ok(rows) => {
                for (lookup, reply) in batch.drain(..) {
                    reply.send(rows.iter().find(|row| answers(row, &lookup)).map(read).transpose()).ok();
                }
            }
            Err(error) => {
                let cause = error.to_string();
                for (_, reply) in batch.drain(..) {
                    reply.send(Err(Error::from(sqlx::Error::Io(std::io::Error::other(cause.clone()))))).ok();
                }
            }
        }
    }
}

/// Keeps the connection only after a success. One that died while idle gets a second try on a new one.
async fn ask_with_retry(url: &Url, kept: &mut Option<PgConnection>, batch: &[Waiting]) -> sqlx::Result<Vec<PgRow>> {
    if let Some(mut connection) = kept.take()
        && let Ok(rows) = ask(&mut connection, batch).await
    {
        *kept = Some(connection);
        return Ok(rows);
    }
    let mut connection = PgConnectOptions::from_url(url)?.disable_statement_logging().connect().await?;
    // Else PostgreSQL plans the query anew for each array.
    sqlx::raw_sql("SET plan_cache_mode = force_generic_plan; SET enable_seqscan = off")
        .execute(&mut connection)
        .await?;
    let rows = ask(&mut connection, batch).await?;
    *kept = Some(connection);
    Ok(rows)
}

async fn ask(connection: &mut PgConnection, batch: &[Waiting]) -> sqlx::Result<Vec<PgRow>> {
    let (mut hashes, mut ids) = (Vec::new(), Vec::new());
    for (lookup, _) in batch {
        match lookup {
            Lookup::Token(hash) => hashes.push(hash.0.as_slice()),
            Lookup::Id(id) => ids.push(id.as_str()),
        }
    }
    let query = |column: &str| sqlx::query(sqlx::AssertSqlSafe(format!("{} s.{column} = ANY($1)", *SELECT)));
    let mut rows = Vec::new();
    if !hashes.is_empty() {
        rows = query("token_hash").bind(hashes).fetch_all(&mut *connection).await?;
    }
    if !ids.is_empty() {
        rows.extend(query("id").bind(ids).fetch_all(&mut *connection).await?);
    }
    Ok(rows)
}

fn answers(row: &PgRow, lookup: &Lookup) -> bool {
    let (index, wanted) = match lookup {
        Lookup::Token(hash) => (row.len() - 1, hash.0.as_slice()),
        Lookup::Id(id) => (COLUMN_COUNT, id.as_bytes()),
    };
    row.try_get_raw(index).is_ok_and(|value| value.as_bytes().is_ok_and(|bytes| bytes == wanted))
}

impl Cells for rusqlite::Row<'_> {
    fn text(&self, index: usize) -> Result<Option<String>> {
        Ok(self.get(index)?)
    }

    fn integer(&self, index: usize) -> Result<Option<i64>> {
        Ok(self.get(index)?)
    }
}

impl Cells for PgRow {
    fn text(&self, index: usize) -> Result<Option<String>> {
        Ok(self.try_get(index)?)
    }

    fn integer(&self, index: usize) -> Result<Option<i64>> {
        Ok(self.try_get(index)?)
    }
}
