//! The scopes that a player has allowed each app.

use serde::Serialize;
use utoipa::ToSchema;

use super::Scopes;
use crate::core::{App, Result};
use crate::ground::clock::Timestamp;
use crate::ground::db::{On, Tx, from_row, sql};

#[derive(Serialize, ToSchema)]
#[schema(as = ConnectedApp)]
pub(crate) struct Consent {
    pub(crate) client_id: String,
    pub(crate) name: String,
    #[schema(value_type = String, example = "openid profile")]
    pub(crate) scope: Scopes,
    pub(crate) created_at: Timestamp,
    /// The last sign-in to it.
    pub(crate) last_used_at: Timestamp,
}

from_row!(Consent { client_id, name, scope, created_at, last_used_at });

pub(crate) async fn list(app: &App, user_id: &str) -> Result<Vec<Consent>> {
    let all = "SELECT client_id, name, k.scopes AS scope, k.created_at, last_used_at \
         FROM consents k JOIN clients c ON c.id = client_id WHERE user_id = $1 ORDER BY last_used_at DESC";
    Ok(sql!(all, user_id).all(&app.db).await?)
}

pub(crate) async fn given(on: impl Into<On<'_>>, user_id: &str, client_id: &str) -> Result<Scopes> {
    let given = sql!("SELECT scopes FROM consents WHERE user_id = $1 AND client_id = $2", user_id, client_id);
    Ok(given.value(on).await?.unwrap_or_default())
}

/// `scopes` are all that it has from now on.
pub(crate) async fn keep(app: &App, tx: &Tx, user_id: &str, client_id: &str, scopes: Scopes) -> Result<()> {
    let upsert = "INSERT INTO consents (user_id, client_id, scopes, created_at, last_used_at) \
         VALUES ($1, $2, $3, $4, $4) ON CONFLICT (user_id, client_id) DO UPDATE SET scopes = $3, last_used_at = $4";
    sql!(upsert, user_id, client_id, scopes.to_string(), app.now()).run(tx).await?;
    Ok(())
}

/// Whether there was one.
pub(crate) async fn withdraw(tx: &Tx, user_id: &str, client_id: &str) -> Result<bool> {
    Ok(sql!("DELETE FROM consents WHERE user_id = $1 AND client_id = $2", user_id, client_id).run(tx).await? > 0)
}

pub(crate) async fn withdraw_all(tx: &Tx, user_id: &str) -> Result<()> {
    sql!("DELETE FROM consents WHERE user_id = $1", user_id).run(tx).await?;
    Ok(())
}
