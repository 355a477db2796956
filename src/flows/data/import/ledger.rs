//! Finds rows that repeat an earlier row of the same file, without holding the file in memory.

use std::hash::{BuildHasher, RandomState};

use rusqlite::{Connection, OptionalExtension, Result};

use super::row::{Row, UNIQUE};

/// Holds 64-bit hashes, so no personal data lands in a temporary file. They differ at each run, so a chance
/// collision (one import of a million rows in two million) is gone at the next.
pub(super) struct Ledger {
    scratch: Connection,
    hasher: RandomState,
}

impl Ledger {
    pub fn new() -> Result<Self> {
        // Without a name, SQLite uses a temporary file once its cache is full, and removes it by itself.
        let scratch = Connection::open("")?;
        scratch.execute_batch(
            "PRAGMA journal_mode = OFF; PRAGMA cache_size = -8000; \
             CREATE TABLE claims (key INTEGER PRIMARY KEY, line INTEGER NOT NULL); BEGIN",
        )?;
        Ok(Self { scratch, hasher: RandomState::new() })
    }

    /// Notes the row's ids, name and email as used, or says which earlier line has one of them.
    pub fn claim(&self, row: &Row) -> Result<Option<String>> {
        let keys = UNIQUE.iter().zip(&row.keys).filter_map(|((column, label), key)| {
            Some((self.hasher.hash_one((column, key.as_ref()?)).cast_signed(), label))
        });
        let mut earlier = self.scratch.prepare_cached("SELECT line FROM claims WHERE key = ?")?;
        for (key, label) in keys.clone() {
            if let Some(line) = earlier.query_row([key], |found| found.get::<_, i64>(0)).optional()? {
                return Ok(Some(format!("line {line} has the same {label}")));
            }
        }
        let mut note = self.scratch.prepare_cached("INSERT OR IGNORE INTO claims (key, line) VALUES (?, ?)")?;
        for (key, _) in keys {
            note.execute([key, row.line.cast_signed()])?;
        }
        Ok(None)
    }
}
