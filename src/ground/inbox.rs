//! Reads back the mail that was written to the `mail/` folder.

use std::io::ErrorKind;
use std::path::Path;

use anyhow::{Context, Result};
use mail_parser::MessageParser;

use super::clock::Timestamp;

pub(crate) struct Delivered {
    pub(crate) to: String,
    pub(crate) subject: String,
    pub(crate) written_at: Timestamp,
    pub(crate) text: String,
}

/// Newest first. A file that is no mail is left out.
pub(crate) fn newest(folder: &Path, limit: usize) -> Result<Vec<Delivered>> {
    let entries = match std::fs::read_dir(folder) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Vec::new()),
        entries => entries.with_context(|| format!("cannot read {}", folder.display()))?,
    };
    let mut files: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "eml"));
    // The names are ids that sort by time.
    files.sort();
    Ok(files.iter().rev().filter_map(|file| parse(&std::fs::read(file).ok()?)).take(limit).collect())
}

fn parse(bytes: &[u8]) -> Option<Delivered> {
    let message = MessageParser::default().parse(bytes)?;
    Some(Delivered {
        to: message.to()?.first()?.address()?.to_owned(),
        subject: message.subject()?.to_owned(),
        written_at: Timestamp::from_millis(message.date()?.to_timestamp().saturating_mul(1000)),
        text: message.body_text(0)?.into_owned(),
    })
}
