//! Sign in with Apple.

use crate::flows::providers::protocol::{Kind, OidcSpec, Speaks};

pub(crate) const SPEC: OidcSpec = OidcSpec {
    issuers: &["https://appleid.apple.com"],
    authorize_url: "https://appleid.apple.com/auth/authorize",
    token_url: "https://appleid.apple.com/auth/token",
    keys_url: "https://appleid.apple.com/auth/keys",
    scope: "name email",
    pkce: false,
    // Any scope demands this.
    parameters: &[("response_mode", "form_post")],
    ..OidcSpec::USUAL
};
pub(crate) const REVOKE_URL: &str = "https://appleid.apple.com/auth/revoke";

pub(super) const KIND: Kind = Kind { slug: "apple", speaks: Speaks::KnownOidc(&SPEC) };
