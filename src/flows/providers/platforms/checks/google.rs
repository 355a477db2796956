//! Google: the ID token of Credential Manager on Android, or of Google Sign-In on iOS.

use super::native_token;
use crate::flows::providers::catalog::google::SPEC;
use crate::flows::providers::platforms::shape::{Answer, Check, Evidence, Game, Verified};
use crate::flows::providers::protocol::keys::{self, SigningKeys};

#[derive(Default)]
pub(super) struct Google(SigningKeys);

impl Check for Google {
    fn verify<'a>(&'a self, game: &'a Game, evidence: &'a Evidence) -> Answer<'a, Verified> {
        Box::pin(native_token::verify(&self.0, &SPEC, game, evidence))
    }

    fn try_out<'a>(&'a self, game: &'a Game) -> Answer<'a, String> {
        Box::pin(keys::try_fetching(&game.client, SPEC.keys_url))
    }
}
