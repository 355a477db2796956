//! Access tokens with their rotating refresh tokens, and tickets for game servers.

mod bearer;
mod claims;
pub(crate) mod ticket;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

pub(crate) use self::bearer::BearerReader;
pub(crate) use self::claims::issuer;
use self::claims::{Common, own_audience};
use crate::core::sessions::{SignedIn, refresh};
use crate::core::{App, Refusal, Result, signing};
use crate::flows::entrance::admit::Grant;
use crate::ground::clock::whole_seconds;
use crate::ground::secret::Secret;

const ACCESS: &str = "access";

#[derive(Serialize, ToSchema)]
pub(crate) struct TokenPair {
    /// A JWT for this API, good only while its session lives.
    access_token: Secret,
    /// Good once. Keep the one that each refresh returns.
    refresh_token: Secret,
    #[schema(example = "Bearer")]
    token_type: &'static str,
    /// Seconds until the access token expires.
    expires_in: u64,
}

#[derive(Serialize)]
struct AccessClaims<'a> {
    #[serde(flatten)]
    common: Common<'a>,
    sid: &'a str,
    email: Option<&'a str>,
    email_verified: bool,
}

/// What is read back from an access token. The account's facts come from its row, never from here.
#[derive(Deserialize)]
pub(crate) struct Access {
    iss: String,
    aud: String,
    token_type: String,
    pub(super) sid: String,
    pub(super) iat: i64,
    pub(super) exp: i64,
}

pub(super) async fn read_access(app: &App, token: &str) -> Result<Option<Access>> {
    let claims = signing::verify::<Access>(app, token).await?;
    Ok(claims.filter(|claims| {
        claims.token_type == ACCESS
            && app.now().seconds() < claims.exp
            && claims.iss == issuer(app)
            && claims.aud == own_audience(app)
    }))
}

/// The first pair of a new session.
pub(crate) async fn first_pair(app: &App, grant: &Grant) -> Result<TokenPair> {
    let player = &grant.signed_in;
    if let Some(refresh_token) = &grant.refresh_token {
        return pair(app, player, refresh_token.clone()).await;
    }
    // The sign-in began with a request for another kind of token.
    let tx = app.db.begin().await?;
    player.lock(&tx).await?;
    let refresh_token = refresh::begin(app, &tx, &player.session).await?;
    tx.commit().await?;
    pair(app, player, refresh_token).await
}

pub(super) async fn pair(app: &App, player: &SignedIn, refresh_token: Secret) -> Result<TokenPair> {
    let expires_in = whole_seconds(app.config.lifetimes.access_token);
    Ok(TokenPair { access_token: access_token(app, player).await?, refresh_token, token_type: "Bearer", expires_in })
}

/// Every access token for this API is made here, so an app that may not play never gets one.
pub(super) async fn access_token(app: &App, player: &SignedIn) -> Result<Secret> {
    if player.session.scopes.are_for_app_alone() {
        return Err(Refusal::InvalidRefreshToken.into());
    }
    let (audience, lifetime) = (own_audience(app), app.config.lifetimes.access_token);
    let claims = AccessClaims {
        common: Common::new(app, player, ACCESS, &audience, lifetime),
        sid: &player.session.id,
        email: player.account.email.as_deref(),
        email_verified: player.account.email_verified,
    };
    Ok(signing::sign(app, app.config.token_algorithm, &claims).await?.into())
}
