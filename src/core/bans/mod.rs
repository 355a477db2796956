//! Putting a ban or a restriction on an account and taking it off. Who may do so is the caller's business.

pub(crate) mod holds;

use serde_json::json;

use super::accounts::{self, Account, Ban, Bans, WHOLE_ACCOUNT};
use super::audit::{self, Event};
use super::events::{self, Kind};
use super::{Actor, Call, Refusal, Result, sessions};
use crate::ground::clock::Timestamp;
use crate::ground::db::{Tx, sql};

/// Replaces any earlier one of that scope. `account` must be locked, and current.
pub(crate) async fn impose(call: &Call, tx: &Tx, account: &Account, scope: &str, ban: &Ban) -> Result<()> {
    let id = Some(account.id.as_str());
    if !account.is_banned_or_restricted(call.now()) {
        holds::release(tx, &account.id).await?;
    }
    store(call, tx, account, scope, Some(ban)).await?;
    let (why, expires_at) = (format!("{}{}", ban.reason, until(ban.expires_at)), ban.expires_at);
    if scope == WHOLE_ACCOUNT {
        audit::record(call, tx, Event::Banned, id, Some(&why)).await?;
        events::record(call, tx, Kind::Banned, id, json!({"expires_at": expires_at})).await?;
        return sessions::revoke_all(call, tx, &account.id).await.map(drop);
    }
    audit::record(call, tx, Event::Restricted, id, Some(&format!("{scope}: {why}"))).await?;
    events::record(call, tx, Kind::Restricted, id, json!({"scope": scope, "expires_at": expires_at})).await
}

pub(crate) async fn lift(call: &Call, tx: &Tx, account: &Account, scope: &str) -> Result<()> {
    let id = Some(account.id.as_str());
    store(call, tx, account, scope, None).await?;
    if scope == WHOLE_ACCOUNT {
        audit::record(call, tx, Event::Unbanned, id, None).await?;
        return events::announce(call, tx, Kind::Unbanned, &account.id).await;
    }
    audit::record(call, tx, Event::Unrestricted, id, Some(scope)).await?;
    events::record(call, tx, Kind::Unrestricted, id, json!({"scope": scope})).await
}

async fn store(call: &Call, tx: &Tx, account: &Account, scope: &str, ban: Option<&Ban>) -> Result<()> {
    let update = if scope == WHOLE_ACCOUNT {
        let (reason, end) = (ban.map(|ban| &ban.reason), ban.and_then(|ban| ban.expires_at));
        let update = "UPDATE users SET ban_reason = $2, ban_expires_at = $3, ban_liftable = $4 WHERE id = $1";
        sql!(update, account.id, reason, end, ban.map(|ban| ban.liftable))
    } else {
        let mut restrictions = account.restrictions.at(call.now());
        restrictions.0.remove(scope);
        restrictions.0.extend(ban.map(|ban| (scope.to_owned(), ban.clone())));
        sql!("UPDATE users SET restrictions = $2 WHERE id = $1", account.id, restrictions.to_column()?)
    };
    update.run(tx).await?;
    Ok(())
}

/// Gives an account another's bans. Of two with one scope the longer holds, and it is an admin's if either was.
pub(crate) async fn pass_on(call: &Call, tx: &Tx, bans: &Bans, heir_id: &str) -> Result<()> {
    let call = Call::local(call.app.clone(), Actor::System);
    for (scope, ban) in &bans.at(call.now()).0 {
        let heir = accounts::lock(tx, heir_id).await?;
        let own = heir.ban_of_scope(scope, call.now());
        let liftable = ban.liftable && own.as_ref().is_none_or(|own| own.liftable);
        let longer = own.as_ref().filter(|own| !ban.outlasts(own)).unwrap_or(ban);
        if own.as_ref().is_none_or(|own| ban.outlasts(own) || own.liftable != liftable) {
            impose(&call, tx, &heir, scope, &Ban { liftable, ..longer.clone() }).await?;
        }
    }
    Ok(())
}

/// Call when an account gets an identity: what lay on that identity now lies on the account.
///
/// An account that is not new is refused a banned identity, so that linking one never costs a player their own.
pub(crate) async fn inherit(call: &Call, tx: &Tx, identity: [&str; 3], heir_id: &str, is_new: bool) -> Result<()> {
    let bans = holds::take(call, tx, identity).await?;
    match bans.0.get(WHOLE_ACCOUNT) {
        Some(ban) if !is_new => Err(Refusal::Banned(ban.clone()).into()),
        _ => pass_on(call, tx, &bans, heir_id).await,
    }
}

/// For the trail.
pub(crate) fn until(end: Option<Timestamp>) -> String {
    end.map(|end| format!(" (until {})", end.date_time())).unwrap_or_default()
}
