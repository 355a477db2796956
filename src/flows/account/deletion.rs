//! Deleting an account, and erasing it once it can no longer be restored.

use std::time::Instant;

use super::reauthentication;
use crate::core::accounts::{self, Account};
use crate::core::audit::{self, Event};
use crate::core::outbox::{self, Change};
use crate::core::sessions::{self, SignedIn};
use crate::core::{Call, Result};
use crate::ground::db::{Tx, sql};
use crate::ground::secret::Secret;

pub(crate) async fn delete_own(call: &Call, player: &SignedIn, current_password: Option<&Secret>) -> Result<()> {
    reauthentication::require_recent(call, player, current_password).await?;
    let tx = call.db.begin().await?;
    let account = player.lock(&tx).await?;
    mark_deleted(call, tx, &account).await
}

pub(crate) async fn delete(call: &Call, user_id: &str) -> Result<()> {
    let tx = call.db.begin().await?;
    let account = accounts::lock(&tx, user_id).await?;
    mark_deleted(call, tx, &account).await
}

/// Sessions end at once. Deleting a deleted account changes nothing.
async fn mark_deleted(call: &Call, tx: Tx, account: &Account) -> Result<()> {
    let user_id = &account.id;
    if account.deleted_at.is_some() {
        return Ok(());
    }
    accounts::ensure_not_last_admin(call, &tx, account).await?;
    sql!("UPDATE users SET deleted_at = $2 WHERE id = $1", user_id, call.now()).run(&tx).await?;
    sessions::end_all(&tx, user_id, None).await?;
    outbox::notify(call, &tx, account, Change::Deleted).await?;
    audit::record(call, &tx, Event::Deleted, Some(user_id), None).await?;
    Ok(tx.commit().await?)
}

/// Erases every account whose grace period is over. Its rows in other tables go with it.
pub(crate) async fn erase_overdue(call: &Call) -> Result<()> {
    let deleted_before = call.now() - call.config.lifetimes.deletion_grace;
    while let Some(id) =
        sql!("SELECT id FROM users WHERE deleted_at <= $1 LIMIT 1", deleted_before).value::<String>(&call.db).await?
    {
        let started = Instant::now();
        let tx = call.db.begin().await?;
        tx.lock(&id).await?;
        if sql!("DELETE FROM users WHERE id = $1 AND deleted_at <= $2", id, deleted_before).run(&tx).await? == 1 {
            // What an erased admin did to others stays on their record, without the admin.
            sql!("UPDATE audit_events SET actor_id = NULL, address = NULL, user_agent = NULL WHERE actor_id = $1", id)
                .run(&tx)
                .await?;
            audit::record(call, &tx, Event::Erased, None, None).await?;
        }
        tx.commit().await?;
        call.db.let_others_write(started).await;
    }
    Ok(())
}
