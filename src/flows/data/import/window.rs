//! As many rows of a file as fit in memory, and the order that is cheapest to write them in.

use std::cmp::Reverse;

use super::LeftOut;
use super::row::Row;
use crate::ground::secret::new_id;

/// Rows in one transaction: about as long as a login should have to wait for SQLite's writer.
pub(super) const BATCH_ROWS: usize = 1000;
/// A window ends at either, which bounds the import's memory.
const MOST_RECORDS: usize = 40_000;
const MOST_TEXT_BYTES: usize = 6 * 1024 * 1024;

#[derive(Default)]
pub(super) struct Window {
    /// No two of them share a unique value, so their order changes no outcome.
    rows: Vec<Row>,
    left_out: Vec<LeftOut>,
    text_bytes: usize,
}

pub(super) struct Batch {
    pub rows: Vec<Row>,
    /// Only a window's last batch has it: the records of that window which gave no row.
    pub left_out: Option<Vec<LeftOut>>,
}

impl Window {
    pub fn add(&mut self, record: Result<Row, LeftOut>, text_bytes: usize) {
        self.text_bytes += text_bytes;
        match record {
            Ok(row) => self.rows.push(row),
            Err(left_out) => self.left_out.push(left_out),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty() && self.left_out.is_empty()
    }

    pub fn is_full(&self) -> bool {
        self.rows.len() + self.left_out.len() >= MOST_RECORDS || self.text_bytes >= MOST_TEXT_BYTES
    }

    /// By name, as most indexes of `users` are. In the file's order, each row would rewrite a page in each of them.
    pub fn into_batches(self) -> impl Iterator<Item = Batch> {
        let (mut waiting, mut left_out) = (self.rows, Some(self.left_out));
        // Backwards, since a vector gives memory back at its end.
        waiting.sort_by_cached_key(|row| Reverse(row.account.username.key()));
        std::iter::from_fn(move || {
            left_out.as_ref()?;
            let mut rows: Vec<_> = waiting.drain(waiting.len().saturating_sub(BATCH_ROWS)..).rev().collect();
            waiting.shrink_to_fit();
            // The ids that we make rise with time, so made now they follow the same order.
            for row in rows.iter_mut().filter(|row| !row.brings_id()) {
                row.account.id = new_id();
            }
            Some(Batch { rows, left_out: left_out.take_if(|_| waiting.is_empty()) })
        })
    }
}
