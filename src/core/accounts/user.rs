//! An account as games and its own player see it.

use std::collections::BTreeMap;

use serde::Serialize;
use utoipa::ToSchema;

use super::{Account, Role};
use crate::core::App;
use crate::ground::clock::Timestamp;

#[derive(Serialize, ToSchema)]
pub(crate) struct User<'a> {
    #[schema(format = "uuid")]
    pub(crate) id: &'a str,
    pub(crate) username: &'a str,
    /// The username, when the player has set none.
    pub(crate) display_name: &'a str,
    #[schema(required)]
    pub(crate) avatar_url: Option<&'a str>,
    #[schema(required)]
    pub(crate) email: Option<&'a str>,
    pub(crate) email_verified: bool,
    pub(crate) role: Role,
    pub(crate) guest: bool,
    pub(crate) two_factor_enabled: bool,
    pub(crate) entitlements: BTreeMap<&'a str, i64>,
    /// What the player may not do at the moment, each with its end or null.
    #[schema(value_type = BTreeMap<String, Option<String>>)]
    pub(crate) restrictions: BTreeMap<&'a str, Option<Timestamp>>,
    /// An imported account's id in the system it came from.
    #[schema(required)]
    pub(crate) external_id: Option<&'a str>,
    /// The language that the player has chosen. With null, each request's own counts.
    #[schema(required, example = "pt-BR")]
    pub(crate) locale: Option<&'a str>,
    /// True for the current version of the terms alone. Left out where there are none to accept.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    pub(crate) terms_accepted: Option<bool>,
    pub(crate) created_at: Timestamp,
    #[schema(required)]
    pub(crate) last_login: Option<Timestamp>,
}

impl<'a> User<'a> {
    pub(crate) fn of(app: &'a App, account: &'a Account) -> Self {
        let now = app.now();
        Self {
            id: &account.id,
            username: &account.username,
            display_name: account.shown_name(),
            avatar_url: account.avatar_url.as_deref(),
            email: account.email.as_deref(),
            email_verified: account.email_verified,
            role: account.role,
            guest: account.guest,
            two_factor_enabled: account.has_totp,
            entitlements: account.entitlements.values(&app.config.accounts, now),
            restrictions: account.restrictions.ends(now),
            external_id: account.external_id.as_deref(),
            locale: account.locale.as_deref(),
            terms_accepted: app.config.terms.version.as_ref().map(|_| !account.owes_terms(app)),
            created_at: account.created_at,
            last_login: account.last_login,
        }
    }
}
