//! Deleting an account, and erasing it once it can no longer be restored.

use std::time::Instant;

use super::reauthentication;
use crate::core::accounts::{self, Account};
use crate::core::audit::{self, Event};
use crate::core::events::{self, Kind};
use crate::core::outbox::{self, Change};
use crate::core::sessions::{self, SignedIn};
use crate::core::{Call, Result, apple_grants, erasure};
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
    events::announce(call, &tx, Kind::Deleted, user_id).await?;
    sessions::revoke_all(call, &tx, user_id).await?;
    apple_grants::give_up(&tx, user_id).await?;
    outbox::notify(call, &tx, account, Change::Deleted).await?;
    audit::record(call, &tx, Event::Deleted, Some(user_id), None).await?;
    Ok(tx.commit().await?)
}

/// Erases every account whose grace period is over.
pub(crate) async fn erase_overdue(call: &Call) -> Result<()> {
    let deleted_before = call.now() - call.config.lifetimes.deletion_grace;
    while let Some(id) =
        sql!("SELECT id FROM users WHERE deleted_at <= $1 LIMIT 1", deleted_before).value::<String>(&call.db).await?
    {
        let started = Instant::now();
        let tx = call.db.begin().await?;
        tx.lock(&id).await?;
        let is_overdue = |account: &Account| account.deleted_at.is_some_and(|at| at <= deleted_before);
        if let Some(account) = accounts::by_id(&tx, &id).await?.filter(is_overdue) {
            erasure::erase(call, &tx, &account).await?;
            audit::record(call, &tx, Event::Erased, None, None).await?;
        }
        tx.commit().await?;
        call.db.let_others_write(started).await;
    }
    Ok(())
}
