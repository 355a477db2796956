//! Logging in with a password.

use super::sign_in::{self, Method, Outcome, Proof, Terms};
use crate::core::accounts::{self, Account};
use crate::core::passwords::{Slot, Verdict};
use crate::core::throttle::failures::Attempt;
use crate::core::{Call, Refusal, Result};
use crate::ground::db::{Tx, sql};
use crate::ground::secret::Secret;

/// `identifier` is a username or an email address.
pub(crate) async fn login(call: &Call, identifier: &str, password: &Secret, terms: Terms) -> Result<Outcome> {
    call.limit(|limits| limits.login).await?;
    let slot = call.hasher.slot()?;
    let (column, key) = accounts::identifier_key(identifier);
    let found = sql!(format!("SELECT id, password_hash FROM users WHERE {column} = $1"), key);
    let (user_id, stored) = found.first::<(String, Option<String>)>(&call.db).await?.unzip();
    let guess = Guess { identifier: &key, user_id: user_id.as_deref(), stored: stored.flatten(), password };
    let (tx, account) = check(call, &slot, guess).await?.ok_or(Refusal::InvalidCredentials)?;
    sign_in::complete(call, tx, account, Proof::new(Method::Password, terms)).await
}

pub(super) struct Guess<'a> {
    pub(super) identifier: &'a str,
    pub(super) user_id: Option<&'a str>,
    pub(super) stored: Option<String>,
    pub(super) password: &'a Secret,
}

/// Checks a password under the failed-login rules. A right one gives the account, locked in an open transaction.
pub(super) async fn check(call: &Call, slot: &Slot<'_>, mut guess: Guess<'_>) -> Result<Option<(Tx, Account)>> {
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
