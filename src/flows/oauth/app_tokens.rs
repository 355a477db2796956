//! The tokens that an app gets.
//!
//! Without `play`, its access token is no JWT, so that nothing can take it for one. It names its session and its end
//! under a keyed hash, and only `read_access` reads it.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::Serialize;

use super::clients::{Client, Grant};
use super::id_token::{self, SignIn};
use super::tokens;
use crate::core::apps::{AppScope, Scopes};
use crate::core::sessions::SignedIn;
use crate::core::{App, Result};
use crate::ground::clock::whole_seconds;
use crate::ground::secret::{Digest, Secret};

const PREFIX: &str = "app_";

#[derive(Serialize)]
pub(crate) struct AppTokens {
    access_token: Secret,
    token_type: &'static str,
    expires_in: u64,
    scope: Scopes,
    #[serde(skip_serializing_if = "Option::is_none")]
    refresh_token: Option<Secret>,
    #[serde(skip_serializing_if = "Option::is_none")]
    id_token: Option<Secret>,
}

pub(super) async fn issue(
    app: &App,
    client: &Client,
    player: &SignedIn,
    refresh_token: Option<Secret>,
    sign_in: &SignIn,
    nonce: Option<&str>,
) -> Result<AppTokens> {
    let (scope, lifetime) = (player.session.scopes, app.config.lifetimes.access_token);
    let access_token = if scope.has(AppScope::Play) {
        tokens::access_token(app, player).await?
    } else {
        let text =
            format!("{PREFIX}{}_{}_{:x}", player.session.id, (app.now() + lifetime).seconds(), rand::random::<u64>());
        // Some libraries cut every access token at its dots, and fail if it has none.
        format!("{text}.{}", URL_SAFE_NO_PAD.encode(tag(app, &text).0)).into()
    };
    let mut id_token = None;
    if scope.has(AppScope::OpenId) {
        id_token = Some(id_token::sign(app, &client.id, player, sign_in, nonce, &access_token).await?);
    }
    let refresh_token = refresh_token.filter(|_| client.require_grant(Grant::RefreshToken).is_ok());
    Ok(AppTokens {
        access_token,
        token_type: "Bearer",
        expires_in: whole_seconds(lifetime),
        scope,
        refresh_token,
        id_token,
    })
}

pub(crate) struct AppAccess {
    pub(crate) session_id: String,
    /// Unix seconds.
    pub(super) expires_at: i64,
}

/// What such an access token says, if it is ours and has not expired.
pub(crate) fn read_access(app: &App, token: &str) -> Option<AppAccess> {
    let (text, given) = token.split_once('.')?;
    let mut parts = text.strip_prefix(PREFIX)?.split('_');
    let (session_id, expires_at) = (parts.next()?, parts.next()?.parse().ok()?);
    let is_good = tag(app, text).matches(&Digest(URL_SAFE_NO_PAD.decode(given).ok()?));
    (is_good && app.now().seconds() < expires_at).then(|| AppAccess { session_id: session_id.to_owned(), expires_at })
}

fn tag(app: &App, text: &str) -> Digest {
    app.keys.keyed_hash(&["app access token", text])
}
