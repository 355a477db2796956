//! The address that opens a page again, for the language switch.

use actix_web::{HttpMessage, HttpRequest};
use url::form_urlencoded::Serializer;

use super::Page;
use crate::http::next;

/// Nothing else that a link or a form has sent is written back into the page.
const FIELDS: [&str; 8] = ["token", "next", "invite", "again", "switch", "anew", "recovery", "user_code"];

/// A query string.
pub(super) struct Carried(String);

struct Elsewhere(String);

impl Carried {
    pub(super) fn keep(request: &HttpRequest, sent: &[(String, String)]) {
        let fits = |value: &str| (1..=next::LONGEST).contains(&value.len());
        let kept = FIELDS.iter().filter_map(|field| sent.iter().find(|(name, value)| name == field && fits(value)));
        request.extensions_mut().insert(Self(Serializer::new(String::new()).extend_pairs(kept).finish()));
    }
}

impl Page {
    /// For a page that its own path would not open again. With the public URL's path.
    pub(super) fn reopens_at(&self, address: String) {
        self.request.extensions_mut().insert(Elsewhere(address));
    }

    pub(super) fn own_address(&self) -> String {
        let (path, extensions) = (self.request.path(), self.request.extensions());
        match (extensions.get(), extensions.get()) {
            (Some(Elsewhere(address)), _) => address.clone(),
            (None, Some(Carried(query))) if !query.is_empty() => [path, "?", query].concat(),
            _ => path.to_owned(),
        }
    }

    /// Wants a tag after it.
    pub(super) fn link_to_language(&self) -> String {
        let address = self.own_address();
        format!("{address}{}lang=", if address.contains('?') { '&' } else { '?' })
    }
}
