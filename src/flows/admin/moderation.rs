//! The changes that only an operator makes to an account. One that changes nothing is not audited.

use std::collections::BTreeMap;

use serde::Serialize;
use utoipa::ToSchema;

use crate::core::accounts::{self, Account, Entitlement, Entitlements, Role, ways_in};
use crate::core::audit::{self, Event};
use crate::core::throttle::failures;
use crate::core::{App, Call, FieldErrors, Refusal, Result, restoration, sessions};
use crate::flows::account::{reset, verification};
use crate::ground::clock::Timestamp;
use crate::ground::db::{Tx, sql};
use crate::ground::text::{one_line, trim_pasted};

const LONGEST_REASON: usize = 500;
const NOT_AHEAD: &str = "The end must be in the future.";

pub(crate) async fn set_role(call: &Call, user_id: &str, role: Role) -> Result<Account> {
    let (tx, account) = begin(call, user_id).await?;
    if account.role == role {
        return Ok(account);
    }
    if account.guest && role != Role::User {
        return Err(Refusal::invalid("role", "A guest must become a full account first.").into());
    }
    accounts::ensure_not_last_admin(call, &tx, &account).await?;
    sql!("UPDATE users SET role = $2 WHERE id = $1", user_id, role.as_str()).run(&tx).await?;
    finish(call, tx, user_id, Event::RoleChanged, Some(&format!("from {} to {role}", account.role))).await
}

/// Ends the player's sessions, and replaces any earlier ban. The player sees `reason` when they try to sign in.
pub(crate) async fn ban(call: &Call, user_id: &str, reason: &str, expires_at: Option<Timestamp>) -> Result<Account> {
    let reason = one_line(reason, usize::MAX);
    let reason = trim_pasted(&reason);
    let mut errors = FieldErrors::default();
    if !(1..=LONGEST_REASON).contains(&reason.chars().count()) {
        errors.add("reason", format!("Give a reason of 1 to {LONGEST_REASON} characters."));
    }
    if expires_at.is_some_and(|end| end <= call.now()) {
        errors.add("expires_at", NOT_AHEAD);
    }
    errors.into_result()?;

    let (tx, account) = begin(call, user_id).await?;
    accounts::ensure_not_last_admin(call, &tx, &account).await?;
    if account.ban_at(call.now()).is_none() {
        ways_in::release_held(&tx, user_id).await?;
    }
    sql!("UPDATE users SET ban_reason = $2, ban_expires_at = $3 WHERE id = $1", user_id, reason, expires_at)
        .run(&tx)
        .await?;
    sessions::end_all(&tx, user_id, None).await?;
    finish(call, tx, user_id, Event::Banned, Some(&format!("{reason}{}", until(expires_at)))).await
}

pub(crate) async fn unban(call: &Call, user_id: &str) -> Result<Account> {
    let (tx, account) = begin(call, user_id).await?;
    if account.ban_at(call.now()).is_none() {
        return Ok(account);
    }
    sql!("UPDATE users SET ban_reason = NULL, ban_expires_at = NULL WHERE id = $1", user_id).run(&tx).await?;
    finish(call, tx, user_id, Event::Unbanned, None).await
}

/// Sets the named entitlements and leaves the others. `None` brings back the default.
pub(crate) async fn entitle(
    call: &Call,
    user_id: &str,
    changes: &BTreeMap<String, Option<Entitlement>>,
) -> Result<Account> {
    let known = &call.config.accounts.entitlements;
    let mut errors = FieldErrors::default();
    for (name, change) in changes {
        if !known.contains_key(name) {
            let names = known.keys().map(String::as_str).collect::<Vec<_>>().join(", ");
            errors.add(
                &one_line(name, 100),
                format!("Not an entitlement. There are {names}; GWAR_ENTITLEMENTS adds more."),
            );
        } else if change.and_then(|change| change.expires_at).is_some_and(|end| end <= call.now()) {
            errors.add(name, NOT_AHEAD);
        }
    }
    errors.into_result()?;

    let (tx, account) = begin(call, user_id).await?;
    let mut granted = still_granted(call, &account);
    let mut summary = Vec::new();
    for (name, change) in changes {
        match change {
            Some(new) if granted.0.insert(name.clone(), *new) != *change => {
                summary.push(format!("{name} set to {}{}", new.value, until(new.expires_at)));
            }
            None if granted.0.remove(name).is_some() => summary.push(format!("{name} back to its default")),
            _ => {}
        }
    }
    if summary.is_empty() {
        return Ok(account);
    }
    sql!("UPDATE users SET entitlements = $2 WHERE id = $1", user_id, granted.to_column()?).run(&tx).await?;
    finish(call, tx, user_id, Event::EntitlementsChanged, Some(&summary.join("; "))).await
}

pub(super) fn still_granted(app: &App, account: &Account) -> Entitlements {
    let own = &account.entitlements;
    Entitlements(own.0.keys().filter_map(|name| Some((name.clone(), own.granted(name, app.now())?))).collect())
}

/// Forgets every failed login and wrong code.
pub(crate) async fn unlock(call: &Call, user_id: &str) -> Result<Account> {
    let (tx, _) = begin(call, user_id).await?;
    failures::clear_all(&tx, user_id).await?;
    finish(call, tx, user_id, Event::Unlocked, None).await
}

/// Vouches for the address that waits to be verified: the pending one, else the account's own.
pub(crate) async fn verify_email(call: &Call, user_id: &str) -> Result<Account> {
    let (tx, account) = begin(call, user_id).await?;
    match account.unverified_email() {
        Some(address) => verification::mark_verified(call, &tx, &account, address).await?,
        None if account.email.is_none() => {
            return Err(Refusal::invalid("email", "This account has no email address.").into());
        }
        None => {}
    }
    commit(tx, user_id).await
}

#[derive(Serialize, ToSchema)]
pub(crate) struct ResetLink {
    pub(crate) link: String,
    expires_at: Timestamp,
}

pub(crate) async fn reset_link(call: &Call, user_id: &str) -> Result<ResetLink> {
    let expires_at = call.now() + call.config.lifetimes.reset;
    Ok(ResetLink { link: reset::link_for(call, user_id).await?, expires_at })
}

/// Undoes a deletion within its grace period.
pub(crate) async fn restore(call: &Call, user_id: &str) -> Result<Account> {
    let (tx, account) = begin(call, user_id).await?;
    if restoration::is_past_grace(call, &account) {
        return Err(Refusal::NotFound.into());
    }
    if account.deleted_at.is_some() {
        restoration::restore(call, &tx, &account).await?;
    }
    commit(tx, user_id).await
}

async fn begin(call: &Call, user_id: &str) -> Result<(Tx, Account)> {
    let tx = call.db.begin().await?;
    let account = accounts::lock(&tx, user_id).await?;
    Ok((tx, account))
}

async fn finish(call: &Call, tx: Tx, user_id: &str, event: Event, detail: Option<&str>) -> Result<Account> {
    audit::record(call, &tx, event, Some(user_id), detail).await?;
    commit(tx, user_id).await
}

/// Answers with the account as the change has left it.
async fn commit(tx: Tx, user_id: &str) -> Result<Account> {
    let account = accounts::lock(&tx, user_id).await?;
    tx.commit().await?;
    Ok(account)
}

fn until(end: Option<Timestamp>) -> String {
    end.map(|end| format!(" (until {})", end.date_time())).unwrap_or_default()
}
