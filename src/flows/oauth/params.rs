//! The parameters with which an app sends a browser here, and adding some to the address that it goes back to.

use url::form_urlencoded::Serializer;

use crate::core::{Refusal, Result};
use crate::ground::words::say;

/// Of all that we read together. Proxies refuse a longer address.
const LONGEST: usize = 6000;

/// Only those that a route knows. To OAuth, an empty one is the same as none.
#[derive(Clone, Default)]
pub(crate) struct Params(Vec<(String, String)>);

impl Params {
    pub(super) fn among(sent: &[(String, String)], known: &[&str]) -> Result<Self> {
        let kept = sent.iter().filter(|(name, value)| !value.is_empty() && known.contains(&name.as_str()));
        let params = Self(kept.cloned().collect());
        if params.query().len() > LONGEST {
            return Err(Refusal::BadAppRequest(say!("app-request-too-long")).into());
        }
        Ok(params)
    }

    /// `None` also for one that is given twice.
    pub(super) fn get(&self, name: &str) -> Option<&str> {
        let mut values = self.0.iter().filter(|(own, _)| own == name);
        values.next().filter(|_| values.next().is_none()).map(|(_, value)| value.as_str())
    }

    pub(super) fn repeated(&self) -> Option<&str> {
        self.0.iter().map(|(name, _)| name.as_str()).find(|name| self.get(name).is_none())
    }

    /// An empty value takes it away.
    pub(super) fn set(&mut self, name: &str, value: &str) {
        self.0.retain(|(own, _)| own != name);
        self.0.extend((!value.is_empty()).then(|| (name.to_owned(), value.to_owned())));
    }

    pub(crate) fn pairs(&self) -> &[(String, String)] {
        &self.0
    }

    pub(super) fn query(&self) -> String {
        Serializer::new(String::new()).extend_pairs(&self.0).finish()
    }

    /// `uri` with these after its own.
    pub(crate) fn added_to(&self, uri: &str) -> String {
        let joint = match uri.split_once('?') {
            _ if self.0.is_empty() => "",
            None => "?",
            Some((_, "")) => "",
            Some(_) => "&",
        };
        [uri, joint, &self.query()].concat()
    }
}
