//! What makes a client an app: where players are sent back to, and where it hears of a logout.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::redirects;
use crate::core::{FieldErrors, posting};
use crate::ground::db::from_row;

#[derive(Clone, Default, Serialize, ToSchema)]
pub(crate) struct AppSettings {
    /// With one, the client is an app that players sign in to.
    pub(crate) redirect_uris: Vec<String>,
    pub(crate) post_logout_uris: Vec<String>,
    #[schema(required)]
    pub(crate) backchannel_logout_uri: Option<String>,
    /// The studio's own: it may ask for `play`, and with a secret it needs no consent.
    pub(crate) first_party: bool,
    #[serde(skip)]
    pub(crate) backchannel_guarded: bool,
}

from_row!(AppSettings { redirect_uris, post_logout_uris, backchannel_logout_uri, first_party, backchannel_guarded });

impl AppSettings {
    pub(crate) fn is_app(&self) -> bool {
        !self.redirect_uris.is_empty()
    }

    pub(crate) fn may_redirect_to(&self, uri: &str) -> bool {
        redirects::is_among(&self.redirect_uris, uri)
    }

    pub(crate) fn may_log_out_to(&self, uri: &str) -> bool {
        redirects::is_among(&self.post_logout_uris, uri)
    }
}

/// What is left out stays. The word `none` takes an address or a list away.
#[derive(Default, Deserialize, ToSchema)]
#[schema(as = ClientAppChanges)]
pub(crate) struct AppChanges {
    /// They make it an app. Each is https, http on loopback, or has a reversed domain as its scheme.
    #[schema(example = json!(["https://forum.example.org/callback"]))]
    pub(crate) redirect_uris: Option<Vec<String>>,
    pub(crate) post_logout_uris: Option<Vec<String>>,
    pub(crate) backchannel_logout_uri: Option<String>,
    pub(crate) first_party: Option<bool>,
}

impl AppChanges {
    /// The back-channel address, if one is given.
    pub(super) fn backchannel(&self) -> Option<&str> {
        let typed = self.backchannel_logout_uri.as_deref()?.trim();
        (!typed.is_empty() && !typed.eq_ignore_ascii_case("none")).then_some(typed)
    }

    /// `target` is `posting::target` of the back-channel address. One that stays the same stays as trusted as it was.
    pub(super) fn applied_to(
        &self,
        mut settings: AppSettings,
        target: Option<Result<url::Url, String>>,
        guarded: bool,
        errors: &mut FieldErrors,
    ) -> AppSettings {
        for (field, typed, list) in [
            ("redirect_uris", &self.redirect_uris, &mut settings.redirect_uris),
            ("post_logout_uris", &self.post_logout_uris, &mut settings.post_logout_uris),
        ] {
            if let Some(uris) = typed.as_ref().and_then(|typed| errors.take(field, redirects::parse_list(typed))) {
                *list = uris;
            }
        }
        let spelled = self.backchannel().and_then(|typed| posting::parse_target(typed).ok()).map(String::from);
        let stays = guarded && spelled.is_some() && spelled == settings.backchannel_logout_uri;
        if self.backchannel_logout_uri.is_some() && !stays {
            let url = target.and_then(|target| errors.take("backchannel_logout_uri", target));
            (settings.backchannel_logout_uri, settings.backchannel_guarded) = (url.map(String::from), guarded);
        }
        settings.first_party = self.first_party.unwrap_or(settings.first_party);

        let is_set_up =
            settings.first_party || !settings.post_logout_uris.is_empty() || settings.backchannel_logout_uri.is_some();
        if is_set_up && !settings.is_app() && errors.is_empty() {
            errors.add(
                "redirect_uris",
                "A first-party client, and one with an address for logouts, needs a redirect URI.",
            );
        }
        settings
    }
}
