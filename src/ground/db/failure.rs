//! Deadlines, and what a database's errors mean.

use std::io::{self, ErrorKind};
use std::time::Duration;

use sqlx::sqlite::SqliteError;

/// Gives up on a wait, since a connection that has gone silent reports no error by itself.
pub(crate) async fn within<T>(limit: Duration, wait: impl Future<Output = sqlx::Result<T>>) -> sqlx::Result<T> {
    tokio::time::timeout(limit, wait)
        .await
        .unwrap_or_else(|_| Err(io::Error::new(ErrorKind::TimedOut, "it does not answer").into()))
}

pub(super) fn has_code(error: &sqlx::Error, codes: &[&str]) -> bool {
    error.as_database_error().and_then(sqlx::error::DatabaseError::code).is_some_and(|code| codes.contains(&&*code))
}

/// A constraint refused the statement, which says nothing against the connection.
pub(super) fn is_conflict(error: &sqlx::Error) -> bool {
    error.as_database_error().is_some_and(|error| error.kind() != sqlx::error::ErrorKind::Other)
}

/// PostgreSQL is starting, stopping or out of connections.
pub(super) fn may_pass(error: &sqlx::Error) -> bool {
    matches!(error, sqlx::Error::Io(error) if error.kind() == ErrorKind::ConnectionRefused)
        || has_code(error, &["53300", "57P03"])
}

/// The database is read-only, or its disk is full or broken.
pub(super) fn refuses_writes(error: &sqlx::Error) -> bool {
    use rusqlite::ffi::{SQLITE_FULL, SQLITE_IOERR, SQLITE_READONLY};

    match error.as_database_error() {
        Some(cause) if cause.try_downcast_ref::<SqliteError>().is_some() => {
            let extended = cause.code().and_then(|code| code.parse::<i32>().ok());
            extended.is_some_and(|code| [SQLITE_READONLY, SQLITE_IOERR, SQLITE_FULL].contains(&(code & 0xFF)))
        }
        _ => has_code(error, &["25006", "53100"]),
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
