//! Who may ban or restrict whom, and lift it again. The steps that take a `Tx` are also a client's.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::change::{self, NOT_AHEAD};
use crate::core::accounts::{self, Account, Ban, MOST_RESTRICTIONS, WHOLE_ACCOUNT};
use crate::core::{Actor, Call, FieldErrors, Refusal, Result, bans};
use crate::ground::clock::Timestamp;
use crate::ground::db::Tx;
use crate::ground::named::{SHORT_NAME, is_short_name};
use crate::ground::text::trim_pasted;

const LONGEST_REASON: usize = 500;

#[derive(Serialize, Deserialize, ToSchema)]
pub(crate) struct NewBan {
    /// The player reads it.
    #[schema(example = "Botting")]
    pub(crate) reason: String,
    /// Without it, the ban lasts until it is lifted.
    pub(crate) expires_at: Option<Timestamp>,
    /// Makes it a restriction, such as `chat` or `trade`, which leaves the player signed in.
    pub(crate) scope: Option<String>,
}

/// Replaces any earlier one of its scope. Without a scope, it ends the player's sessions.
pub(crate) async fn ban(call: &Call, user_id: &str, new: &NewBan) -> Result<Account> {
    change::account(call, user_id, async |tx, account| ban_in(call, tx, account, new).await).await
}

pub(crate) async fn unban(call: &Call, user_id: &str, scope: Option<&str>) -> Result<Account> {
    change::account(call, user_id, async |tx, account| unban_in(call, tx, account, scope).await).await
}

pub(crate) async fn ban_in(call: &Call, tx: &Tx, account: &Account, new: &NewBan) -> Result<()> {
    change::ensure_below_actor(call, account)?;
    let mut errors = FieldErrors::default();
    let reason = errors.take("reason", change::text(&new.reason, "reason", LONGEST_REASON)).unwrap_or_default();
    let scope = errors.take("scope", parse_scope(new.scope.as_deref())).unwrap_or_default();
    if new.expires_at.is_some_and(|end| end <= call.now()) {
        errors.add("expires_at", NOT_AHEAD);
    }
    errors.into_result()?;

    let earlier = account.ban_of_scope(&scope, call.now());
    // An admin's ban stays one, whoever extends it.
    let liftable = !call.actor.has_full_power() && earlier.as_ref().is_none_or(|earlier| earlier.liftable);
    let ban = Ban { reason, expires_at: new.expires_at, liftable };
    if let Some(earlier) = earlier.as_ref().filter(|earlier| earlier.outlasts(&ban)) {
        ensure_may_lift(call, earlier)?;
    }
    if scope == WHOLE_ACCOUNT {
        accounts::ensure_not_last_admin(call, tx, account).await?;
    } else if earlier.is_none() && account.restrictions.ends(call.now()).len() >= MOST_RESTRICTIONS {
        return Err(
            Refusal::invalid("scope", format!("An account has {MOST_RESTRICTIONS} restrictions at most.")).into()
        );
    }
    bans::impose(call, tx, account, &scope, &ban).await
}

/// Without a scope, it leaves the restrictions.
pub(crate) async fn unban_in(call: &Call, tx: &Tx, account: &Account, scope: Option<&str>) -> Result<()> {
    change::ensure_below_actor(call, account)?;
    let scope = parse_scope(scope).map_err(|reason| Refusal::invalid("scope", reason))?;
    let Some(ban) = account.ban_of_scope(&scope, call.now()) else { return Ok(()) };
    ensure_may_lift(call, &ban)?;
    bans::lift(call, tx, account, &scope).await
}

pub(crate) fn may_lift(actor: &Actor, ban: &Ban) -> bool {
    ban.liftable || !matches!(actor, Actor::Moderator(_))
}

fn ensure_may_lift(call: &Call, ban: &Ban) -> Result<()> {
    if may_lift(&call.actor, ban) { Ok(()) } else { Err(Refusal::AdminsBan.into()) }
}

pub(crate) fn parse_scope(typed: Option<&str>) -> Result<String, String> {
    let Some(typed) = typed else { return Ok(WHOLE_ACCOUNT.into()) };
    Some(trim_pasted(typed).to_lowercase()).filter(|scope| is_short_name(scope)).ok_or_else(|| SHORT_NAME.into())
}
