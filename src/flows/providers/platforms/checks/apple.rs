//! Sign in with Apple: the credential's `identityToken`.

use super::native_token;
use crate::flows::providers::catalog::apple::SPEC;
use crate::flows::providers::platforms::shape::{Answer, Check, Evidence, Game, Verified};
use crate::flows::providers::protocol::code_flow;
use crate::flows::providers::protocol::keys::{self, SigningKeys};

#[derive(Default)]
pub(super) struct Apple(SigningKeys);

impl Check for Apple {
    fn verify<'a>(&'a self, game: &'a Game, evidence: &'a Evidence) -> Answer<'a, Verified> {
        Box::pin(native_token::verify(&self.0, &SPEC, game, evidence))
    }

    fn try_out<'a>(&'a self, game: &'a Game) -> Answer<'a, String> {
        Box::pin(async move {
            let keys = keys::try_fetching(&game.client, SPEC.keys_url).await?;
            if game.client.settings.apple_key.is_none() {
                return Ok(format!("{keys}; without APPLE_PRIVATE_KEY, a deletion is not passed on to Apple"));
            }
            for bundle_id in &game.audiences {
                code_flow::try_credentials(&game.client, SPEC.token_url, bundle_id).await?;
            }
            Ok(format!("{keys}, and accepts the key"))
        })
    }
}
