//! Trading a refresh token for a new pair. `core::sessions::refresh` says when a token may be used again.

use super::clients;
use super::tokens::{self, TokenPair};
use crate::core::audit::{self, Event};
use crate::core::sessions::{self, SignedIn, refresh};
use crate::core::{Call, Refusal, Result};
use crate::ground::db::Tx;
use crate::ground::secret::Secret;

/// `client_id` is who asks, if that is a registered client. A token that was copied ends the session.
pub(crate) async fn trade(call: &Call, token: &Secret, client_id: Option<&str>) -> Result<(TokenPair, SignedIn)> {
    let arrived = call.now();
    let origin = refresh::Origin::of(call, token).await?.ok_or(Refusal::InvalidRefreshToken)?;
    call.take_place(|queues| &queues.refreshes)?;
    let tx = call.db.begin().await?;
    let player = origin.live_session(call, &tx).await?.ok_or(Refusal::InvalidRefreshToken)?;
    let (user_id, session) = (&player.account.id, &player.session);
    if !may_refresh(&tx, client_id, session.client_id.as_deref()).await? {
        return Err(Refusal::InvalidRefreshToken.into());
    }
    call.limit_account(user_id, |limits| limits.api)?;
    tx.lock(user_id).await?;
    let Some(next) = refresh::trade(call, &tx, session, token, arrived).await? else {
        sessions::end(&tx, user_id, &session.id).await?;
        audit::record(call, &tx, Event::RefreshTokenReused, Some(user_id), None).await?;
        tx.commit().await?;
        return Err(Refusal::InvalidRefreshToken.into());
    };
    tx.commit().await?;
    call.touches.note_written(&call.config.lifetimes, session, arrived);
    // Should this fail, the client's retry works, as after a lost answer.
    Ok((tokens::pair(call, &player, next).await?, player))
}

/// A device's token is for its own client, which must have proved its secret if it has one.
async fn may_refresh(tx: &Tx, asking: Option<&str>, own: Option<&str>) -> Result<bool> {
    Ok(match (asking, own) {
        (_, None) => true,
        (Some(asking), Some(own)) => asking == own,
        (None, Some(own)) => clients::by_id(tx, own).await?.is_some_and(|client| client.public),
    })
}
