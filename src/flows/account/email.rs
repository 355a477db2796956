//! Asking for a new address. It stays pending until `verification` confirms it.

use super::{reauthentication, verification};
use crate::core::accounts::{self, Account, Email, email_key};
use crate::core::audit::{self, Event};
use crate::core::outbox;
use crate::core::outbox::letters::{self, Change};
use crate::core::sessions::SignedIn;
use crate::core::tokens::{self, RESET_PASSWORD, VERIFY_EMAIL};
use crate::core::{Call, Refusal, Result};
use crate::ground::db::{Tx, sql};
use crate::ground::secret::Secret;

/// Answers alike whether or not another account has the address.
pub(crate) async fn request(
    call: &Call,
    player: &SignedIn,
    email: &str,
    current_password: Option<&Secret>,
) -> Result<()> {
    call.limit(|limits| limits.verification).await?;
    player.require_full_account()?;
    reauthentication::require_recent(call, player, current_password).await?;
    let email = Email::parse(email).map_err(|reason| Refusal::invalid("email", reason))?;
    let tx = call.db.begin().await?;
    let account = player.lock(&tx).await?;
    if account.email_verified && account.pending_email.is_none() && is_current(&account, &email) {
        return Err(Refusal::invalid("email", "This is already your address.").into());
    }
    begin(call, &tx, &account, &email).await?;
    Ok(tx.commit().await?)
}

/// Asking for the current address again withdraws a pending change.
pub(crate) async fn begin(call: &Call, tx: &Tx, account: &Account, email: &Email) -> Result<()> {
    sql!(
        "DELETE FROM tokens WHERE user_id = $1 AND purpose = $2 AND recipient <> $3",
        account.id,
        VERIFY_EMAIL.0,
        email.key()
    )
    .run(tx)
    .await?;
    if is_current(account, email) {
        accounts::set_pending_email(tx, &account.id, None).await?;
        return if account.email_verified {
            Ok(())
        } else {
            verification::send(call, tx, account, email.as_str()).await
        };
    }
    accounts::set_pending_email(tx, &account.id, Some(email.as_str())).await?;
    tokens::revoke(tx, &account.id, RESET_PASSWORD).await?;
    match accounts::by_email(tx, email.as_str()).await?.filter(|owner| owner.email_verified) {
        Some(owner) => {
            outbox::send(call, tx, &owner.id, email.as_str(), &letters::address_in_use(call, &owner)).await?;
        }
        None => verification::send(call, tx, account, email.as_str()).await?,
    }
    outbox::notify(call, tx, account, Change::EmailChangeRequested { to: email.as_str() }).await?;
    audit::record(call, tx, Event::EmailChangeRequested, Some(&account.id), None).await
}

fn is_current(account: &Account, email: &Email) -> bool {
    account.email.as_deref().map(email_key) == Some(email.key())
}
