//! Asking for a new address. It stays pending until `verification` confirms it.

use super::{reauthentication, verification};
use crate::core::accounts::{self, Account, Email, email_key};
use crate::core::audit::{self, Event};
use crate::core::outbox::{self, Change, letters};
use crate::core::sessions::SignedIn;
use crate::core::tokens::{self, RESET_PASSWORD};
use crate::core::{Call, Refusal, Result, captcha};
use crate::ground::db::{Tx, sql};
use crate::ground::secret::Secret;
use crate::ground::words::say;

/// Answers alike whether or not another account has the address.
pub(crate) async fn request(
    call: &Call,
    player: &SignedIn,
    email: &str,
    current_password: Option<&Secret>,
    captcha: Option<&Secret>,
) -> Result<()> {
    call.limit(|limits| limits.verification).await?;
    player.require_full_account()?;
    captcha::check(call, captcha).await?;
    reauthentication::require_recent(call, player, current_password).await?;
    let email = Email::parse(email).map_err(|reason| Refusal::invalid("email", reason))?;
    let tx = call.db.begin().await?;
    let account = player.lock(&tx).await?;
    if account.email_verified && account.pending_email.is_none() && is_current(&account, &email) {
        return Err(Refusal::invalid("email", say!("reason-same-address")).into());
    }
    begin(call, &tx, &account, &email).await?;
    sql!("UPDATE users SET pending_session_id = $2 WHERE id = $1", account.id, player.session.id).run(&tx).await?;
    Ok(tx.commit().await?)
}

/// Asking for the current address again withdraws a pending change.
pub(crate) async fn begin(call: &Call, tx: &Tx, account: &Account, email: &Email) -> Result<()> {
    for other in [&account.email, &account.pending_email].into_iter().flatten().map(|address| email_key(address)) {
        if other != email.key() {
            tokens::withdraw_verification(tx, &account.id, Some(&other)).await?;
        }
    }
    if is_current(account, email) {
        accounts::set_pending_email(tx, &account.id, None).await?;
        return if account.email_verified {
            Ok(())
        } else {
            verification::send(call, tx, account, email.as_str()).await
        };
    }
    tokens::revoke(tx, &account.id, RESET_PASSWORD).await?;
    make_pending(call, tx, account, email).await?;
    outbox::notify(call, tx, account, Change::EmailChangeRequested { to: email.as_str() }).await?;
    audit::record(call, tx, Event::EmailChangeRequested, Some(&account.id), None).await
}

/// If another account has verified the address, its player is mailed, in place of telling this one.
pub(crate) async fn make_pending(call: &Call, tx: &Tx, account: &Account, email: &Email) -> Result<()> {
    accounts::set_pending_email(tx, &account.id, Some(email.as_str())).await?;
    match accounts::by_email(tx, email.as_str()).await?.filter(|owner| owner.email_verified) {
        Some(owner) => outbox::send(call, tx, &owner.id, email.as_str(), &letters::address_in_use(call, &owner)).await,
        None => verification::send(call, tx, account, email.as_str()).await,
    }
}

/// An address that an intruder asked for must not outlive the answer to the intrusion.
pub(super) async fn cancel_pending(tx: &Tx, account: &Account) -> Result<()> {
    if let Some(pending) = &account.pending_email {
        tokens::withdraw_verification(tx, &account.id, Some(&email_key(pending))).await?;
        accounts::set_pending_email(tx, &account.id, None).await?;
    }
    Ok(())
}

/// The same, unless this very session asked for it. Says whether it cancelled one.
pub(crate) async fn cancel_pending_of_others(tx: &Tx, player: &SignedIn, account: &Account) -> Result<bool> {
    let own = sql!("SELECT 1 FROM users WHERE id = $1 AND pending_session_id = $2", account.id, player.session.id);
    if account.pending_email.is_none() || own.exists(tx).await? {
        return Ok(false);
    }
    cancel_pending(tx, account).await.map(|()| true)
}

fn is_current(account: &Account, email: &Email) -> bool {
    account.email.as_deref().map(email_key) == Some(email.key())
}
