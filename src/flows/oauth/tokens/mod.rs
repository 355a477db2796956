//! Access tokens with their rotating refresh tokens, and tickets for game servers.

mod bearer;

use std::collections::BTreeMap;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

pub(crate) use self::bearer::BearerReader;
use super::clients;
use super::refresh::{self, Lineage};
use crate::core::accounts::Role;
use crate::core::audit::{self, Event};
use crate::core::sessions::{self, Lookup, SignedIn};
use crate::core::{App, Call, Refusal, Result, signing};
use crate::ground::clock::{Timestamp, whole_seconds};
use crate::ground::db::{Tx, sql};
use crate::ground::secret::{Secret, new_id};
use crate::ground::text::is_control;

const ACCESS: &str = "access";
/// `iat` is set this far back, because some libraries refuse a token from their own future.
const CLOCK_SLACK: Duration = Duration::from_mins(1);
const LONGEST_AUDIENCE: usize = 200;

#[derive(Serialize, ToSchema)]
pub(crate) struct TokenPair {
    /// An RS256 JWT for this API, good only while its session lives.
    access_token: Secret,
    /// Good once. Keep the one that each refresh returns.
    refresh_token: Secret,
    #[schema(example = "Bearer")]
    token_type: &'static str,
    /// Seconds until the access token expires.
    expires_in: u64,
}

#[derive(Serialize, ToSchema)]
pub(crate) struct Ticket {
    /// An RS256 JWT to hand to a game server. This API never accepts it.
    ticket: Secret,
    expires_in: u64,
}

/// The claims that both kinds of token have.
#[derive(Serialize)]
struct Common<'a> {
    iss: String,
    aud: &'a str,
    sub: &'a str,
    jti: String,
    iat: i64,
    exp: i64,
    token_type: &'static str,
    username: &'a str,
    role: Role,
}

impl<'a> Common<'a> {
    fn new(app: &App, player: &'a SignedIn, token_type: &'static str, aud: &'a str, lifetime: Duration) -> Self {
        let (now, account) = (app.now(), &player.account);
        Self {
            iss: issuer(app),
            aud,
            sub: &account.id,
            jti: new_id(),
            iat: (now - CLOCK_SLACK).seconds(),
            exp: (now + lifetime).seconds(),
            token_type,
            username: &account.username,
            role: account.role,
        }
    }
}

#[derive(Serialize)]
struct AccessClaims<'a> {
    #[serde(flatten)]
    common: Common<'a>,
    sid: &'a str,
    email: Option<&'a str>,
    email_verified: bool,
}

#[derive(Serialize)]
struct TicketClaims<'a> {
    #[serde(flatten)]
    common: Common<'a>,
    guest: bool,
    entitlements: BTreeMap<&'a str, i64>,
    external_id: Option<&'a str>,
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

pub(crate) fn issuer(app: &App) -> String {
    app.config.site.link("")
}

fn own_audience(app: &App) -> String {
    app.config.site.link("/api/v1")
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
pub(crate) async fn first_pair(app: &App, player: &SignedIn) -> Result<TokenPair> {
    let access_token = sign_access(app, player).await?;
    let tx = app.db.begin().await?;
    player.lock(&tx).await?;
    finish_pair(app, tx, player, access_token, Lineage::NONE).await
}

/// Trades a refresh token for a new pair. `client_id` is who asks, if that is a registered client.
///
/// A token that was copied ends the session: see `super::refresh`.
pub(crate) async fn refresh(call: &Call, token: &Secret, client_id: Option<&str>) -> Result<(TokenPair, SignedIn)> {
    let (player, _) = holder(call, token).await?.ok_or(Refusal::InvalidRefreshToken)?;
    if !may_refresh(call, client_id, player.session.client_id.as_deref()).await? {
        return Err(Refusal::InvalidRefreshToken.into());
    }
    let arrived = call.now();
    call.limit_for(&player.account.id, call.address, |limits| limits.api).await?;
    let access_token = sign_access(call, &player).await?;

    let tx = call.db.begin().await?;
    tx.lock(&player.account.id).await?;
    let Some(lineage) = refresh::spend(call, &tx, &player.session.id, token.hash(), arrived).await? else {
        sessions::end(&tx, &player.account.id, &player.session.id).await?;
        audit::record(call, &tx, Event::RefreshTokenReused, Some(&player.account.id), None).await?;
        tx.commit().await?;
        return Err(Refusal::InvalidRefreshToken.into());
    };
    call.touches.note(&call.config.lifetimes, &player.session, arrived);
    Ok((finish_pair(call, tx, &player, access_token, lineage).await?, player))
}

/// A device's token is for its own client, which must have proved its secret if it has one.
async fn may_refresh(app: &App, asking: Option<&str>, own: Option<&str>) -> Result<bool> {
    Ok(match (asking, own) {
        (_, None) => true,
        (Some(asking), Some(own)) => asking == own,
        (None, Some(own)) => clients::by_id(app, own).await?.is_some_and(|client| client.public),
    })
}

/// The live session of a refresh token, and whether the token has been used.
pub(super) async fn holder(app: &App, token: &Secret) -> Result<Option<(SignedIn, bool)>> {
    let row = sql!("SELECT session_id, used_at FROM refresh_tokens WHERE token_hash = $1", token.hash());
    let Some((session_id, used_at)) = row.first::<(String, Option<Timestamp>)>(&app.db).await? else {
        return Ok(None);
    };
    Ok(sessions::find(app, &Lookup::Id(session_id)).await?.map(|player| (player, used_at.is_some())))
}

async fn sign_access(app: &App, player: &SignedIn) -> Result<Secret> {
    let audience = own_audience(app);
    let claims = AccessClaims {
        common: Common::new(app, player, ACCESS, &audience, app.config.lifetimes.access_token),
        sid: &player.session.id,
        email: player.account.email.as_deref(),
        email_verified: player.account.email_verified,
    };
    Ok(signing::sign(app, &claims).await?.into())
}

async fn finish_pair(
    app: &App,
    tx: Tx,
    player: &SignedIn,
    access_token: Secret,
    lineage: Lineage,
) -> Result<TokenPair> {
    let refresh_token = refresh::issue(&tx, &player.session.id, lineage).await?;
    tx.commit().await?;
    Ok(TokenPair {
        access_token,
        refresh_token,
        token_type: "Bearer",
        expires_in: whole_seconds(app.config.lifetimes.access_token),
    })
}

pub(crate) async fn ticket(app: &App, player: &SignedIn, audience: &str) -> Result<Ticket> {
    if audience.trim().is_empty() || audience.chars().count() > LONGEST_AUDIENCE || audience.contains(is_control) {
        return Err(Refusal::invalid(
            "audience",
            format!("Name the game server in 1 to {LONGEST_AUDIENCE} characters."),
        )
        .into());
    }
    if [issuer(app), own_audience(app)]
        .iter()
        .any(|own| own.eq_ignore_ascii_case(audience.trim().trim_end_matches('/')))
    {
        return Err(Refusal::invalid("audience", "A ticket cannot be for this API.").into());
    }
    let (account, lifetime) = (&player.account, app.config.lifetimes.ticket);
    let claims = TicketClaims {
        common: Common::new(app, player, "ticket", audience, lifetime),
        guest: account.guest,
        entitlements: account.entitlements.values(&app.config.accounts, app.now()),
        external_id: account.external_id.as_deref(),
    };
    Ok(Ticket { ticket: signing::sign(app, &claims).await?.into(), expires_in: whole_seconds(lifetime) })
}
