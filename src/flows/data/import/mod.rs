//! Brings in the accounts of another system, with their password hashes.

mod announcement;
mod dates;
pub(crate) mod formula;
mod ledger;
mod read;
mod row;
mod source;
mod store;
mod survey;
mod window;

use std::path::Path;

use anyhow::{Context, Result};
use encoding_rs::Encoding;
use serde::Serialize;

pub(crate) use self::dates::DateOrder;
use self::row::Row;
use self::source::Source;
use self::store::Standing;
use self::survey::Survey;
use self::window::Batch;
use crate::core::Call;
use crate::core::accounts::Role;
use crate::core::audit::{self, Event};
use crate::flows::upkeep::census;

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
    /// Those not told before, in line order.
    pub(crate) left_out: Vec<LeftOut>,
}

/// A dry run counts what a real one would.
#[derive(Default, Serialize)]
pub(crate) struct Summary {
    pub(crate) dry_run: bool,
    pub(crate) imported: u64,
    pub(crate) already_present: u64,
    pub(crate) left_out: u64,
    /// These three are among the imported.
    pub(crate) admins: u64,
    pub(crate) moderators: u64,
    pub(crate) without_password: u64,
    pub(crate) encoding: &'static str,
    pub(crate) ignored_columns: Vec<String>,
}

impl Summary {
    fn rows(&self) -> u64 {
        self.imported + self.already_present + self.left_out
    }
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

    let (mut source, mut untold) = (Source::open(&call.app, path, &survey)?, Vec::new());
    while let Some(Batch { rows, left_out }) = source.next().await? {
        untold.extend(settle(call, &rows, &mut summary).await.context("the import stopped; run it again to go on")?);
        // A window's rows are in no order, so all are told at its end.
        let mut left_out = left_out.map_or_else(Vec::new, |mut left_out| {
            summary.left_out += left_out.len() as u64;
            left_out.append(&mut untold);
            left_out
        });
        left_out.sort_by_key(|row| row.line);
        tell(Progress { rows_done: summary.rows(), rows: survey.rows, left_out });
    }
    if !options.dry_run {
        announcement::make(call).await?;
        census::take(call).await?;
    }

    let Summary { imported, already_present, left_out, admins, .. } = summary;
    audit(format!("{imported} imported ({admins} as admins), {already_present} already here, {left_out} left out"))
        .await?;
    Ok(summary)
}

/// Counts the batch in `summary`, and returns the rows that another account stands in the way of.
async fn settle(call: &Call, batch: &[Row], summary: &mut Summary) -> Result<Vec<LeftOut>> {
    let standings =
        if summary.dry_run { store::look_up(call, batch).await? } else { store::insert(call, batch).await? };
    let mut clashes = Vec::new();
    for (row, standing) in batch.iter().zip(standings) {
        match standing {
            Standing::New => {
                summary.imported += 1;
                summary.admins += u64::from(row.account.role == Role::Admin);
                summary.moderators += u64::from(row.account.role == Role::Moderator);
                summary.without_password += u64::from(row.account.password_hash.is_none());
            }
            Standing::AlreadyPresent => summary.already_present += 1,
            Standing::Clash(reason) => clashes.push(LeftOut { line: row.line, reason }),
        }
    }
    summary.left_out += clashes.len() as u64;
    Ok(clashes)
}
