//! Logging in with a password.

use super::admit::{self, Method, Outcome, Preferences, Proof};
use crate::core::passwords::guess::{self, Guess, Rival};
use crate::core::{Call, Refusal, Result, accounts};
use crate::ground::clock::Timestamp;
use crate::ground::db::from_row;
use crate::ground::secret::Secret;

struct Holder {
    id: String,
    password_hash: Option<String>,
    email_verified: i64,
    last_login: Option<Timestamp>,
}

from_row!(Holder { id, password_hash, email_verified, last_login });

/// `identifier` is a username or an email address.
pub(crate) async fn login(
    call: &Call,
    identifier: &str,
    password: &Secret,
    preferences: Preferences,
) -> Result<Outcome> {
    let slot = call.hasher.slot()?;
    call.limit_guesses(Box::pin(async {
        let (_, key) = accounts::identifier_key(identifier);
        let found = accounts::identified_by(identifier, "id, password_hash, email_verified, last_login");
        let holder: Option<Holder> = found.first(&call.db).await?;
        let mut guess = Guess {
            identifier: &key,
            user_id: holder.as_ref().map(|holder| holder.id.as_str()),
            stored: holder.as_ref().and_then(|holder| holder.password_hash.clone()),
            password,
            rival: None,
        };
        if call.config.accounts.require_verified_email && accounts::is_address(identifier) {
            hide_whether_taken(call, &mut guess, holder.as_ref()).await?;
        }
        let (tx, account) = guess::check(call, &slot, guess).await?.ok_or(Refusal::InvalidCredentials)?;
        admit::complete_login(call, tx, account, Proof::new(Method::Password, preferences)).await
    }))
    .await
}

/// A holder who still waits for the address is tried as one of its sign-ups, and no differently.
async fn hide_whether_taken(call: &Call, guess: &mut Guess<'_>, holder: Option<&Holder>) -> Result<()> {
    let holder_is_verified = holder.is_some_and(|holder| holder.email_verified != 0);
    if !holder_is_verified && holder.is_some_and(|holder| holder.last_login.is_none()) {
        guess.stored = None;
    }
    let sign_ups = accounts::sign_ups::first_and_latest(call, guess.identifier).await?;
    guess.rival = Some(Rival { sign_ups, holder_is_verified });
    Ok(())
}
