//! Deadlines, and what a database's errors mean.

use std::io::{self, ErrorKind};
use std::time::Duration;

use rusqlite::ErrorCode;
use rusqlite::ffi::{SQLITE_CONSTRAINT_PRIMARYKEY, SQLITE_CONSTRAINT_UNIQUE};

/// How long a statement may take, and how long this node may pause between two.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub(super) statement: Duration,
    pub(super) pause: Duration,
}

/// Gives up on a wait, since a connection that has gone silent reports no error by itself.
pub(crate) async fn within<T>(limit: Duration, wait: impl Future<Output = sqlx::Result<T>>) -> sqlx::Result<T> {
    tokio::time::timeout(limit, wait)
        .await
        .unwrap_or_else(|_| Err(io::Error::new(ErrorKind::TimedOut, "it does not answer").into()))
}

pub(super) fn decoded<T>(outcome: anyhow::Result<T>) -> sqlx::Result<T> {
    outcome.map_err(|error| sqlx::Error::Decode(error.into()))
}

pub(super) fn lost() -> sqlx::Error {
    io::Error::other("the transaction has lost its connection").into()
}

/// So that callers see one kind of error, whichever driver ran their statement.
pub(super) fn from_sqlite(error: rusqlite::Error) -> sqlx::Error {
    io::Error::other(error).into()
}

fn sqlite_cause(error: &sqlx::Error) -> Option<&rusqlite::ffi::Error> {
    let sqlx::Error::Io(error) = error else { return None };
    error.get_ref()?.downcast_ref::<rusqlite::Error>()?.sqlite_error()
}

/// Another process is writing to the SQLite file.
pub(super) fn is_locked(error: &sqlx::Error) -> bool {
    sqlite_cause(error).is_some_and(|cause| cause.code == ErrorCode::DatabaseBusy)
}

/// Another row has a value that must be unique.
pub(crate) fn is_duplicate(error: &sqlx::Error) -> bool {
    let codes = [SQLITE_CONSTRAINT_UNIQUE, SQLITE_CONSTRAINT_PRIMARYKEY];
    sqlite_cause(error).is_some_and(|cause| codes.contains(&cause.extended_code)) || has_code(error, &["23505"])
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
    let codes = [ErrorCode::ReadOnly, ErrorCode::SystemIoFailure, ErrorCode::DiskFull];
    sqlite_cause(error).is_some_and(|cause| codes.contains(&cause.code)) || has_code(error, &["25006", "53100"])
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
