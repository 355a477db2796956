//! An Epic account: the token of `EOS_Auth_CopyIdToken`.

use serde_json::Value;

use super::native_token;
use crate::flows::providers::platforms::shape::{Answer, Check, Evidence, Game, Verified};
use crate::flows::providers::protocol::keys::{self, SigningKeys};
use crate::flows::providers::protocol::profile::text;
use crate::flows::providers::protocol::{Failure, Profile, quoted};

/// Epic promises no more of its issuer than this start.
const HOME: &str = "https://api.epicgames.dev";
const KEYS_URL: &str = "https://api.epicgames.dev/epic/oauth/v2/.well-known/jwks.json";
/// Its `sub` is a product user, which is another id, and may be no more than a device.
const CONNECT: &str = "https://api.epicgames.dev/auth/";

pub(super) struct Epic {
    keys: SigningKeys,
    deployments: Vec<String>,
}

impl Epic {
    pub(super) fn new(deployments: Vec<String>) -> Self {
        Self { keys: SigningKeys::default(), deployments }
    }
}

impl Check for Epic {
    fn verify<'a>(&'a self, game: &'a Game, evidence: &'a Evidence) -> Answer<'a, Verified> {
        Box::pin(async move {
            // Before the signature, which would fail without telling why.
            let unchecked = jsonwebtoken::dangerous::insecure_decode::<Value>(evidence.token());
            if unchecked.is_ok_and(|token| token.claims["iss"].as_str().is_some_and(|iss| iss.starts_with(CONNECT))) {
                return Err(Failure::bad_token("is from EOS Connect: send that of EOS_Auth_CopyIdToken"));
            }
            let claims = self.keys.signed_claims(&game.client, KEYS_URL, evidence.token(), false).await?;
            let path = claims["iss"].as_str().and_then(|issuer| issuer.strip_prefix(HOME));
            if !path.is_some_and(|path| path.is_empty() || path.starts_with('/')) {
                return Err(Failure::bad_token("comes from another issuer"));
            }
            let deployment = claims["pfdid"].as_str().unwrap_or_default();
            if !self.deployments.is_empty() && !self.deployments.iter().any(|own| own == deployment) {
                let fault =
                    format!("is for the deployment {}, which EPIC_DEPLOYMENT_IDS does not list", quoted(deployment));
                return Err(Failure::bad_token(&fault));
            }
            let subject = text(&claims["sub"]).unwrap_or_default();
            let profile = Profile { subject, display_name: text(&claims["dn"]), ..Profile::default() };
            native_token::accept(game, &claims, profile)
        })
    }

    fn try_out<'a>(&'a self, game: &'a Game) -> Answer<'a, String> {
        Box::pin(keys::try_fetching(&game.client, KEYS_URL))
    }
}
