//! Reasons by field name, gathered so that a form can show them all at once.

use std::collections::BTreeMap;

use crate::ground::words::{Words, say};

#[derive(Clone, Debug, Default)]
pub(crate) struct FieldErrors(pub(crate) BTreeMap<String, Vec<Words>>);

pub(crate) fn required() -> Words {
    say!("reason-required")
}

impl FieldErrors {
    pub(crate) fn add(&mut self, field: &str, reason: impl Into<Words>) {
        self.0.entry(field.to_owned()).or_default().push(reason.into());
    }

    /// The parsed value, or `None` with its reason noted.
    pub(crate) fn take<T>(&mut self, field: &str, parsed: Result<T, impl Into<Words>>) -> Option<T> {
        parsed.map_err(|reason| self.add(field, reason)).ok()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn of(&self, field: &str) -> Option<Words> {
        self.0.get(field).cloned().map(Words::sentences)
    }

    pub(super) fn summary(&self) -> Words {
        Words::sentences(
            self.0.keys().filter_map(|field| Some(say!("join-field", field = field, reasons = self.of(field)?))),
        )
    }
}
