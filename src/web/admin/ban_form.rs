//! The form for a ban or a restriction. It replaces the one of the same scope, so it starts from that.

use super::end;
use crate::core::accounts::{Account, Ban, WHOLE_ACCOUNT};
use crate::core::{Call, Refusal, Result};
use crate::flows::admin::bans::{self, NewBan};
use crate::web::Form;

/// In place of a length of time, it keeps the end.
const SAME_END: &str = "same";

fn replaced(call: &Call, account: &Account, scope: Option<&str>) -> Option<Ban> {
    account.ban_of_scope(&bans::parse_scope(scope).ok()?, call.now())
}

pub(super) fn prefilled(call: &Call, account: &Account, scope: Option<&str>, form: Form) -> Form {
    let Some(ban) = replaced(call, account, scope) else { return form };
    form.or("reason", &ban.reason).or("for", if ban.expires_at.is_some() { SAME_END } else { "" })
}

/// The ban, or else the restrictions, that the page could replace.
pub(super) fn in_force(call: &Call, account: &Account, restricts: bool) -> Vec<(String, Ban)> {
    account.bans_at(call.now()).0.into_iter().filter(|(scope, _)| (scope != WHOLE_ACCOUNT) == restricts).collect()
}

pub(super) fn read(call: &Call, account: &Account, scope: Option<&str>, form: &Form) -> Result<NewBan> {
    let earlier = replaced(call, account, scope);
    // An empty time would extend it for good, and the moderator could not take that back.
    if earlier.as_ref().is_some_and(|earlier| !bans::may_lift(&call.actor, earlier)) {
        return Err(Refusal::invalid("scope", "An admin has set this one, so only an admin can change it here.").into());
    }
    let expires_at = if form.value("for").trim().eq_ignore_ascii_case(SAME_END) {
        earlier
            .ok_or_else(|| Refusal::invalid("for", "There is no earlier end to keep. Give a length of time."))?
            .expires_at
    } else {
        end(call, form)?
    };
    Ok(NewBan { reason: form.value("reason").into(), expires_at, scope: scope.map(str::to_owned) })
}
