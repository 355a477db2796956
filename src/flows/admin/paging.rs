//! Paging by key. A cursor names the first row of the next page, so a late page costs no more than the first.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::core::{Refusal, Result};

const USUAL_SIZE: u16 = 50;
const LARGEST_SIZE: u16 = 1000;
/// Sorts after every id and every name.
pub(super) const LAST_KEY: &str = "\u{10FFFF}";

/// Which page of a list to read.
#[derive(Clone, Copy, Default)]
pub(crate) struct Window<'a> {
    /// Empty for the first page.
    pub(crate) cursor: &'a str,
    pub(crate) limit: Option<u16>,
}

pub(crate) struct Listing<T> {
    pub(crate) rows: Vec<T>,
    pub(crate) next_cursor: Option<String>,
}

impl Window<'_> {
    pub(super) fn start<Key: DeserializeOwned>(self) -> Result<Option<Key>> {
        if self.cursor.is_empty() {
            return Ok(None);
        }
        let key = URL_SAFE_NO_PAD.decode(self.cursor).ok().and_then(|json| serde_json::from_slice(&json).ok());
        Ok(Some(key.ok_or_else(foreign_cursor)?))
    }

    /// One more than a page holds: that row tells whether there is a next page, and where it starts.
    pub(super) fn rows_to_read(self) -> Result<u16> {
        match self.limit.unwrap_or(USUAL_SIZE) {
            size @ 1..=LARGEST_SIZE => Ok(size + 1),
            _ => Err(Refusal::invalid("limit", format!("Give a number from 1 to {LARGEST_SIZE}.")).into()),
        }
    }

    pub(super) fn cut<Key: Serialize, T>(self, rows: impl IntoIterator<Item = (Key, T)>) -> Result<Listing<T>> {
        let mut rest = rows.into_iter();
        let rows = rest.by_ref().take(usize::from(self.rows_to_read()? - 1)).map(|(_, row)| row).collect();
        Ok(Listing { rows, next_cursor: rest.next().map(|(key, _)| cursor_to(&key)).transpose()? })
    }
}

pub(super) fn cursor_to(key: &impl Serialize) -> Result<String> {
    Ok(URL_SAFE_NO_PAD.encode(serde_json::to_vec(key)?))
}

pub(super) fn foreign_cursor() -> Refusal {
    Refusal::invalid("cursor", "This is not a cursor of this list. Start again from the first page.")
}

#[cfg(test)]
mod tests {
    use super::{Engine, URL_SAFE_NO_PAD, Window};
    use crate::ground::fuzz;

    #[test]
    fn any_cursor_is_refused_or_names_a_key_that_a_page_could_end_at() {
        let start = |cursor: &str| Window { cursor, limit: None }.start::<(i64, String)>().ok().flatten();
        fuzz::bytes(&[r#"[1710352800000,"zoë"]"#], |json| {
            let key = start(&URL_SAFE_NO_PAD.encode(json));
            if let Some(key) = &key {
                let page = Window { cursor: "", limit: Some(1) }.cut([(key, ()), (key, ())]).ok().unwrap();
                assert_eq!(start(&page.next_cursor.unwrap()).as_ref(), Some(key));
            }
            key.is_some()
        });
    }
}
