//! The studio's legal pages, and the version of its terms that players must accept.

use anyhow::Result;
use url::Url;

use super::reader::Reader;
use crate::ground::text::is_control;

pub(crate) struct TermsSettings {
    /// Without one, nothing has to be accepted.
    pub(crate) version: Option<String>,
    pub(crate) url: Option<Url>,
    pub(crate) privacy_url: Option<Url>,
    pub(crate) support_url: Option<Url>,
    pub(crate) minimum_age: Option<u8>,
}

impl TermsSettings {
    pub(super) fn read(settings: &Reader) -> Result<Self> {
        let version = |text: &str| (text.chars().count() <= 60 && !text.contains(is_control)).then(|| text.to_owned());
        let support =
            |text: &str| Url::parse(text).ok().filter(|url| matches!(url.scheme(), "http" | "https" | "mailto"));
        let age = |text: &str| text.parse().ok().filter(|age| (1..=99).contains(age));
        Ok(Self {
            version: settings.parsed("GWAR_TERMS_VERSION", "one line of at most 60 characters", version)?,
            url: settings.url("GWAR_TERMS_URL")?,
            privacy_url: settings.url("GWAR_PRIVACY_URL")?,
            support_url: settings.parsed("GWAR_SUPPORT_URL", "an http://, https:// or mailto: address", support)?,
            minimum_age: settings.parsed("GWAR_MINIMUM_AGE", "a whole number from 1 to 99", age)?,
        })
    }

    pub(super) fn warning(&self) -> Option<&'static str> {
        match (&self.version, &self.url, self.minimum_age) {
            (Some(_), None, _) => Some("GWAR_TERMS_URL is not set, so players accept terms that they cannot open."),
            (None, _, Some(_)) => Some("GWAR_MINIMUM_AGE does nothing without GWAR_TERMS_VERSION."),
            _ => None,
        }
    }
}
