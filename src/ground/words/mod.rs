//! What players read. Code names a message of `locales/`, and it is put into the reader's language when it is shown.

mod calendar;
mod catalog;
mod days;
mod language;
mod own_files;
mod phrase;
mod shipped;

use std::borrow::Cow;
use std::fmt;

use serde::{Deserialize, Serialize};

pub(crate) use self::calendar::{Span, date_time};
pub(crate) use self::catalog::Languages;
pub(crate) use self::language::Language;
pub(crate) use self::phrase::Phrase;
pub(crate) use self::shipped::english;

/// Something to say, in no language yet. It displays in English, for the log and the command line.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub(crate) enum Words {
    /// A name, or what only staff and developers read.
    Verbatim(String),
    Message {
        id: Cow<'static, str>,
        values: Vec<(Cow<'static, str>, Value)>,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Value {
    Number(i64),
    /// Ours, for a selector or as it is: never set apart from the text around it.
    Keyword(String),
    Words(Words),
}

/// `say!("id", name = value)`. The id is always a literal, so that a test can find it.
macro_rules! say {
    ($id:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::ground::words::Words::Message {
            id: $id.into(),
            values: vec![$((stringify!($name).into(), $crate::ground::words::Value::from($value))),*],
        }
    };
}
pub(crate) use say;

impl Words {
    pub(crate) fn then(self, sentence: Self) -> Self {
        say!("join-sentences", first = self, second = sentence)
    }

    pub(crate) fn sentences(all: impl IntoIterator<Item = Self>) -> Self {
        all.into_iter().reduce(Self::then).unwrap_or_else(|| "".into())
    }

    pub(crate) fn with_commas(all: impl IntoIterator<Item = Self>) -> Self {
        let list = all.into_iter().reduce(|first, second| say!("join-comma", first = first, second = second));
        list.unwrap_or_else(|| "".into())
    }

    pub(crate) fn with_semicolons(all: impl IntoIterator<Item = Self>) -> Self {
        let list = all.into_iter().reduce(|first, second| say!("join-semicolon", first = first, second = second));
        list.unwrap_or_else(|| "".into())
    }
}

impl fmt::Display for Words {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&english().say_unmarked(self))
    }
}

impl From<String> for Words {
    fn from(text: String) -> Self {
        Self::Verbatim(text)
    }
}

impl From<&str> for Words {
    fn from(text: &str) -> Self {
        Self::Verbatim(text.to_owned())
    }
}

impl From<&String> for Words {
    fn from(text: &String) -> Self {
        Self::Verbatim(text.clone())
    }
}

impl From<Words> for String {
    fn from(words: Words) -> Self {
        words.to_string()
    }
}

impl<T: Into<Words>> From<T> for Value {
    fn from(words: T) -> Self {
        Self::Words(words.into())
    }
}

macro_rules! numbers {
    ($($kind:ty),*) => {$(
        impl From<$kind> for Value {
            fn from(number: $kind) -> Self {
                Self::Number(i64::try_from(number).unwrap_or(i64::MAX))
            }
        }
    )*};
}

numbers!(u8, i32, i64, u64, usize);
