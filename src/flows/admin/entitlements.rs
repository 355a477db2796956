//! Setting entitlements, and adding to them. The step that takes a `Tx` is also a client's.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::json;

use super::change::{self, NOT_AHEAD};
use crate::core::accounts::{Account, Entitlement};
use crate::core::audit::{self, Event};
use crate::core::events::{self, Kind};
use crate::core::{Call, FieldErrors, Refusal, Result, bans};
use crate::ground::db::{Tx, sql};
use crate::ground::text::one_line;

#[derive(Clone, Copy, Serialize)]
pub(crate) enum Change {
    Set(Entitlement),
    /// To the value that the account has, which may be the default.
    Add(i64),
    BackToDefault,
}

/// By name. Those that are not named stay as they are.
pub(crate) type Changes = BTreeMap<String, Change>;

pub(crate) async fn entitle(call: &Call, user_id: &str, changes: &Changes) -> Result<Account> {
    change::account(call, user_id, async |tx, account| entitle_in(call, tx, account, changes).await).await
}

/// All or nothing.
pub(crate) async fn entitle_in(call: &Call, tx: &Tx, account: &Account, changes: &Changes) -> Result<()> {
    validate(call, changes)?;
    let mut granted = account.entitlements.at(call.now());
    let (mut summary, mut news) = (Vec::new(), BTreeMap::new());
    for (name, change) in changes {
        let default = Entitlement { value: call.config.accounts.entitlements[name], expires_at: None };
        let old = granted.0.remove(name);
        let (new, words) = match *change {
            Change::Set(new) => (Some(new), format!("set to {}{}", new.value, bans::until(new.expires_at))),
            Change::Add(amount) => {
                let sum = add(name, old.unwrap_or(default), amount)?;
                (if amount == 0 { old } else { Some(sum) }, format!("{amount:+} to {}", sum.value))
            }
            Change::BackToDefault => (None, "back to its default".into()),
        };
        granted.0.extend(new.map(|new| (name.clone(), new)));
        if new != old {
            summary.push(format!("{name} {words}"));
            news.insert(name, new.unwrap_or(default));
        }
    }
    if summary.is_empty() {
        return Ok(());
    }
    let id = Some(account.id.as_str());
    sql!("UPDATE users SET entitlements = $2 WHERE id = $1", id, granted.to_column()?).run(tx).await?;
    audit::record(call, tx, Event::EntitlementsChanged, id, Some(&summary.join("; "))).await?;
    events::record(call, tx, Kind::EntitlementsChanged, id, json!({"entitlements": news})).await
}

fn validate(call: &Call, changes: &Changes) -> Result<()> {
    let known = &call.config.accounts.entitlements;
    let mut errors = FieldErrors::default();
    for (name, change) in changes {
        if !known.contains_key(name) {
            let names = known.keys().map(String::as_str).collect::<Vec<_>>().join(", ");
            let names = if names.is_empty() { "none" } else { &names };
            errors.add(
                &one_line(name, 100),
                format!("Not an entitlement. There are {names}; GWAR_ENTITLEMENTS adds more."),
            );
        } else if matches!(change, Change::Set(new) if new.expires_at.is_some_and(|end| end <= call.now())) {
            errors.add(name, NOT_AHEAD);
        }
    }
    errors.into_result()
}

fn add(name: &str, balance: Entitlement, amount: i64) -> Result<Entitlement, Refusal> {
    match balance.value.checked_add(amount) {
        // What was bought would be gone with the expiry.
        _ if balance.expires_at.is_some() => Err(Refusal::EntitlementExpires(name.into())),
        // A debt that an admin has set may be paid off in parts.
        Some(value) if value >= 0 || amount >= 0 => Ok(Entitlement { value, expires_at: None }),
        None if amount > 0 => Err(Refusal::EntitlementOverflow(name.into())),
        _ => Err(Refusal::InsufficientBalance(name.into())),
    }
}
