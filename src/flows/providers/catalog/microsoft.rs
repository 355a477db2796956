//! Microsoft: personal accounts, and those of work and school.

use serde_json::Value;

use crate::flows::providers::protocol::profile::{flag, text};
use crate::flows::providers::protocol::{Failure, Kind, OidcSpec, Speaks};
use crate::ground::config::ProviderSettings;

const PERSONAL_TENANT: &str = "9188040d-6c67-4c5b-b112-36a304b66dad";

pub(super) const KIND: Kind = Kind {
    slug: "microsoft",
    speaks: Speaks::KnownOidc(&OidcSpec {
        issuers: &["https://login.microsoftonline.com/{tenantid}/v2.0"],
        authorize_url: "https://login.microsoftonline.com/{tenantid}/oauth2/v2.0/authorize",
        token_url: "https://login.microsoftonline.com/{tenantid}/oauth2/v2.0/token",
        keys_url: "https://login.microsoftonline.com/{tenantid}/discovery/v2.0/keys",
        asking_again: &[("prompt", "login")],
        subject,
        // A tenant can give its users any address. With this claim, it has proved the domain.
        vouches: |claims| flag(&claims["xms_edov"]),
        ..OidcSpec::USUAL
    }),
};

/// `oid`, since `sub` changes with the app registration.
fn subject(claims: &Value, settings: &ProviderSettings) -> Result<String, Failure> {
    let is_welcome = match settings.tenant.as_str() {
        "common" => true,
        "consumers" => claims["tid"] == PERSONAL_TENANT,
        "organizations" => claims["tid"] != PERSONAL_TENANT,
        tenant => claims["tid"] == tenant,
    };
    if !is_welcome {
        return Err(Failure::bad_token("is from a tenant that MICROSOFT_TENANT leaves out"));
    }
    Ok(text(&claims["oid"]).unwrap_or_default())
}
