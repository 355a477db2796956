//! Checking a typed password under the failed-login rules.

use super::{Slot, Verdict};
use crate::core::accounts::{self, Account};
use crate::core::throttle::failures::Attempt;
use crate::core::{Call, Result};
use crate::ground::db::Tx;
use crate::ground::secret::Secret;

pub(crate) struct Guess<'a> {
    pub(crate) identifier: &'a str,
    pub(crate) user_id: Option<&'a str>,
    pub(crate) stored: Option<String>,
    pub(crate) password: &'a Secret,
}

/// Checks a password under the failed-login rules. A right one gives the account, locked in an open transaction.
pub(crate) async fn check(call: &Call, slot: &Slot<'_>, mut guess: Guess<'_>) -> Result<Option<(Tx, Account)>> {
    let attempt = Attempt::at_password(call, guess.identifier, guess.user_id).await?;
    let _pass = attempt.wait_turn().await?;
    loop {
        let verdict = slot.verify(guess.password, guess.stored.as_deref()).await?;
        let tx = call.db.begin().await?;
        attempt.admit(&tx).await?;
        let (Verdict::Right { upgrade }, Some(user_id)) = (verdict, guess.user_id) else {
            attempt.failed(&tx, Some("password")).await?;
            tx.commit().await?;
            return Ok(None);
        };
        let current = accounts::password_hash(&tx, user_id).await?;
        if current != guess.stored {
            // Changed or upgraded while we hashed: only the hash that is stored now counts.
            guess.stored = current;
            continue;
        }
        attempt.succeeded(&tx).await?;
        if let Some(hash) = upgrade {
            accounts::set_password_hash(&tx, user_id, &hash).await?;
        }
        let account = accounts::lock(&tx, user_id).await?;
        return Ok(Some((tx, account)));
    }
}
