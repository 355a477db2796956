//! Tickets: what a player hands to a game server, and how that server has one checked.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::claims::{Common, issuer, own_audience};
use crate::core::accounts::{self, Role};
use crate::core::sessions::SignedIn;
use crate::core::{App, Call, Refusal, Result, signing};
use crate::flows::oauth::clients;
use crate::ground::clock::{Timestamp, whole_seconds};
use crate::ground::db::sql;
use crate::ground::secret::Secret;
use crate::ground::text::{is_control, trim_pasted};
use crate::ground::words::{Words, say};

const TICKET: &str = "ticket";
const LONGEST_AUDIENCE: usize = 200;

#[derive(Serialize, ToSchema)]
pub(crate) struct Ticket {
    /// A JWT to hand to a game server. It never opens this API.
    ticket: Secret,
    expires_in: u64,
}

#[derive(Serialize)]
struct Claims<'a> {
    #[serde(flatten)]
    common: Common<'a>,
    guest: bool,
    entitlements: BTreeMap<&'a str, i64>,
    restrictions: BTreeMap<&'a str, Option<Timestamp>>,
    external_id: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    identities: Option<BTreeMap<String, String>>,
}

/// What a ticket says, as of when it was made.
#[derive(Serialize, Deserialize, ToSchema)]
pub(crate) struct TicketContents {
    iss: String,
    aud: String,
    /// The account id.
    sub: String,
    iat: i64,
    exp: i64,
    token_type: String,
    username: String,
    #[schema(value_type = Role)]
    role: String,
    guest: bool,
    entitlements: BTreeMap<String, i64>,
    restrictions: BTreeMap<String, Option<String>>,
    #[schema(required)]
    external_id: Option<String>,
    /// The player's ids at the providers of `GWAR_TICKET_IDENTITIES`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    identities: Option<BTreeMap<String, String>>,
}

pub(crate) async fn make(call: &Call, player: &SignedIn, audience: &str) -> Result<Ticket> {
    let app = &*call.app;
    if let Some(reason) = objection(app, audience).await? {
        return Err(Refusal::invalid("audience", reason).into());
    }
    let (account, lifetime) = (&player.account, app.config.lifetimes.ticket);
    call.take_place(|queues| &queues.tickets)?;
    let claims = Claims {
        common: Common::new(app, player, TICKET, audience, lifetime),
        guest: account.guest,
        entitlements: account.entitlements.values(&app.config.accounts, app.now()),
        restrictions: account.restrictions.ends(app.now()),
        external_id: account.external_id.as_deref(),
        identities: identities(app, &account.id).await?,
    };
    let ticket = signing::sign(app, app.config.ticket_algorithm, &claims).await?.into();
    Ok(Ticket { ticket, expires_in: whole_seconds(lifetime) })
}

/// For a game server that cannot check a signature. Unlike that check, this one knows of a ban or a deletion since.
pub(crate) async fn verify(call: &Call, ticket: &Secret, audience: &str) -> Result<TicketContents> {
    let now = call.now();
    let signed = signing::verify::<TicketContents>(call, trim_pasted(ticket.expose())).await?;
    let contents = signed.filter(|claims| {
        claims.token_type == TICKET
            && claims.iss == issuer(call)
            && claims.aud == audience
            && now.seconds() < claims.exp
    });
    let contents = contents.ok_or(Refusal::InvalidTicket)?;
    let is_active = accounts::by_id(&call.db, &contents.sub).await?.is_some_and(|account| account.is_active(now));
    if is_active { Ok(contents) } else { Err(Refusal::InvalidTicket.into()) }
}

async fn objection(app: &App, audience: &str) -> Result<Option<Words>> {
    let is_own = |own: &String| own.eq_ignore_ascii_case(audience.trim().trim_end_matches('/'));
    Ok(if audience.trim().is_empty() || audience.chars().count() > LONGEST_AUDIENCE || audience.contains(is_control) {
        Some(say!("reason-audience-length", max = LONGEST_AUDIENCE))
    } else if [issuer(app), own_audience(app)].iter().any(is_own) {
        Some(say!("reason-audience-own"))
    } else if !app.config.tickets.allows(audience) {
        Some(say!("reason-audience-unlisted"))
    } else if is_an_app(app, audience).await? {
        Some(say!("reason-audience-app"))
    } else {
        None
    })
}

/// Client ids are UUIDs, so an ordinary audience costs no query.
async fn is_an_app(app: &App, audience: &str) -> Result<bool> {
    let Ok(id) = uuid::Uuid::try_parse(audience.trim()) else { return Ok(false) };
    Ok(clients::by_id(app, &app.db, &id.to_string()).await?.is_some_and(|client| client.app.is_app()))
}

async fn identities(app: &App, user_id: &str) -> Result<Option<BTreeMap<String, String>>> {
    let wanted = &app.config.tickets.identities;
    if wanted.is_empty() {
        return Ok(None);
    }
    let linked: Vec<(String, String)> =
        sql!("SELECT provider, subject FROM identities WHERE user_id = $1", user_id).all(&app.db).await?;
    Ok(Some(linked.into_iter().filter(|(provider, _)| wanted.contains(provider)).collect()))
}
