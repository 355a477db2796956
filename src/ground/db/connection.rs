//! A connection to either database, and how it is opened.

use std::path::Path;
use std::time::Duration;

use futures_util::TryStreamExt;
use rusqlite::OpenFlags;
use rusqlite::config::DbConfig;
use sqlx::sqlite::SqliteConnectOptions;
use sqlx::{AssertSqlSafe, ConnectOptions, Connection as _, Either, Executor, PgConnection, SqliteConnection};

use super::postgres::Postgres;
use super::row::Row;
use super::statement::Sql;

pub(super) const SQLITE_SETUP: &str = "PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; \
     PRAGMA secure_delete = FAST; PRAGMA journal_size_limit = 67108864";

/// A SQLite connection whose statements run on the caller's own thread. sqlx's run on another.
pub(crate) fn open_inline(
    path: &Path,
    access: OpenFlags,
    if_locked: Duration,
) -> rusqlite::Result<rusqlite::Connection> {
    let connection = rusqlite::Connection::open_with_flags(path, access | OpenFlags::SQLITE_OPEN_NO_MUTEX)?;
    // Without this, SQLite plans a statement anew for each value.
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_QPSG, true)?;
    connection.busy_timeout(if_locked)?;
    Ok(connection)
}

/// Where connections come from.
pub(super) enum Source {
    Sqlite(SqliteConnectOptions),
    Postgres(Postgres),
}

impl Source {
    pub(super) async fn connect(&self) -> sqlx::Result<Connection> {
        Ok(match self {
            Self::Sqlite(options) => Connection::Sqlite(Box::pin(open_sqlite(options)).await?),
            Self::Postgres(server) => Connection::Postgres(Box::pin(server.connect()).await?),
        })
    }
}

pub(super) enum Connection {
    Sqlite(SqliteConnection),
    Postgres(PgConnection),
}

pub(super) enum Message {
    Statement(Sql),
    /// Any number of statements without values, in one round trip.
    Script(String),
}

#[derive(Default)]
pub(super) struct Answer {
    pub(super) changed: u64,
    pub(super) rows: Vec<Row>,
}

impl Connection {
    pub(super) async fn send(&mut self, message: Message) -> sqlx::Result<Answer> {
        let mut answer = Answer::default();
        match self {
            Self::Sqlite(connection) => {
                let mut parts = match message {
                    Message::Statement(statement) => connection.fetch_many(statement.into_query()),
                    Message::Script(script) => connection.fetch_many(AssertSqlSafe(script)),
                };
                while let Some(part) = parts.try_next().await? {
                    match part {
                        Either::Left(done) => answer.changed += done.rows_affected(),
                        Either::Right(row) => answer.rows.push(Row::from_sqlx(&row, answer.rows.last())?),
                    }
                }
            }
            Self::Postgres(connection) => {
                let mut parts = match message {
                    Message::Statement(statement) => connection.fetch_many(statement.into_query()),
                    Message::Script(script) => connection.fetch_many(AssertSqlSafe(script)),
                };
                while let Some(part) = parts.try_next().await? {
                    match part {
                        Either::Left(done) => answer.changed += done.rows_affected(),
                        Either::Right(row) => answer.rows.push(Row::from_sqlx(&row, answer.rows.last())?),
                    }
                }
            }
        }
        Ok(answer)
    }

    pub(super) async fn ping(&mut self) -> sqlx::Result<()> {
        match self {
            Self::Sqlite(_) => Ok(()),
            Self::Postgres(connection) => connection.ping().await,
        }
    }

    pub(super) async fn close(self) -> sqlx::Result<()> {
        match self {
            Self::Sqlite(connection) => connection.close().await,
            Self::Postgres(connection) => connection.close().await,
        }
    }
}

async fn open_sqlite(options: &SqliteConnectOptions) -> sqlx::Result<SqliteConnection> {
    let mut connection = options.connect().await?;
    let mut tries = 0;
    let setup = || AssertSqlSafe(format!("PRAGMA busy_timeout = 15000; PRAGMA journal_mode = WAL; {SQLITE_SETUP}"));
    while let Err(error) = connection.execute(setup()).await {
        // Two processes that switch a new file to WAL at once do not wait for each other.
        tries += 1;
        if !super::failure::has_code(&error, &["5"]) || tries == 20 {
            return Err(error);
        }
        tokio::time::sleep(Duration::from_millis(25)).await;
    }
    Ok(connection)
}
