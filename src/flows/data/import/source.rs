//! The second reading of a file: its accounts, a window at a time, in the order that is cheapest to write.

use std::fs::File;
use std::path::Path;

use anyhow::{Context, Result};

use super::ledger::Ledger;
use super::read::{Fields, Records};
use super::row::Row;
use super::survey::{self, Survey};
use super::{DateOrder, LeftOut};
use crate::core::App;
use crate::ground::secret::new_id;

/// A window ends at either, which bounds the import's memory.
const WINDOW_RECORDS: usize = 20_000;
const WINDOW_TEXT_BYTES: usize = 6 * 1024 * 1024;

pub(super) struct Source {
    records: Records<File>,
    ledger: Ledger,
    date_order: DateOrder,
}

pub(super) struct Window {
    /// No two of them share a unique value, so their order changes no outcome.
    pub rows: Vec<Row>,
    pub left_out: Vec<LeftOut>,
}

impl Source {
    pub fn open(path: &Path, survey: &Survey) -> Result<Self> {
        Ok(Self {
            records: survey::open(path, survey.encoding)?,
            ledger: Ledger::new()?,
            date_order: survey.date_order,
        })
    }

    pub fn next_window(&mut self, app: &App) -> Result<Option<Window>> {
        let (mut rows, mut left_out, mut bytes) = (Vec::new(), Vec::new(), 0);
        while rows.len() + left_out.len() < WINDOW_RECORDS
            && bytes < WINDOW_TEXT_BYTES
            && let Some(record) = self.records.next()?
        {
            let line = record.line;
            bytes += record.fields.as_ref().map_or(0, Fields::text_bytes);
            match record.fields.and_then(|fields| Row::parse(app, line, &fields, self.date_order)) {
                Ok(row) => {
                    match self.ledger.claim(&row).context("cannot write a temporary file (TMPDIR sets its folder)")? {
                        None => rows.push(row),
                        Some(reason) => left_out.push(LeftOut { line, reason }),
                    }
                }
                Err(reason) => left_out.push(LeftOut { line, reason }),
            }
        }
        order_for_indexes(&mut rows);
        Ok((rows.len() + left_out.len() > 0).then_some(Window { rows, left_out }))
    }
}

/// Most indexes of `users` are by name. In the file's order, each row would rewrite a page of its own in each of them.
fn order_for_indexes(rows: &mut [Row]) {
    rows.sort_by_cached_key(|row| row.account.username.key());
    // The ids that we make rise with time, so made now they follow the same order.
    for row in rows.iter_mut().filter(|row| !row.brings_id()) {
        row.account.id = new_id();
    }
}
