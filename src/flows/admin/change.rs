//! What the operators' changes to an account share. One that changes nothing is not audited.

use crate::core::accounts::{self, Account, is_address};
use crate::core::{Actor, Call, Refusal, Result};
use crate::ground::db::Tx;
use crate::ground::text::{one_line, trim_pasted};

pub(super) const NOT_AHEAD: &str = "The end must be in the future.";

/// Runs `change` on the locked account, and answers with the account as it has left it.
pub(super) async fn account(
    call: &Call,
    user_id: &str,
    change: impl AsyncFnOnce(&Tx, &Account) -> Result<()>,
) -> Result<Account> {
    let tx = call.db.begin().await?;
    change(&tx, &accounts::lock(&tx, user_id).await?).await?;
    let changed = accounts::lock(&tx, user_id).await?;
    tx.commit().await?;
    Ok(as_seen_by(&call.actor, changed))
}

/// Only admins and the command line act on staff.
pub(crate) fn is_below(actor: &Actor, account: &Account) -> bool {
    actor.has_full_power() || !account.role.is_staff()
}

pub(super) fn ensure_below_actor(call: &Call, account: &Account) -> Result<()> {
    if is_below(&call.actor, account) { Ok(()) } else { Err(Refusal::StaffAccount.into()) }
}

/// A moderator sees no address. Every account that this wing hands out passes through here.
pub(super) fn as_seen_by(actor: &Actor, mut account: Account) -> Account {
    if !actor.has_full_power() {
        (account.email, account.pending_email) = (None, None);
        account.external_id.take_if(|id| is_address(id));
    }
    account
}

/// What staff have typed, on one line.
pub(super) fn text(typed: &str, what: &str, longest: usize) -> Result<String, String> {
    let text = trim_pasted(&one_line(typed, usize::MAX)).to_owned();
    let fits = (1..=longest).contains(&text.chars().count());
    if fits { Ok(text) } else { Err(format!("Give a {what} of 1 to {longest} characters.")) }
}
