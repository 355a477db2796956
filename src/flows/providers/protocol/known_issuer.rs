//! An OpenID Connect issuer that is known in advance, and so needs no discovery.

use serde_json::Value;

use super::issuer::{ANY_TENANT, Issuer};
use super::profile::{flag, text};
use super::{Failure, Profile};
use crate::ground::config::ProviderSettings;

type Parameters = &'static [(&'static str, &'static str)];

/// In its addresses, `{tenantid}` stands for the tenant of the settings.
pub(crate) struct OidcSpec {
    pub(crate) issuers: &'static [&'static str],
    pub(crate) authorize_url: &'static str,
    pub(crate) token_url: &'static str,
    pub(crate) keys_url: &'static str,
    pub(crate) scope: &'static str,
    pub(crate) pkce: bool,
    /// Added to every request for a code.
    pub(crate) parameters: Parameters,
    /// These make it ask for a login or, if it cannot, for a click.
    pub(crate) asking_again: Parameters,
    pub(crate) subject: fn(&Value, &ProviderSettings) -> Result<String, Failure>,
    /// Whether the issuer vouches that the player owns the address in these claims today.
    pub(crate) vouches: fn(&Value) -> bool,
}

impl OidcSpec {
    pub(crate) const USUAL: Self = Self {
        issuers: &[],
        authorize_url: "",
        token_url: "",
        keys_url: "",
        scope: "openid email profile",
        pkce: true,
        parameters: &[],
        asking_again: &[],
        subject: |claims, _| Ok(text(&claims["sub"]).unwrap_or_default()),
        vouches: |claims| flag(&claims["email_verified"]),
    };

    pub(super) fn issuer(&self) -> Issuer {
        match self.issuers.first().and_then(|issuer| issuer.split_once(ANY_TENANT)) {
            Some((before, after)) => Issuer::Tenants { before: before.to_owned(), after: after.to_owned() },
            None => Issuer::One(self.issuers.iter().map(ToString::to_string).collect()),
        }
    }

    pub(crate) fn profile(&self, claims: &Value, settings: &ProviderSettings) -> Result<Profile, Failure> {
        let subject = (self.subject)(claims, settings)?;
        Ok(Profile { subject, ..Profile::of_claims(claims, (self.vouches)(claims)) })
    }
}
