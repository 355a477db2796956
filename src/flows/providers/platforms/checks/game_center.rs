//! Game Center: the items of `fetchItems(forIdentityVerificationSignature:)`.

use std::time::Duration;

use aws_lc_rs::signature::{RSA_PKCS1_2048_8192_SHA256, UnparsedPublicKey};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::game_center_keys::Certificates;
use crate::core::{FieldErrors, Result, required};
use crate::flows::providers::platforms::shape::{Answer, Check, Evidence, Game, Verified};
use crate::flows::providers::protocol::{Failure, Profile};
use crate::ground::clock::Timestamp;

const LEEWAY: Duration = Duration::from_mins(1);

pub(super) struct GameCenter {
    certificates: Certificates,
    max_age: Duration,
}

impl GameCenter {
    pub(super) fn new(max_age: Duration) -> Self {
        Self { certificates: Certificates::default(), max_age }
    }
}

impl Check for GameCenter {
    fn verify<'a>(&'a self, game: &'a Game, evidence: &'a Evidence) -> Answer<'a, Verified> {
        Box::pin(async move {
            let (millis, now) = (evidence.timestamp.unwrap_or_default(), game.client.clock.now());
            if !((now - self.max_age).millis()..=(now + LEEWAY).millis()).contains(&millis) {
                let cause = "the signature is too old or from the future (is the timestamp in milliseconds?)";
                return Err(Failure::Proof(cause.into()));
            }
            let (Ok(signature), Ok(salt)) =
                (STANDARD.decode(given(&evidence.signature)), STANDARD.decode(given(&evidence.salt)))
            else {
                return Err(Failure::Proof("the signature and the salt must be in standard base64".into()));
            };
            let certificate = self.certificates.at(&game.client, given(&evidence.public_key_url)).await?;
            let (key, player_id) =
                (UnparsedPublicKey::new(&RSA_PKCS1_2048_8192_SHA256, &certificate.key), given(&evidence.player_id));
            let is_signed_for = |bundle_id: &&String| {
                let message = [player_id.as_bytes(), bundle_id.as_bytes(), &millis.to_be_bytes(), &salt].concat();
                key.verify(&message, &signature).is_ok()
            };
            let Some(bundle_id) = game.audiences.iter().find(is_signed_for) else {
                return Err(Failure::Proof(
                    "the signature fits none of GAME_CENTER_BUNDLE_IDS: the bundle id differs, or player_id is not the \
                     teamPlayerID"
                        .into(),
                ));
            };
            Ok(Verified {
                profile: Profile { subject: player_id.to_owned(), ..Profile::default() },
                audience: bundle_id.clone(),
                made_at: Some(Timestamp::from_millis(millis).min(now)),
                ..Verified::default()
            })
        })
    }

    fn try_out<'a>(&'a self, _: &'a Game) -> Answer<'a, String> {
        Box::pin(async { Ok("has no key to try, and only a proof names its certificate".into()) })
    }

    fn ensure_complete(&self, evidence: &Evidence) -> Result<()> {
        let mut errors = FieldErrors::default();
        for (field, is_missing) in [
            ("player_id", evidence.player_id.is_none()),
            ("public_key_url", evidence.public_key_url.is_none()),
            ("signature", evidence.signature.is_none()),
            ("salt", evidence.salt.is_none()),
            ("timestamp", evidence.timestamp.is_none()),
        ] {
            if is_missing {
                errors.add(field, required());
            }
        }
        errors.into_result()
    }

    fn would_call(&self, evidence: &Evidence) -> bool {
        !self.certificates.knows(given(&evidence.public_key_url))
    }
}

#[expect(clippy::ref_option, reason = "it is short at each call")]
fn given(field: &Option<String>) -> &str {
    field.as_deref().unwrap_or_default()
}
