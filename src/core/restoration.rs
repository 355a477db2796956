//! How long a deleted account can come back, and bringing it back.

use super::accounts::Account;
use super::audit::{self, Event};
use super::events::{self, Kind};
use super::outbox::Change;
use super::{App, Call, Result, outbox};
use crate::ground::clock::Timestamp;
use crate::ground::db::{Tx, sql};

/// When a deleted account can no longer be restored.
pub(crate) fn grace_ends(app: &App, account: &Account) -> Option<Timestamp> {
    account.deleted_at.map(|deleted_at| deleted_at + app.config.lifetimes.deletion_grace)
}

/// Such an account is gone, even if the sweeper has not come yet.
pub(crate) fn is_past_grace(app: &App, account: &Account) -> bool {
    grace_ends(app, account).is_some_and(|end| end <= app.now())
}

pub(crate) async fn restore(call: &Call, tx: &Tx, account: &Account) -> Result<()> {
    sql!("UPDATE users SET deleted_at = NULL WHERE id = $1", account.id).run(tx).await?;
    outbox::notify(call, tx, account, Change::Restored).await?;
    events::announce(call, tx, Kind::Restored, &account.id).await?;
    audit::record(call, tx, Event::Restored, Some(&account.id), None).await
}
