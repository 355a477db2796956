//! What one page leaves in the encrypted cookie for the next.

use actix_web::HttpResponse;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::Page;
use crate::core::Result;
use crate::ground::words::Words;
use crate::http::cookies::session;

const FLASH: &str = "flash";

/// A message that is shown once, in the language of the page that shows it.
#[derive(Serialize, Deserialize)]
pub(super) struct Flash {
    /// The class of its notice.
    pub(super) tone: String,
    pub(super) text: Words,
}

impl Flash {
    pub(super) fn success(text: impl Into<Words>) -> Self {
        Self { tone: "success".into(), text: text.into() }
    }

    pub(super) fn error(text: impl Into<Words>) -> Self {
        Self { tone: "error".into(), text: text.into() }
    }

    pub(super) fn info(text: impl Into<Words>) -> Self {
        Self { tone: "info".into(), text: text.into() }
    }
}

impl Page {
    pub(super) fn leave(&self, key: &str, value: impl Serialize) -> Result<()> {
        session::leave(&self.request, key, value)
    }

    pub(super) fn peek<T: DeserializeOwned>(&self, key: &str) -> Option<T> {
        session::peek(&self.request, key)
    }

    pub(super) fn take<T: DeserializeOwned>(&self, key: &str) -> Option<T> {
        session::take(&self.request, key)
    }

    pub(super) fn leave_flash(&self, flash: Flash) -> Result<()> {
        self.leave(FLASH, flash)
    }

    /// A redirect with a message for the next page that is shown.
    pub(super) fn redirect_with(&self, path: &str, flash: Flash) -> Result<HttpResponse> {
        self.leave_flash(flash)?;
        Ok(self.redirect(path))
    }

    pub(super) fn has_flash(&self) -> bool {
        self.peek::<Flash>(FLASH).is_some()
    }

    /// The layouts call this, so a message outlives redirects until a page shows it.
    pub(super) fn take_flash(&self) -> Option<Flash> {
        self.take(FLASH)
    }
}
