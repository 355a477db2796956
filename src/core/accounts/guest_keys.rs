//! Finding the guest that a key belongs to.

use super::{Account, by_id};
use crate::core::{App, Result};
use crate::ground::db::{Tx, sql};
use crate::ground::secret::Secret;

/// Tells a guest's key from a spent one, without signing in.
pub(crate) async fn is_in_use(app: &App, key: &Secret) -> Result<bool> {
    Ok(sql!("SELECT 1 FROM users WHERE guest_key_hash = $1", key.hash()).exists(&app.db).await?)
}

/// `accounts::lock`, by the key.
pub(crate) async fn lock_owner(tx: &Tx, key: &Secret) -> Result<Option<Account>> {
    let Some(id) = tx.lock_found(sql!("SELECT id FROM users WHERE guest_key_hash = $1", key.hash())).await? else {
        return Ok(None);
    };
    Ok(by_id(tx, &id).await?.filter(|account| account.guest))
}
