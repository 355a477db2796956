//! A signed-in player changes the password, or sets a first one.

use super::{email, reauthentication};
use crate::core::audit::{self, Event};
use crate::core::outbox::{self, Change};
use crate::core::passwords::NewPassword;
use crate::core::sessions::{self, SignedIn};
use crate::core::{Call, FieldErrors, Refusal, Result, accounts, tokens};
use crate::ground::secret::Secret;
use crate::ground::words::say;

pub(crate) struct Changed {
    /// A pending address is pending no more.
    pub(crate) cancelled_address: bool,
}

/// `new` is the password and, from a page, its confirmation. Other sessions end.
pub(crate) async fn change(
    call: &Call,
    player: &SignedIn,
    current: Option<&Secret>,
    new: (&Secret, Option<&Secret>),
) -> Result<Changed> {
    player.require_first_party()?;
    player.require_full_account()?;
    let account = &player.account;
    let current = current.filter(|current| account.has_password && !current.is_empty());
    match current {
        Some(current) => reauthentication::require_password(call, player, current).await?,
        None if account.has_password => return Err(Refusal::IncorrectPassword.into()),
        None => reauthentication::require_recent(call, player, None).await?,
    }
    let mut errors = FieldErrors::default();
    let personal = [Some(account.username.as_str()), account.email.as_deref(), account.pending_email.as_deref()];
    let password = NewPassword::parse(&mut errors, "new_password", new, &personal, &call.config).ok_or(errors)?;
    if current.is_some_and(|current| password.equals(current)) {
        return Err(Refusal::invalid("new_password", say!("reason-same-password")).into());
    }
    let hash = password.screen_and_hash(call, "new_password").await?;

    let tx = call.db.begin().await?;
    let account = player.lock(&tx).await?;
    accounts::set_password_hash(&tx, &account.id, &hash).await?;
    tokens::revoke(&tx, &account.id, tokens::RESET_PASSWORD).await?;
    // A new password is how a player answers a change of address that was not theirs. A first password and a first
    // address from one session are only two steps of one plan.
    let cancelled_address = if account.has_password || account.email.is_some() {
        email::cancel_pending(&tx, &account).await?;
        account.pending_email.is_some()
    } else {
        email::cancel_pending_of_others(&tx, player, &account).await?
    };
    sessions::end_all(&tx, &account.id, Some(&player.session.id)).await?;
    outbox::notify(call, &tx, &account, Change::PasswordChanged).await?;
    audit::record(call, &tx, Event::PasswordChanged, Some(&account.id), None).await?;
    tx.commit().await?;
    Ok(Changed { cancelled_address })
}
