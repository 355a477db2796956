//! Tickets for game servers, and refreshing an access token.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, resource};
use serde::Deserialize;
use utoipa::{OpenApi, ToSchema};

use crate::api::entrance::admit::Grant;
use crate::core::accounts::User;
use crate::core::{Call, Result};
use crate::flows::oauth;
use crate::flows::oauth::tokens::ticket::{self, Ticket, TicketContents};
use crate::ground::secret::Secret;
use crate::http::body::Json;
use crate::http::caller::Playing;

#[derive(OpenApi)]
#[openapi(paths(make_ticket, verify_ticket, refresh))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/auth/ticket").post(make_ticket))
        .service(resource("/auth/ticket/verify").post(verify_ticket))
        .service(resource("/auth/refresh").post(refresh));
}

#[derive(Deserialize, ToSchema)]
struct TicketRequest {
    /// The name of the game server that the ticket is for.
    #[schema(example = "arena-eu-1")]
    audience: String,
}

/// Get a ticket for a game server
///
/// The server checks it offline, against `/.well-known/jwks.json`.
#[utoipa::path(post, path = "/auth/ticket", tag = "Sessions", security(("session" = [])),
    request_body = TicketRequest, responses((status = 200, body = Ticket)))]
async fn make_ticket(call: Call, Playing(player): Playing, Json(body): Json<TicketRequest>) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(ticket::make(&call, &player, &body.audience).await?))
}

#[derive(Deserialize, ToSchema)]
struct TicketCheck {
    ticket: Secret,
    /// The game server's own name.
    #[schema(example = "arena-eu-1")]
    audience: String,
}

/// Check a ticket
///
/// For a game server that cannot check it offline. 401 `invalid_token`, also if the player has been banned or deleted
/// since.
#[utoipa::path(post, path = "/auth/ticket/verify", tag = "Sessions",
    request_body = TicketCheck, responses((status = 200, body = TicketContents)))]
async fn verify_ticket(call: Call, Json(body): Json<TicketCheck>) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(ticket::verify(&call, &body.ticket, &body.audience).await?))
}

#[derive(Deserialize, ToSchema)]
struct Refresh {
    refresh_token: Secret,
}

/// Trade a refresh token for a new pair
///
/// The old one works again for 10 seconds, and later as long as no refresh token that it yielded has been used; those
/// die then. Any other reuse ends the session: 401 `invalid_token`.
#[utoipa::path(post, path = "/auth/refresh", tag = "Sessions",
    request_body = Refresh, responses((status = 200, body = Grant)))]
async fn refresh(call: Call, Json(body): Json<Refresh>) -> Result<HttpResponse> {
    let (pair, player) = oauth::refresh::trade(&call, &body.refresh_token).await?;
    Ok(HttpResponse::Ok().json(Grant::of_pair(pair, User::of(&call, &player.account))))
}
