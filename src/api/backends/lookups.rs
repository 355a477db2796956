//! A client looks players up.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, resource};
use serde::Serialize;
use utoipa::{OpenApi, ToSchema};

use crate::core::{Refusal, Result};
use crate::flows::backends::lookups::{self, Lookup, ServerUser};
use crate::flows::oauth::clients::Scope;
use crate::http::backend::Backend;
use crate::http::body::Json;

#[derive(OpenApi)]
#[openapi(paths(look_up, show))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/server/users/lookup").post(look_up)).service(resource("/server/users/{id}").get(show));
}

/// Show a player
///
/// In every answer to a client, `email` is null without the scope `users:email`.
#[utoipa::path(get, path = "/server/users/{id}", tag = "Server", security(("client" = ["users:read"])),
    params(("id" = String, Path)), responses((status = 200, body = ServerUser)))]
async fn show(backend: Backend, id: Path<String>) -> Result<HttpResponse> {
    let (call, client) = backend.with(Scope::ReadUsers)?;
    let found = lookups::find(&call, &client, Lookup::of_id(id.into_inner())).await?;
    Ok(HttpResponse::Ok().json(found.first().ok_or(Refusal::NotFound)?.user(&call)))
}

#[derive(Serialize, ToSchema)]
struct ServerUsers<'a> {
    users: Vec<ServerUser<'a>>,
}

/// Look up 100 players at most
///
/// Each is listed once, and the unknown are left out.
#[utoipa::path(post, path = "/server/users/lookup", tag = "Server", security(("client" = ["users:read"])),
    request_body = Lookup, responses((status = 200, body = ServerUsers)))]
async fn look_up(backend: Backend, body: Result<Json<Lookup>>) -> Result<HttpResponse> {
    let (call, client) = backend.with(Scope::ReadUsers)?;
    let found = lookups::find(&call, &client, body?.0).await?;
    Ok(HttpResponse::Ok().json(ServerUsers { users: found.iter().map(|found| found.user(&call)).collect() }))
}
