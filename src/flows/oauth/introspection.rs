//! What a registered client may ask about a token (RFC 7662), and ending its session (RFC 7009).

use super::clients::{Client, access};
use super::{app_tokens, tokens};
use crate::core::audit::Event;
use crate::core::sessions::{self, Lookup, SignedIn, refresh};
use crate::core::{App, Call, Refusal, Result};
use crate::flows::entrance::sign_out;
use crate::ground::secret::Secret;

pub(crate) struct ActiveToken {
    pub(crate) player: SignedIn,
    pub(crate) token_type: &'static str,
    /// Unix seconds.
    pub(crate) issued_at: i64,
    pub(crate) expires_at: i64,
}

/// A refresh token is active only to a client that asks for that kind, so that no game server takes one for a bearer token.
pub(crate) async fn introspect(
    app: &App,
    client: &Client,
    token: &Secret,
    asks_for_refresh_token: bool,
) -> Result<Option<ActiveToken>> {
    if client.public {
        return Err(Refusal::InvalidClient.into());
    }
    if let Some(active) = of_any_kind(app, token).await?.filter(|active| client.may_handle(&active.player.session)) {
        // A player whose game only ever talks to its own server is still using the session.
        app.touches.note(&app.config.lifetimes, &active.player.session, app.now());
        return Ok(Some(active));
    }
    if asks_for_refresh_token
        && let Some(player) = refresh::holder(app, token).await?
        && client.may_handle(&player.session)
        && refresh::is_unused(app, &player.session, token).await?
    {
        return Ok(Some(for_whole_session(player, "refresh_token")));
    }
    Ok(None)
}

/// Ends the session behind a token of any kind, or a client's own token.
///
/// One that is unknown, or not this client's to end, is no error: the answer tells nothing about it.
pub(crate) async fn revoke(call: &Call, client: &Client, token: &Secret) -> Result<()> {
    let player = match of_any_kind(call, token).await? {
        Some(active) => Some(active.player),
        None => refresh::holder(call, token).await?,
    };
    match player {
        Some(player) if client.may_handle(&player.session) => {
            sign_out::end(call, &player.account.id, &player.session.id, Event::SessionEnded).await.map(drop)
        }
        Some(_) => Ok(()),
        None => access::revoke(call, client, token).await,
    }
}

async fn of_any_kind(app: &App, token: &Secret) -> Result<Option<ActiveToken>> {
    let Some(access) = app_tokens::read_access(app, token.expose()) else {
        return bearer(app, token).await;
    };
    let (expires_at, lifetime) = (access.expires_at, app.config.lifetimes.access_token.as_secs().cast_signed());
    let player = sessions::find(app, &Lookup::Id(access.session_id)).await?;
    Ok(player.map(|player| ActiveToken { player, token_type: "Bearer", issued_at: expires_at - lifetime, expires_at }))
}

/// A token that this API accepts.
pub(crate) async fn bearer(app: &App, token: &Secret) -> Result<Option<ActiveToken>> {
    let Some(access) = tokens::read_access(app, token.expose()).await? else {
        let player = sessions::find(app, &Lookup::of_token(token.expose())).await?;
        return Ok(player.map(|player| for_whole_session(player, "Bearer")));
    };
    let player = sessions::find(app, &Lookup::Id(access.sid)).await?;
    Ok(player.map(|player| ActiveToken { player, token_type: "Bearer", issued_at: access.iat, expires_at: access.exp }))
}

fn for_whole_session(player: SignedIn, token_type: &'static str) -> ActiveToken {
    ActiveToken {
        issued_at: player.session.created_at.seconds(),
        expires_at: player.session.expires_at.seconds(),
        player,
        token_type,
    }
}
