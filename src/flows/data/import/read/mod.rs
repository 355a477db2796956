//! Streams the records of a CSV, JSON or JSON Lines file, however it was saved. Knows nothing of accounts.

mod encoding;
mod json;
mod table;
#[cfg(test)]
mod tests;
mod text;

use std::io::Read;
use std::rc::Rc;

use anyhow::{Result, bail};
pub(super) use encoding::detect_encoding;
use encoding_rs::Encoding;
use text::Text;

/// A column's name, which is the same in any case and with any spaces or punctuation.
#[derive(Debug)]
pub(super) struct Heading {
    key: String,
    pub written: String,
}

impl Heading {
    fn new(written: &str) -> Self {
        let key = written.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase);
        Self { key: key.collect(), written: written.to_owned() }
    }

    pub fn is_any(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.is(name))
    }

    /// `name` is in snake case.
    pub fn is(&self, name: &str) -> bool {
        self.key.bytes().eq(name.bytes().filter(|byte| *byte != b'_'))
    }
}

/// The trimmed values of one record, by heading.
#[derive(Debug)]
pub(super) struct Fields {
    pub headings: Rc<[Heading]>,
    values: Vec<String>,
}

impl Fields {
    pub fn text_bytes(&self) -> usize {
        self.values.iter().map(String::len).sum()
    }

    /// The value under the first of `names` that is a heading here, unless it is empty.
    pub fn get(&self, names: &[&str]) -> Option<&str> {
        let position = |name: &&str| self.headings.iter().position(|heading| heading.is(name));
        let value = self.values.get(names.iter().find_map(position)?)?;
        (!value.is_empty()).then_some(value)
    }
}

#[derive(Debug)]
pub(super) struct Record {
    /// Where the record starts.
    pub line: u64,
    /// Or why this record alone is unreadable.
    pub fields: Result<Fields, String>,
}

pub(super) struct Records<R> {
    text: Text<R>,
    format: Format,
}

enum Format {
    Table(table::Table),
    Json(json::Layout),
}

impl<R: Read> Records<R> {
    /// Tells the format from the content. A table's header is the first line that `is_header` accepts.
    pub fn open(input: R, encoding: &'static Encoding, is_header: fn(&[Heading]) -> bool) -> Result<Self> {
        let mut text = Text::new(input, encoding);
        if text.ahead()?.trim().is_empty() && text.is_last_chunk() {
            bail!("the file is empty");
        }
        let format = match json::Layout::detect(&mut text)? {
            Some(layout) => Format::Json(layout),
            None => Format::Table(table::Table::find_header(&mut text, is_header)?),
        };
        Ok(Self { text, format })
    }

    /// `None` for JSON, where each record has its own headings.
    pub fn header(&self) -> Option<&[Heading]> {
        match &self.format {
            Format::Table(table) => Some(&table.headings),
            Format::Json(_) => None,
        }
    }

    /// An error here is the whole file's: nothing after it can be trusted.
    pub fn next(&mut self) -> Result<Option<Record>> {
        match &mut self.format {
            Format::Table(table) => table.next(&mut self.text),
            Format::Json(layout) => layout.next(&mut self.text),
        }
    }
}
