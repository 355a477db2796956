//! A message without variables. A page has dozens, so each is formatted and escaped once.

use std::fmt;
use std::ops::Deref;

use askama::filters::{Html, HtmlSafe, escape};
use askama::{FastWritable, Values};

/// It derefs to its text, and displays as HTML.
#[derive(Default)]
pub(crate) struct Phrase {
    text: String,
    html: String,
}

impl Phrase {
    pub(super) fn new(text: String) -> Self {
        let Ok(escaped) = escape(&text, Html);
        Self { html: escaped.to_string(), text }
    }
}

impl Deref for Phrase {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl fmt::Display for Phrase {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.html)
    }
}

impl FastWritable for Phrase {
    fn write_into(&self, out: &mut dyn fmt::Write, _: &dyn Values) -> askama::Result<()> {
        Ok(out.write_str(&self.html)?)
    }
}

impl HtmlSafe for Phrase {}
