//! What an app is told at its redirect URI.

use crate::core::App;
use crate::flows::oauth::params::Params;
use crate::flows::oauth::tokens;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    Query,
    Fragment,
    FormPost,
}

impl Mode {
    pub(super) const ALL: [(&str, Self); 3] =
        [("query", Self::Query), ("fragment", Self::Fragment), ("form_post", Self::FormPost)];
}

/// The way back to an app. Only a registered address makes one.
#[derive(Clone)]
pub(crate) struct Reply {
    pub(crate) app_name: String,
    pub(crate) redirect_uri: String,
    pub(crate) fields: Params,
    mode: Mode,
}

impl Reply {
    pub(super) fn new(app: &App, app_name: &str, redirect_uri: &str, mode: Mode, state: Option<&str>) -> Self {
        let mut fields = Params::default();
        fields.set("state", state.unwrap_or_default());
        fields.set("iss", &tokens::issuer(app));
        Self { app_name: app_name.to_owned(), redirect_uri: redirect_uri.to_owned(), fields, mode }
    }

    pub(super) fn with(&self, field: &str, value: &str) -> Self {
        let mut reply = self.clone();
        reply.fields.set(field, value);
        reply
    }

    /// `description` is for the app's developer, in plain ASCII.
    pub(super) fn error(&self, code: &str, description: &str) -> Self {
        self.with("error", code).with("error_description", description)
    }

    /// `None` when the browser must post the fields.
    pub(crate) fn location(&self) -> Option<String> {
        match self.mode {
            Mode::Query => Some(self.fields.added_to(&self.redirect_uri)),
            Mode::Fragment => Some(format!("{}#{}", self.redirect_uri, self.fields.query())),
            Mode::FormPost => None,
        }
    }
}
