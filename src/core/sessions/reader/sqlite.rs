//! Reads SQLite on the worker's own thread, because a hop to another costs more than the lookup.

use std::path::Path;
use std::time::Duration;

use rusqlite::{Connection, OpenFlags, Params, Statement};

use super::{Found, Waiting};
use crate::core::sessions::{FROM_BEFORE_NUMBERS, Lookup, read, select_with};
use crate::ground::db::columns::Cells;
use crate::ground::db::open_inline;

/// The session says where its account's row probably is, which spares a walk through the index of ids.
const ACCOUNT: &str = "u.rowid = COALESCE((SELECT rowid FROM users WHERE rowid = s.user_row AND id = s.user_id), \
     (SELECT rowid FROM users WHERE id = s.user_id))";

pub(super) struct SqliteReader {
    by_number: String,
    by_old_token: String,
    by_id: String,
    connection: Option<Connection>,
}

impl SqliteReader {
    pub(super) fn new() -> Self {
        Self {
            by_number: select_with(ACCOUNT, "s.token_hash = $1 AND s.number = $2"),
            by_old_token: select_with(ACCOUNT, &format!("s.token_hash = $1 AND {FROM_BEFORE_NUMBERS}")),
            by_id: select_with(ACCOUNT, "s.id = $1"),
            connection: None,
        }
    }

    /// Keeps the connection only after a success, so that no read is ever left open on an old snapshot.
    pub(super) fn find(&mut self, path: &Path, batch: &[Waiting]) -> rusqlite::Result<Vec<Found>> {
        let open = || open_inline(path, OpenFlags::SQLITE_OPEN_READ_ONLY, Duration::from_secs(1));
        let connection = self.connection.take().map_or_else(open, Ok)?;
        // Each transaction costs two system calls for its lock.
        connection.prepare_cached("BEGIN")?.execute([])?;
        let answers = self.look_up(&connection, batch)?;
        connection.prepare_cached("COMMIT")?.execute([])?;
        self.connection = Some(connection);
        Ok(answers)
    }

    fn look_up(&self, connection: &Connection, batch: &[Waiting]) -> rusqlite::Result<Vec<Found>> {
        let mut by_number = connection.prepare_cached(&self.by_number)?;
        let answers = batch.iter().map(|(lookup, _)| match lookup {
            Lookup::Token { hash, number } => match first(&mut by_number, (&hash.0, number))? {
                Ok(None) => first(&mut *connection.prepare_cached(&self.by_old_token)?, [&hash.0]),
                found => Ok(found),
            },
            Lookup::Id(id) => first(&mut *connection.prepare_cached(&self.by_id)?, [id]),
        });
        answers.collect()
    }
}

fn first(query: &mut Statement<'_>, values: impl Params) -> rusqlite::Result<Found> {
    Ok(query.query(values)?.next()?.map(read).transpose())
}

impl Cells for rusqlite::Row<'_> {
    fn text(&self, index: usize) -> anyhow::Result<Option<String>> {
        Ok(self.get(index)?)
    }

    fn integer(&self, index: usize) -> anyhow::Result<Option<i64>> {
        Ok(self.get(index)?)
    }

    fn bytes(&self, index: usize) -> anyhow::Result<Option<Vec<u8>>> {
        Ok(self.get(index)?)
    }
}
