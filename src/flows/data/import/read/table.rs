//! CSV and its relatives.
//!
//! The csv crate is not used for reading: it cannot bound a record whose quote never closes, and takes a quote after
//! a space for text.

use std::io::Read;
use std::rc::Rc;

use anyhow::{Result, bail};

use super::text::{MAX_RECORD_BYTES, Text};
use super::{Fields, Heading, Record};
use crate::flows::data::import::formula;

const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];
const MAX_LINES_ABOVE_HEADER: u64 = 50;

pub(super) struct Table {
    separator: char,
    pub headings: Rc<[Heading]>,
}

impl Table {
    /// Reads past any title, up to and including the header.
    pub fn find_header(text: &mut Text<impl Read>, is_header: fn(&[Heading]) -> bool) -> Result<Self> {
        while text.line() <= MAX_LINES_ABOVE_HEADER
            && let Some(line) = text.next_line()?
        {
            for separator in SEPARATORS {
                let mut splitter = Splitter::new(separator);
                splitter.feed(&line);
                let mut cells = splitter.finish();
                while cells.pop_if(|cell| cell.is_empty()).is_some() {}
                let headings: Rc<[_]> = cells.iter().map(|cell| Heading::new(cell)).collect();
                if is_header(&headings) {
                    return Ok(Self { separator, headings });
                }
            }
        }
        bail!(
            "found no header. A table needs a line that names its columns, such as username,email,password_hash; \
             JSON must begin with [ or {{"
        )
    }

    pub fn next(&self, text: &mut Text<impl Read>) -> Result<Option<Record>> {
        loop {
            let line = text.line();
            let Some(splitter) = self.split_record(text)? else {
                return Ok(None);
            };
            if splitter.has_stray_quote {
                let reason = "text follows a closing quote; write a quote inside a quoted value twice";
                return Ok(Some(Record { line, fields: Err(reason.into()) }));
            }
            let cells = splitter.finish();
            if cells.iter().any(|cell| !cell.is_empty()) {
                return Ok(Some(Record { line, fields: self.fields(cells) }));
            }
        }
    }

    fn split_record(&self, text: &mut Text<impl Read>) -> Result<Option<Splitter>> {
        let first_line = text.line();
        let Some(line) = text.next_line()? else {
            return Ok(None);
        };
        let mut splitter = Splitter::new(self.separator);
        splitter.feed(&line);
        let mut length = line.len();
        while splitter.state == State::Quoted {
            let line = text.next_line()?.unwrap_or_default();
            length += line.len();
            splitter.feed(&line);
            // With a stray quote, what looks like a long value is the rows up to the next quote.
            if line.is_empty() || length > MAX_RECORD_BYTES || splitter.has_stray_quote {
                bail!("line {first_line} opens a quote (\") that is not closed at the end of a value, within 64 KiB");
            }
        }
        Ok(Some(splitter))
    }

    fn fields(&self, values: Vec<String>) -> Result<Fields, String> {
        let (found, expected) = (values.len(), self.headings.len());
        if found < expected {
            return Err(format!("it has values for only {found} of the header's {expected} columns"));
        }
        if values[expected..].iter().any(|value| !value.is_empty()) {
            return Err(format!(
                "it has {found} values for {expected} columns; put quotes around a value that contains {:?}",
                self.separator
            ));
        }
        Ok(Fields { headings: Rc::clone(&self.headings), values })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    BeforeValue,
    Plain,
    Quoted,
    AfterQuote,
    AfterValue,
}

struct Splitter {
    separator: char,
    state: State,
    /// Text followed a closing quote.
    has_stray_quote: bool,
    cell: String,
    cells: Vec<String>,
}

impl Splitter {
    fn new(separator: char) -> Self {
        Self { separator, state: State::BeforeValue, has_stray_quote: false, cell: String::new(), cells: Vec::new() }
    }

    fn feed(&mut self, line: &str) {
        use State::{AfterQuote, AfterValue, BeforeValue, Plain, Quoted};
        for c in line.chars() {
            self.state = match (self.state, c) {
                (Quoted, '"') => AfterQuote,
                (Quoted, _) | (AfterQuote, '"') => {
                    self.cell.push(c);
                    Quoted
                }
                _ if c == self.separator => {
                    self.end_cell();
                    BeforeValue
                }
                (BeforeValue, '"') => Quoted,
                (BeforeValue, _) if c.is_whitespace() => BeforeValue,
                (AfterQuote | AfterValue, _) if c.is_whitespace() => AfterValue,
                (AfterQuote | AfterValue, _) => {
                    self.has_stray_quote = true;
                    Plain
                }
                (BeforeValue | Plain, _) => {
                    self.cell.push(c);
                    Plain
                }
            };
        }
    }

    fn end_cell(&mut self) {
        let value = self.cell.trim();
        // How databases write a missing value; in quotes it is text.
        let is_null = self.state == State::Plain && matches!(value, "NULL" | "\\N");
        self.cells.push(if is_null { String::new() } else { formula::restore(value) });
        self.cell.clear();
    }

    fn finish(mut self) -> Vec<String> {
        self.end_cell();
        self.cells
    }
}
