//! Using a session, and ending it or the account's others.

use actix_web::web::{Path, ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::{Deserialize, Serialize};
use utoipa::{OpenApi, ToSchema};

use super::grant::Grant;
use super::no_content;
use crate::core::accounts::User;
use crate::core::sessions::{self, SessionSummary, SignedIn};
use crate::core::{Call, Result};
use crate::flows::entrance::sign_out;
use crate::flows::oauth::tokens::{self, Ticket};
use crate::ground::secret::Secret;
use crate::http::body::Json;
use crate::http::caller::{self, Playing};
use crate::http::{app, cookies};

#[derive(OpenApi)]
#[openapi(paths(me, ticket, refresh, logout, logout_all, list, end_others, end_one))]
pub(super) struct Doc;

pub(super) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/auth/me").get(me))
        .service(resource("/auth/ticket").post(ticket))
        .service(resource("/auth/refresh").post(refresh))
        .service(resource("/auth/logout").post(logout))
        .service(resource("/auth/logout-all").post(logout_all))
        .service(resource("/auth/sessions").get(list).delete(end_others))
        .service(resource("/auth/sessions/{id}").delete(end_one));
}

/// Who is signed in
#[utoipa::path(get, path = "/auth/me", tag = "Sessions", security(("session" = [])),
    responses((status = 200, body = User)))]
async fn me(request: HttpRequest, Playing(player): Playing) -> HttpResponse {
    HttpResponse::Ok().json(User::of(app(&request), &player.account))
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
async fn ticket(call: Call, Playing(player): Playing, Json(body): Json<TicketRequest>) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(tokens::ticket(&call, &player, &body.audience).await?))
}

#[derive(Deserialize, ToSchema)]
struct Refresh {
    refresh_token: Secret,
}

/// Trade a refresh token for a new pair
///
/// Used again within 10 seconds, the old one still works. Used later, it ends the session: 401 `invalid_token`.
#[utoipa::path(post, path = "/auth/refresh", tag = "Sessions",
    request_body = Refresh, responses((status = 200, body = Grant)))]
async fn refresh(call: Call, Json(body): Json<Refresh>) -> Result<HttpResponse> {
    let (pair, player) = tokens::refresh(&call, &body.refresh_token, None).await?;
    Ok(HttpResponse::Ok().json(Grant::of_pair(pair, User::of(&call, &player.account))))
}

/// End this session
#[utoipa::path(post, path = "/auth/logout", tag = "Sessions", security(("session" = [])), responses((status = 204)))]
async fn logout(request: HttpRequest, call: Call, Playing(player): Playing) -> Result<HttpResponse> {
    sign_out::logout(&call, &player).await?;
    Ok(signed_out(&request))
}

/// End every session of the account
#[utoipa::path(post, path = "/auth/logout-all", tag = "Sessions", security(("session" = [])),
    responses((status = 204)))]
async fn logout_all(request: HttpRequest, call: Call, player: SignedIn) -> Result<HttpResponse> {
    sign_out::end_all(&call, &player.account.id, None).await?;
    Ok(signed_out(&request))
}

/// A cookie that came beside a bearer token may be another session's, and stays.
pub(super) fn signed_out(request: &HttpRequest) -> HttpResponse {
    if caller::authorization(request, "Bearer").is_none() {
        cookies::sign_out(request);
    }
    no_content()
}

#[derive(Serialize, ToSchema)]
struct Sessions {
    sessions: Vec<SessionSummary>,
}

/// List the account's sessions
#[utoipa::path(get, path = "/auth/sessions", tag = "Sessions", security(("session" = [])),
    responses((status = 200, body = Sessions)))]
async fn list(call: Call, player: SignedIn) -> Result<HttpResponse> {
    let sessions = sessions::list(&call, &player.account.id, Some(&player.session.id)).await?;
    Ok(HttpResponse::Ok().json(Sessions { sessions }))
}

/// End every session but this one
#[utoipa::path(delete, path = "/auth/sessions", tag = "Sessions", security(("session" = [])),
    responses((status = 204)))]
async fn end_others(call: Call, player: SignedIn) -> Result<HttpResponse> {
    sign_out::end_all(&call, &player.account.id, Some(&player.session.id)).await?;
    Ok(no_content())
}

/// End one session
///
/// Another account's session is 404, like one that does not exist.
#[utoipa::path(delete, path = "/auth/sessions/{id}", tag = "Sessions", security(("session" = [])),
    params(("id" = String, Path)), responses((status = 204)))]
async fn end_one(call: Call, player: SignedIn, id: Path<String>) -> Result<HttpResponse> {
    sign_out::end_one(&call, &player.account.id, &id).await?;
    Ok(no_content())
}
