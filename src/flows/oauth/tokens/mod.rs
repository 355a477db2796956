//! Access tokens with their rotating refresh tokens, and tickets for game servers.

mod bearer;

use std::collections::BTreeMap;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

pub(crate) use self::bearer::BearerReader;
use super::clients;
use crate::core::accounts::Role;
use crate::core::sessions::{SignedIn, refresh};
use crate::core::{App, Call, Refusal, Result, signing};
use crate::flows::entrance::admit::Grant;
use crate::ground::clock::{Timestamp, whole_seconds};
use crate::ground::secret::{Secret, new_id};
use crate::ground::text::is_control;

const ACCESS: &str = "access";
/// `iat` is set this far back, because some libraries refuse a token from their own future.
const CLOCK_SLACK: Duration = Duration::from_mins(1);
const LONGEST_AUDIENCE: usize = 200;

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

#[derive(Serialize, ToSchema)]
pub(crate) struct Ticket {
    /// A JWT to hand to a game server. This API never accepts it.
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
    restrictions: BTreeMap<&'a str, Option<Timestamp>>,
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

pub(crate) async fn ticket(call: &Call, player: &SignedIn, audience: &str) -> Result<Ticket> {
    let app = &*call.app;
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
    if is_an_app(app, audience).await? {
        return Err(Refusal::invalid(
            "audience",
            "A ticket cannot be for an app, which would take it for an ID token.",
        )
        .into());
    }
    let (account, lifetime) = (&player.account, app.config.lifetimes.ticket);
    let claims = TicketClaims {
        common: Common::new(app, player, "ticket", audience, lifetime),
        guest: account.guest,
        entitlements: account.entitlements.values(&app.config.accounts, app.now()),
        restrictions: account.restrictions.ends(app.now()),
        external_id: account.external_id.as_deref(),
    };
    call.take_place(|queues| &queues.tickets)?;
    let ticket = signing::sign(app, app.config.ticket_algorithm, &claims).await?.into();
    Ok(Ticket { ticket, expires_in: whole_seconds(lifetime) })
}

/// Client ids are UUIDs, so an ordinary audience costs no query.
async fn is_an_app(app: &App, audience: &str) -> Result<bool> {
    let Ok(id) = uuid::Uuid::try_parse(audience.trim()) else { return Ok(false) };
    Ok(clients::by_id(app, &app.db, &id.to_string()).await?.is_some_and(|client| client.app.is_app()))
}
