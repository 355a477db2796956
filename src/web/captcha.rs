//! The captcha in a form.

use actix_web::HttpMessage;

use super::{Form, Page};
use crate::ground::config::Captcha;
use crate::ground::secret::Secret;
use crate::http::headers::ShowsCaptcha;

impl Page {
    /// Asking for it opens this page's Content-Security-Policy to its origin.
    pub(super) fn captcha(&self) -> Option<&Captcha> {
        let captcha = self.app().config.captcha.as_ref()?;
        self.request.extensions_mut().insert(ShowsCaptcha);
        Some(captcha)
    }
}

impl Form {
    /// Ours is `captcha`. The other name is the widget's own.
    pub(super) fn captcha(&self) -> Option<Secret> {
        ["captcha", "cf-turnstile-response"].map(|field| self.secret(field)).into_iter().find(|token| !token.is_empty())
    }
}
