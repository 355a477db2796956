//! What a player may learn of other players: a name for an id, and an id for a name.

use crate::core::accounts::{Account, Card, Wanted};
use crate::core::sessions::SignedIn;
use crate::core::{Call, Refusal, Result};

/// Without the unknown and the deleted.
pub(crate) async fn look_up(call: &Call, player: &SignedIn, ids: &[String], usernames: &[String]) -> Result<Vec<Card>> {
    call.limit_for(&player.account.id, call.address, |limits| limits.lookup).await?;
    let found = Wanted { ids, usernames, ..Wanted::default() }.find(call).await?;
    Ok(found.iter().filter_map(Account::card).collect())
}

pub(crate) async fn of(call: &Call, player: &SignedIn, id: String) -> Result<Card> {
    Ok(look_up(call, player, &[id], &[]).await?.pop().ok_or(Refusal::NotFound)?)
}
