//! Keeps the answer of a platform that gives it only once, so that the game can send the same proof again after a
//! refusal: with the player's choice of progress, an invite or `restore`.

use super::platform::Platform;
use super::shape::{Evidence, Verified};
use crate::core::tokens::{self, NewToken, Purpose};
use crate::core::{Call, Result};
use crate::flows::providers::outcome::LIFETIME;
use crate::ground::secret::Secret;

const ANSWER: Purpose = Purpose("platform_answer");

fn name(platform: &Platform, evidence: &Evidence) -> Option<Secret> {
    platform.check.answers_once().then(|| format!("answer {} {}", platform.slug(), evidence.token()).into())
}

pub(super) async fn find(call: &Call, platform: &Platform, evidence: &Evidence) -> Result<Option<Verified>> {
    let Some(name) = name(platform, evidence) else { return Ok(None) };
    tokens::peek(call, &call.db, ANSWER, &name).await?.map(|kept| kept.payload(call)).transpose()
}

/// If this fails, the game asks the platform for a new proof. The refusal that led here matters more.
pub(super) async fn keep(call: &Call, platform: &Platform, evidence: &Evidence, verified: &Verified) {
    let Some(name) = name(platform, evidence) else { return };
    let stored = async {
        let tx = call.db.begin().await?;
        tokens::store(call, &tx, &name, NewToken::new(ANSWER, LIFETIME, verified)).await?;
        Result::<()>::Ok(tx.commit().await?)
    };
    if let Err(error) = stored.await {
        tracing::warn!(platform = platform.slug(), %error, "cannot keep the platform's answer");
    }
}
