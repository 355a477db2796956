//! A message with names, times and links in it, as HTML. Fluent escapes nothing, so all escaping is done here.

use std::borrow::Cow;
use std::fmt::{self, Display};

use askama::filters::{Html, HtmlSafe, escape};

use crate::ground::clock::Timestamp;
use crate::ground::words::{Language, Value, Words};

/// Noncharacters, which stand in for the markup while Fluent puts the sentence together.
const PLACES: [char; 6] = ['\u{FDD0}', '\u{FDD1}', '\u{FDD2}', '\u{FDD3}', '\u{FDD4}', '\u{FDD5}'];

pub(super) struct Sentence<'a> {
    language: &'a Language,
    words: Words,
    markup: Vec<String>,
}

/// Askama hands values over behind any number of references.
pub(super) trait Is<T> {
    fn get(&self) -> T;
}

impl<T, Inner: Is<T>> Is<T> for &Inner {
    fn get(&self) -> T {
        (*self).get()
    }
}

macro_rules! is {
    ($($kind:ty),*) => {$(
        impl Is<$kind> for $kind {
            fn get(&self) -> Self {
                self.clone()
            }
        }
    )*};
}

is!(Timestamp, Words);

impl Is<Value> for i64 {
    fn get(&self) -> Value {
        (*self).into()
    }
}

impl Is<Value> for usize {
    fn get(&self) -> Value {
        (*self).into()
    }
}

fn escaped(text: impl Display) -> impl Display {
    let Ok(escaped) = escape(text, Html);
    escaped
}

impl<'a> Sentence<'a> {
    pub(super) fn new(language: &'a Language, words: Words) -> Self {
        Self { language, words, markup: Vec::new() }
    }

    /// Without any element, so it may stand in an attribute or a title.
    pub(super) fn text(self, variable: &'static str, text: impl Display) -> Self {
        let html = escaped(self.language.isolate(&text.to_string())).to_string();
        self.markup(variable, html)
    }

    pub(super) fn name(self, variable: &'static str, name: impl Display) -> Self {
        self.markup(variable, format!("<bdi>{}</bdi>", escaped(name)))
    }

    pub(super) fn strong(self, variable: &'static str, name: impl Display) -> Self {
        self.markup(variable, format!("<strong><bdi>{}</bdi></strong>", escaped(name)))
    }

    pub(super) fn count(self, variable: &'static str, count: impl Is<Value>) -> Self {
        self.with(variable, count.get())
    }

    pub(super) fn words(self, variable: &'static str, words: impl Is<Words>) -> Self {
        self.with(variable, words.get().into())
    }

    pub(super) fn date(self, variable: &'static str, at: impl Is<Timestamp>) -> Self {
        let date = self.language.date(at.get());
        self.with(variable, Value::Keyword(date))
    }

    /// In UTC. `times.js` turns it into the reader's own time.
    pub(super) fn time(self, variable: &'static str, at: impl Is<Timestamp>) -> Self {
        let (at, text) = (at.get(), self.language.date_time(at.get()));
        self.markup(variable, format!(r#"<time datetime="{}" data-local>{}</time>"#, at.rfc3339(), escaped(text)))
    }

    /// `label` is a message's id.
    pub(super) fn link(self, variable: &'static str, address: impl Display, label: &str) -> Self {
        self.anchor(variable, address, label, "")
    }

    /// In a new tab, so that what was typed into the form stays.
    pub(super) fn link_aside(self, variable: &'static str, address: impl Display, label: &str) -> Self {
        self.anchor(variable, address, label, r#" target="_blank" rel="noopener""#)
    }

    fn anchor(self, variable: &'static str, address: impl Display, label: &str, attributes: &str) -> Self {
        let html = format!(r#"<a href="{}"{attributes}>{}</a>"#, escaped(address), escaped(self.language.text(label)));
        self.markup(variable, html)
    }

    fn markup(mut self, variable: &'static str, html: String) -> Self {
        let place = PLACES.get(self.markup.len()).map(char::to_string).unwrap_or_default();
        self.markup.push(html);
        self.with(variable, Value::Keyword(place))
    }

    fn with(mut self, variable: &'static str, value: Value) -> Self {
        if let Words::Message { values, .. } = &mut self.words {
            values.retain(|(name, _)| name != variable);
            values.push((Cow::Borrowed(variable), value));
        }
        self
    }
}

impl Display for Sentence<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for piece in self.language.say(&self.words).split_inclusive(PLACES) {
            escaped(piece.trim_end_matches(PLACES)).fmt(out)?;
            if let Some((_, html)) = PLACES.iter().zip(&self.markup).find(|(place, _)| piece.ends_with(**place)) {
                out.write_str(html)?;
            }
        }
        Ok(())
    }
}

impl HtmlSafe for Sentence<'_> {}
