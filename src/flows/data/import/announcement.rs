//! One event for all of an import's new accounts, since a million would bury the feed's readers.

use anyhow::Result;
use serde_json::json;

use crate::core::App;
use crate::core::events::{self, Kind};
use crate::ground::db::{Tx, sql};

/// The fact that counts the accounts of which the feed has not heard. It outlasts an import that is interrupted.
const UNANNOUNCED: &str = "unannounced_imports";

/// Call in the transaction that adds the accounts.
pub(super) fn count(tx: &Tx, added: usize) {
    if added > 0 {
        let raise = "INSERT INTO facts (name, value) VALUES ($1, $2) ON CONFLICT (name) \
             DO UPDATE SET value = CAST(CAST(facts.value AS BIGINT) + CAST(excluded.value AS BIGINT) AS TEXT)";
        tx.at_commit(sql!(raise, UNANNOUNCED, added.to_string()));
    }
}

pub(super) async fn make(app: &App) -> Result<()> {
    let tx = app.db.begin().await?;
    let taken = sql!("DELETE FROM facts WHERE name = $1 RETURNING CAST(value AS BIGINT)", UNANNOUNCED);
    if let Some(imported) = taken.value::<i64>(&tx).await? {
        events::record(app, &tx, Kind::ImportFinished, None, json!({"imported": imported})).await?;
    }
    Ok(tx.commit().await?)
}
