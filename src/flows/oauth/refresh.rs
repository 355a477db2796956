//! Trading a refresh token for a new pair. `core::sessions::refresh` says when a token may be used again.

use super::clients::{self, Client, Grant};
use super::tokens::{self, TokenPair};
use crate::core::audit::{self, Event};
use crate::core::sessions::{self, Session, SignedIn, refresh};
use crate::core::{Call, Refusal, Result};
use crate::ground::db::Tx;
use crate::ground::secret::Secret;

/// `client` is who asks, if that is a registered client. A token that was copied ends the session.
pub(crate) async fn trade(call: &Call, token: &Secret, client: Option<&Client>) -> Result<(TokenPair, SignedIn)> {
    client.map_or(Ok(()), |client| client.require_grant(Grant::RefreshToken))?;
    let arrived = call.now();
    let origin = refresh::Origin::of(call, token).await?.ok_or(Refusal::InvalidRefreshToken)?;
    call.take_place(|queues| &queues.refreshes)?;
    let tx = call.db.begin().await?;
    let player = origin.live_session(call, &tx).await?.ok_or(Refusal::InvalidRefreshToken)?;
    let (user_id, session) = (&player.account.id, &player.session);
    if !may_refresh(call, &tx, client, session).await? {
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
async fn may_refresh(call: &Call, tx: &Tx, asking: Option<&Client>, session: &Session) -> Result<bool> {
    // One from a borrowed way in was handed on to the game, which is no client.
    Ok(match (asking, session.client_id.as_deref().filter(|_| session.method == "device")) {
        (_, None) => true,
        (Some(asking), Some(own)) => asking.id == own,
        (None, Some(own)) => clients::by_id(call, tx, own)
            .await?
            .is_some_and(|client| client.public && client.require_grant(Grant::RefreshToken).is_ok()),
    })
}
