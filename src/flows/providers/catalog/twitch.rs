//! Twitch.

use crate::flows::providers::protocol::{Kind, OidcSpec, Speaks};

/// Without this, the ID token has nothing but the id.
const CLAIMS: &str = r#"{"id_token":{"email":null,"email_verified":null,"preferred_username":null,"picture":null}}"#;

pub(super) const KIND: Kind = Kind {
    slug: "twitch",
    speaks: Speaks::KnownOidc(&OidcSpec {
        issuers: &["https://id.twitch.tv/oauth2"],
        authorize_url: "https://id.twitch.tv/oauth2/authorize",
        token_url: "https://id.twitch.tv/oauth2/token",
        keys_url: "https://id.twitch.tv/oauth2/keys",
        scope: "openid user:read:email",
        pkce: false,
        parameters: &[("claims", CLAIMS)],
        asking_again: &[("force_verify", "true")],
        ..OidcSpec::USUAL
    }),
};
