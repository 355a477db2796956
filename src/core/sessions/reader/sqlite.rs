//! Reads SQLite on the worker's own thread, because a hop to another costs more than the lookup.

use std::path::Path;
use std::time::Duration;

use rusqlite::config::DbConfig;
use rusqlite::{Connection, OpenFlags};

use super::{Found, Waiting};
use crate::core::sessions::{Lookup, SELECT, read};
use crate::ground::db::columns::Cells;

pub(super) struct SqliteReader {
    by_token: String,
    by_id: String,
    connection: Option<Connection>,
}

impl SqliteReader {
    pub(super) fn new() -> Self {
        Self {
            by_token: format!("{} s.token_hash = $1", *SELECT),
            by_id: format!("{} s.id = $1", *SELECT),
            connection: None,
        }
    }

    /// Keeps the connection only after a success, so that no read is ever left open on an old snapshot.
    pub(super) fn find(&mut self, path: &Path, batch: &[Waiting]) -> rusqlite::Result<Vec<Found>> {
        let connection = self.connection.take().map_or_else(|| open(path), Ok)?;
        // Each transaction costs two system calls for its lock.
        connection.prepare_cached("BEGIN")?.execute([])?;
        let answers = self.look_up(&connection, batch)?;
        connection.prepare_cached("COMMIT")?.execute([])?;
        self.connection = Some(connection);
        Ok(answers)
    }

    fn look_up(&self, connection: &Connection, batch: &[Waiting]) -> rusqlite::Result<Vec<Found>> {
        let mut by_token = connection.prepare_cached(&self.by_token)?;
        let mut by_id = connection.prepare_cached(&self.by_id)?;
        let answers = batch.iter().map(|(lookup, _)| {
            let mut rows = match lookup {
                Lookup::Token(hash) => by_token.query([&hash.0])?,
                Lookup::Id(id) => by_id.query([id])?,
            };
            Ok(rows.next()?.map(read).transpose())
        });
        answers.collect()
    }
}

fn open(path: &Path) -> rusqlite::Result<Connection> {
    let connection =
        Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_NO_MUTEX)?;
    // Without this, SQLite plans the statement anew for each value.
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_QPSG, true)?;
    connection.busy_timeout(Duration::from_secs(1))?;
    Ok(connection)
}

impl Cells for rusqlite::Row<'_> {
    fn text(&self, index: usize) -> anyhow::Result<Option<String>> {
        Ok(self.get(index)?)
    }

    fn integer(&self, index: usize) -> anyhow::Result<Option<i64>> {
        Ok(self.get(index)?)
    }
}
