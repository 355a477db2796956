//! Logging in with a password.

use super::admit::{self, Method, Outcome, Proof, Terms};
use crate::core::accounts::{self};
use crate::core::passwords::guess::{Guess, check};
use crate::core::{Call, Refusal, Result};
use crate::ground::db::sql;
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
    admit::complete(call, tx, account, Proof::new(Method::Password, terms)).await
}
