//! The query with which a provider sends the player back.

use super::Failure;

pub(crate) struct Callback(Vec<(String, String)>);

impl Callback {
    pub(crate) fn parse(query: &str) -> Self {
        Self(url::form_urlencoded::parse(query.as_bytes()).into_owned().collect())
    }

    pub(crate) fn state(&self) -> Option<&str> {
        self.get("state")
    }

    pub(super) fn get(&self, name: &str) -> Option<&str> {
        let (_, value) = self.0.iter().find(|(key, _)| key == name)?;
        Some(value.as_str()).filter(|value| !value.is_empty())
    }

    pub(super) fn require(&self, name: &str) -> Result<&str, Failure> {
        self.get(name).ok_or_else(|| Failure::invalid(format!("the callback has no {name}")))
    }

    /// With a name given twice, the value that is checked might not be the one that is used.
    pub(super) fn refuse_repeats(&self) -> Result<(), Failure> {
        let mut seen = std::collections::HashSet::new();
        if self.0.iter().all(|(name, _)| seen.insert(name)) {
            Ok(())
        } else {
            Err(Failure::invalid("the callback repeats a parameter"))
        }
    }
}
