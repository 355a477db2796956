//! Brings in the accounts of another system, with their password hashes.

mod dates;
pub(crate) mod formula;
mod ledger;
mod read;
mod row;
mod store;
mod survey;

use std::fs::File;
use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result};
use encoding_rs::Encoding;
use serde::Serialize;

pub(crate) use self::dates::DateOrder;
use self::ledger::Ledger;
use self::read::Records;
use self::row::Row;
use self::store::Standing;
use self::survey::Survey;
use crate::core::Call;
use crate::core::accounts::Role;
use crate::core::audit::{self, Event};

/// Rows in one transaction: about as long as a login should have to wait for SQLite's writer.
const BATCH_ROWS: usize = 1000;

pub(crate) struct Options {
    pub(crate) dry_run: bool,
    /// These two are told from the file unless they are set.
    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) date_order: Option<DateOrder>,
}

#[derive(Serialize)]
pub(crate) struct LeftOut {
    pub(crate) line: u64,
    pub(crate) reason: String,
}

/// Told after each batch.
pub(crate) struct Progress {
    pub(crate) rows_done: u64,
    pub(crate) rows: u64,
    /// This batch's, in line order.
    pub(crate) left_out: Vec<LeftOut>,
}

/// A dry run counts what a real one would.
#[derive(Default, Serialize)]
pub(crate) struct Summary {
    pub(crate) dry_run: bool,
    pub(crate) imported: u64,
    pub(crate) already_present: u64,
    pub(crate) left_out: u64,
    /// These two are among the imported.
    pub(crate) admins: u64,
    pub(crate) without_password: u64,
    pub(crate) encoding: &'static str,
    pub(crate) ignored_columns: Vec<String>,
}

/// Reads the file through once before it writes, so that a file it refuses leaves nothing behind.
pub(crate) async fn run(
    call: &Call,
    path: &Path,
    options: &Options,
    mut tell: impl FnMut(Progress),
) -> Result<Summary> {
    let survey =
        Survey::take(path, options, &call.config).with_context(|| format!("cannot import {}", path.display()))?;
    let mut summary = Summary {
        dry_run: options.dry_run,
        encoding: survey.encoding.name(),
        ignored_columns: survey.ignored_columns.clone(),
        ..Summary::default()
    };
    let audit = async |what: String| {
        let detail = format!("{}: {what}", path.display());
        if options.dry_run { Ok(()) } else { audit::record_alone(call, Event::Imported, None, Some(&detail)).await }
    };
    // An interrupted import must show in the trail too.
    audit(format!("started on {} rows", survey.rows)).await?;

    let mut source =
        Source { records: survey::open(path, survey.encoding)?, ledger: Ledger::new()?, date_order: survey.date_order };
    let mut batch = source.next_batch(call)?;
    while batch.len() > 0 {
        let started = Instant::now();
        let left_out = settle(call, batch, &mut summary).await.context("the import stopped; run it again to go on")?;
        let rows_done = summary.imported + summary.already_present + summary.left_out;
        tell(Progress { rows_done, rows: survey.rows, left_out });
        let rest = async {
            if !options.dry_run {
                call.db.let_others_write(started).await;
            }
        };
        batch = tokio::join!(biased; rest, async { source.next_batch(call) }).1?;
    }

    let Summary { imported, already_present, left_out, admins, .. } = summary;
    audit(format!("{imported} imported ({admins} as admins), {already_present} already here, {left_out} left out"))
        .await?;
    Ok(summary)
}

struct Source {
    records: Records<File>,
    ledger: Ledger,
    date_order: DateOrder,
}

#[derive(Default)]
struct Batch {
    rows: Vec<Row>,
    left_out: Vec<LeftOut>,
}

impl Batch {
    fn len(&self) -> usize {
        self.rows.len() + self.left_out.len()
    }
}

impl Source {
    fn next_batch(&mut self, call: &Call) -> Result<Batch> {
        let mut batch = Batch::default();
        while batch.len() < BATCH_ROWS
            && let Some(record) = self.records.next()?
        {
            let line = record.line;
            match record.fields.and_then(|fields| Row::parse(call, line, &fields, self.date_order)) {
                Ok(row) => {
                    match self.ledger.claim(&row).context("cannot write a temporary file (TMPDIR sets its folder)")? {
                        None => batch.rows.push(row),
                        Some(reason) => batch.left_out.push(LeftOut { line, reason }),
                    }
                }
                Err(reason) => batch.left_out.push(LeftOut { line, reason }),
            }
        }
        Ok(batch)
    }
}

async fn settle(call: &Call, Batch { rows, mut left_out }: Batch, summary: &mut Summary) -> Result<Vec<LeftOut>> {
    let standings =
        if summary.dry_run { store::look_up(call, &rows).await? } else { store::insert(call, &rows).await? };
    for (row, standing) in rows.iter().zip(standings) {
        match standing {
            Standing::New => {
                summary.imported += 1;
                summary.admins += u64::from(row.account.role == Role::Admin);
                summary.without_password += u64::from(row.account.password_hash.is_none());
            }
            Standing::AlreadyPresent => summary.already_present += 1,
            Standing::Clash(reason) => left_out.push(LeftOut { line: row.line, reason }),
        }
    }
    summary.left_out += left_out.len() as u64;
    left_out.sort_by_key(|row| row.line);
    Ok(left_out)
}
