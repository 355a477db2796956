//! The ID token, which tells an app who has signed in. It comes back only as a hint.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use super::tokens::issuer;
use super::userinfo::UserInfo;
use crate::core::sessions::SignedIn;
use crate::core::{App, Refusal, Result, signing};
use crate::ground::clock::Timestamp;
use crate::ground::config::Algorithm;
use crate::ground::db::{On, from_row, sql};
use crate::ground::secret::{Digest, Secret, new_id};

/// What every ID token of one session says of its sign-in.
pub(super) struct SignIn {
    pub(super) sid: String,
    pub(super) auth_time: Timestamp,
}

from_row!(SignIn { sid, auth_time });

impl SignIn {
    pub(super) async fn of(on: impl Into<On<'_>>, session_id: &str) -> Result<Self> {
        let found = sql!("SELECT sid, auth_time FROM sessions WHERE id = $1", session_id).first(on).await?;
        Ok(found.ok_or(Refusal::InvalidRefreshToken)?)
    }
}

/// The scopes' claims are here too, since many apps never call `userinfo`.
#[derive(Serialize)]
struct Claims<'a> {
    iss: String,
    aud: &'a str,
    jti: String,
    iat: i64,
    exp: i64,
    auth_time: i64,
    sid: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    nonce: Option<&'a str>,
    at_hash: String,
    #[serde(flatten)]
    player: UserInfo<'a>,
}

pub(super) async fn sign(
    app: &App,
    client_id: &str,
    player: &SignedIn,
    sign_in: &SignIn,
    nonce: Option<&str>,
    access_token: &Secret,
) -> Result<Secret> {
    let now = app.now();
    let claims = Claims {
        iss: issuer(app),
        aud: client_id,
        jti: new_id(),
        // Not set back, as a ticket's is: apps compare it with `auth_time`.
        iat: now.seconds(),
        exp: (now + app.config.lifetimes.access_token).seconds(),
        auth_time: sign_in.auth_time.seconds(),
        sid: &sign_in.sid,
        nonce,
        at_hash: URL_SAFE_NO_PAD.encode(&Digest::of(access_token.expose()).0[..16]),
        player: UserInfo::of(app, player),
    };
    Ok(signing::sign(app, Algorithm::Rs256, &claims).await?.into())
}

#[derive(Deserialize)]
pub(super) struct Hint {
    iss: String,
    pub(super) aud: String,
    pub(super) sub: String,
    pub(super) sid: String,
    /// Nothing else that these keys sign has it.
    #[serde(rename = "at_hash")]
    _at_hash: IgnoredAny,
}

/// An ID token of ours, however old.
pub(super) async fn read_hint(app: &App, token: &str) -> Result<Option<Hint>> {
    Ok(signing::verify_old::<Hint>(app, token).await?.filter(|hint| hint.iss == issuer(app)))
}
