//! Logging in with a password.

use super::admit::{self, Method, Outcome, Proof, Terms};
use crate::core::accounts::{self};
use crate::core::passwords::guess::{self, Guess, Rival};
use crate::core::{Call, Refusal, Result};
use crate::ground::db::sql;
use crate::ground::secret::Secret;

/// `identifier` is a username or an email address.
pub(crate) async fn login(call: &Call, identifier: &str, password: &Secret, terms: Terms) -> Result<Outcome> {
    let slot = call.hasher.slot()?;
    call.limit_guesses(Box::pin(async {
        let (column, key) = accounts::identifier_key(identifier);
        let found = sql!(format!("SELECT id, password_hash, email_verified FROM users WHERE {column} = $1"), key);
        let (user_id, stored, verified) = match found.first::<(String, Option<String>, i64)>(&call.db).await? {
            Some((id, stored, verified)) => (Some(id), stored, verified != 0),
            None => (None, None, false),
        };
        let hides_taken_addresses = call.config.accounts.require_verified_email && accounts::is_address(identifier);
        let rival = if hides_taken_addresses { Some(rival(call, &key, verified).await?) } else { None };
        let guess = Guess { identifier: &key, user_id: user_id.as_deref(), stored, password, rival };
        let (tx, account) = guess::check(call, &slot, guess).await?.ok_or(Refusal::InvalidCredentials)?;
        admit::complete(call, tx, account, Proof::new(Method::Password, terms)).await
    }))
    .await
}

/// The latest sign-up that gave this address when it was taken.
async fn rival(call: &Call, address_key: &str, holder_is_verified: bool) -> Result<Rival> {
    let latest = sql!(
        "SELECT id, password_hash FROM users WHERE pending_email_key = $1 AND email IS NULL AND last_login IS NULL \
         AND password_hash IS NOT NULL ORDER BY created_at DESC LIMIT 1",
        address_key
    );
    Ok(Rival { sign_up: latest.first(&call.db).await?, holder_is_verified })
}
