//! The first reading of a file: what holds for all of it, and whether it can be imported at all.

use std::collections::BTreeSet;
use std::fs::File;
use std::path::Path;

use anyhow::{Result, bail, ensure};
use encoding_rs::Encoding;

use super::dates::OrderEvidence;
use super::read::{Heading, Records, detect_encoding};
use super::row::{COLUMNS, DATES, REQUIRED};
use super::{DateOrder, Options};
use crate::ground::config::Config;
use crate::ground::text::one_line;

/// JSON may bring new keys in every object.
const MAX_IGNORED_NAMED: usize = 50;

pub(super) struct Survey {
    pub encoding: &'static Encoding,
    pub date_order: DateOrder,
    pub rows: u64,
    pub ignored_columns: Vec<String>,
}

pub(super) fn open(path: &Path, encoding: &'static Encoding) -> Result<Records<File>> {
    // Two, since a title may well be "Users" or "Email"; a missing third is then named.
    let is_header = |headings: &[Heading]| {
        COLUMNS.iter().filter(|names| headings.iter().any(|heading| heading.is_any(names))).count() >= 2
    };
    Records::open(File::open(path)?, encoding, is_header)
}

impl Survey {
    pub fn take(path: &Path, options: &Options, config: &Config) -> Result<Self> {
        ensure!(
            path.metadata()?.is_file(),
            "it is not a regular file; a pipe will not do, since the file is read more than once"
        );
        let encoding = detect_encoding(File::open(path)?, options.encoding)?;
        let mut records = open(path, encoding)?;
        let mut columns = Columns::default();
        if let Some(headings) = records.header() {
            columns.note(headings, config)?;
            columns.ensure_required()?;
        }
        let (mut rows, mut any_readable, mut dates) = (0, false, OrderEvidence::default());
        while let Some(record) = records.next()? {
            rows += 1;
            let Ok(fields) = record.fields else { continue };
            any_readable = true;
            if records.header().is_none() {
                columns.note(&fields.headings, config)?;
            }
            for date in DATES.iter().filter_map(|names| fields.get(names)) {
                dates.weigh(record.line, date);
            }
        }
        if any_readable {
            columns.ensure_required()?;
        }
        let date_order = options.date_order.map_or_else(|| dates.verdict(), Ok)?;
        Ok(Self { encoding, date_order, rows, ignored_columns: columns.ignored.into_iter().collect() })
    }
}

#[derive(Default)]
struct Columns {
    found: BTreeSet<&'static str>,
    ignored: BTreeSet<String>,
}

impl Columns {
    fn note(&mut self, headings: &[Heading], config: &Config) -> Result<()> {
        let mut used = vec![false; headings.len()];
        let mut choose = |names: &[&str]| -> Result<bool> {
            for name in names {
                let mut matches = headings.iter().enumerate().filter(|(_, heading)| heading.is(name));
                if let Some((position, _)) = matches.next() {
                    ensure!(matches.next().is_none(), "two columns are named {name}; remove or rename one");
                    used[position] = true;
                    return Ok(true);
                }
            }
            Ok(false)
        };
        for names in COLUMNS {
            if choose(names)? {
                self.found.insert(names[0]);
            }
        }
        for name in config.accounts.entitlements.keys() {
            choose(&[name])?;
        }
        for (heading, used) in headings.iter().zip(used) {
            if !used && !heading.written.is_empty() && self.ignored.len() < MAX_IGNORED_NAMED {
                self.ignored.insert(one_line(&heading.written, 60));
            }
        }
        Ok(())
    }

    fn ensure_required(&self) -> Result<()> {
        let missing: Vec<_> = REQUIRED.iter().map(|names| names[0]).filter(|name| !self.found.contains(name)).collect();
        if missing.is_empty() {
            return Ok(());
        }
        let present: Vec<_> = self.found.iter().copied().chain(self.ignored.iter().map(String::as_str)).collect();
        bail!(
            "it has no column {} (it has: {}). Each account needs a row, or a JSON object in a list, with username, \
             email and password_hash; the last two may be empty",
            missing.join(" or "),
            present.join(", ")
        )
    }
}
