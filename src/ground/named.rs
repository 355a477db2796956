//! Closed sets of things that have a name for programs and a label for people.

use super::text::one_line;

macro_rules! named {
    ($(#[$about:meta])* $set:ident { $($variant:ident $name:literal $label:literal,)* }) => {
        named! { $(#[$about])* $set -> &'static str { $($variant $name $label,)* } }
    };
    ($(#[$about:meta])* $set:ident -> $words:ty { $($variant:ident $name:literal $label:expr,)* }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $set { $($variant),* }

        impl $set {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            /// As typed, stored and logged.
            pub(crate) fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }

            pub(crate) fn label(self) -> $words {
                match self { $(Self::$variant => $label),* }
            }
        }
    };
}
pub(crate) use named;

/// The words of a list, however it was divided, each once and in lower case.
pub(crate) fn words(typed: &[String]) -> Vec<String> {
    let words = typed.iter().flat_map(|part| part.split(|c: char| c == ',' || c.is_whitespace()));
    let mut words: Vec<_> = words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect();
    words.sort();
    words.dedup();
    words
}

/// `words`, if each is the name of one of `all`.
pub(crate) fn among<T: Copy>(typed: &[String], all: &[T], name: fn(T) -> &'static str) -> Result<Vec<String>, String> {
    let (words, known) = (words(typed), all.iter().copied().map(name).collect::<Vec<_>>());
    match words.iter().find(|word| !known.contains(&word.as_str())) {
        Some(word) => Err(format!("\"{}\" is none of {}.", one_line(word, 60), known.join(", "))),
        None => Ok(words),
    }
}

/// Whether an operator's own name for something fits in a URL, a token and a list.
pub(crate) fn is_short_name(name: &str) -> bool {
    (1..=32).contains(&name.len())
        && name.starts_with(|c: char| c.is_ascii_alphanumeric())
        && name.chars().all(|c| matches!(c, 'a'..='z' | '0'..='9' | '-' | '_' | '.' | ':'))
}

pub(crate) const SHORT_NAME: &str = "Use 1 to 32 letters (a to z), digits, hyphens, underscores, dots and colons.";
