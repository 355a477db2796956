//! The outside services that screen a request: for a bot, and for a breached password.

use std::time::Duration;

use anyhow::{Context, Result};
use url::Url;

use super::reader::{Reader, SECONDS};
use crate::ground::secret::Secret;

pub(crate) struct Captcha {
    pub(crate) site_key: String,
    pub(crate) secret: Secret,
    /// Of both its script and its API.
    pub(crate) origin: String,
    pub(crate) timeout: Duration,
}

impl Captcha {
    pub(super) fn read(settings: &Reader) -> Result<Option<Self>> {
        let is_on = settings.choice("GWAR_CAPTCHA", &[("off", false), ("turnstile", true)])?;
        let (site_key, secret) = (settings.text("CAPTCHA_SITE_KEY"), settings.secret("CAPTCHA_SECRET")?);
        let origin = settings.url("CAPTCHA_BASE_URL")?.map(|url| url.origin().ascii_serialization());
        let timeout = settings.duration("CAPTCHA_TIMEOUT_SECONDS", 5.0, SECONDS)?;
        if !is_on {
            return Ok(None);
        }
        Ok(Some(Self {
            site_key: site_key.context("GWAR_CAPTCHA needs CAPTCHA_SITE_KEY")?,
            secret: secret.context("GWAR_CAPTCHA needs CAPTCHA_SECRET")?,
            origin: origin.unwrap_or_else(|| "https://challenges.cloudflare.com".into()),
            timeout,
        }))
    }
}

pub(crate) struct BreachCheck {
    /// Up to and with `/range/`.
    pub(crate) ranges: String,
    pub(crate) timeout: Duration,
}

impl BreachCheck {
    pub(super) fn read(settings: &Reader) -> Result<Option<Self>> {
        let url = settings.url("GWAR_BREACH_URL")?;
        let base = url.as_ref().map_or("https://api.pwnedpasswords.com", Url::as_str);
        let ranges = format!("{}/range/", base.trim_end_matches('/').trim_end_matches("/range"));
        let timeout = settings.duration("GWAR_BREACH_TIMEOUT_SECONDS", 2.0, SECONDS)?;
        Ok(settings.flag("GWAR_BREACH_CHECK", false)?.then_some(Self { ranges, timeout }))
    }
}
