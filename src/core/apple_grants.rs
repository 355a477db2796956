//! What a player has allowed at Apple. Its store demands that deleting the account takes that back.

use serde::{Deserialize, Serialize};

use super::{App, Result};
use crate::ground::db::{Tx, sql};
use crate::ground::secret::{Secret, new_id};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct AppleGrant {
    /// The bundle id or the Services ID.
    pub(crate) client_id: String,
    pub(crate) refresh_token: Secret,
}

/// Replaces the account's earlier one for that client. Without an account, it is revoked at once.
pub(crate) async fn keep(app: &App, tx: &Tx, user_id: Option<&str>, grant: &AppleGrant) -> Result<()> {
    sql!("DELETE FROM apple_grants WHERE user_id = $1 AND client_id = $2", user_id, grant.client_id).run(tx).await?;
    let id = new_id();
    let sealed = app.keys.seal(&id, grant.refresh_token.expose().as_bytes())?;
    let insert = "INSERT INTO apple_grants (id, user_id, client_id, token) VALUES ($1, $2, $3, $4)";
    sql!(insert, id, user_id, grant.client_id, sealed).run(tx).await?;
    Ok(())
}

/// Leaves the account's grants to `providers::revocations`.
pub(crate) async fn give_up(tx: &Tx, user_id: &str) -> Result<()> {
    sql!("UPDATE apple_grants SET user_id = NULL WHERE user_id = $1", user_id).run(tx).await?;
    Ok(())
}
