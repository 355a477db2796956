//! Google.

use serde_json::Value;

use crate::flows::providers::protocol::profile::{flag, text};
use crate::flows::providers::protocol::{Kind, OidcSpec, Speaks};

pub(crate) const SPEC: OidcSpec = OidcSpec {
    issuers: &["https://accounts.google.com", "accounts.google.com"],
    authorize_url: "https://accounts.google.com/o/oauth2/v2/auth",
    token_url: "https://oauth2.googleapis.com/token",
    keys_url: "https://www.googleapis.com/oauth2/v3/certs",
    asking_again: &[("prompt", "select_account")],
    vouches,
    ..OidcSpec::USUAL
};

pub(super) const KIND: Kind = Kind { slug: "google", speaks: Speaks::KnownOidc(&SPEC) };

/// Google runs Gmail and Workspace mailboxes. Any other address was checked once, and may have changed hands.
fn vouches(claims: &Value) -> bool {
    flag(&claims["email_verified"])
        && (text(&claims["hd"]).is_some()
            || text(&claims["email"]).is_some_and(|email| email.to_lowercase().ends_with("@gmail.com")))
}
