//! An admin looks after the clients.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, resource};
use serde::{Deserialize, Serialize};
use utoipa::{OpenApi, ToSchema};

use crate::api::{no_content, patch_or_post};
use crate::core::{Refusal, Result};
use crate::flows::oauth::clients::{self, Client, Credentials, Settings};
use crate::http::body::Json;
use crate::http::caller::Admin;

#[derive(OpenApi)]
#[openapi(paths(list_clients, add_client, update_client, remove_client, rotate))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/admin/clients").get(list_clients).post(add_client))
        .service(resource("/admin/clients/{id}").route(patch_or_post().to(update_client)).delete(remove_client))
        .service(resource("/admin/clients/{id}/rotate").post(rotate));
}

#[derive(Serialize, ToSchema)]
struct Clients {
    clients: Vec<Client>,
}

/// List the clients, without their secrets
#[utoipa::path(get, path = "/admin/clients", tag = "Admin", security(("session" = [])),
    responses((status = 200, body = Clients)))]
async fn list_clients(admin: Admin) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(Clients { clients: clients::list(&admin.call).await? }))
}

/// Add a client
#[utoipa::path(post, path = "/admin/clients", tag = "Admin", security(("session" = [])),
    request_body = Settings, responses((status = 201, body = Credentials)))]
async fn add_client(admin: Admin, body: Result<Json<Settings>>) -> Result<HttpResponse> {
    Ok(HttpResponse::Created().json(clients::add(&admin.call, body?.0).await?))
}

/// Change a client
///
/// A field that is left out stays as it is. It holds from the client's next request.
#[utoipa::path(patch, path = "/admin/clients/{id}", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), request_body = Settings, responses((status = 200, body = Client)))]
async fn update_client(admin: Admin, id: Path<String>, body: Result<Json<Settings>>) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(clients::update(&admin.call, &id, body?.0).await?))
}

#[derive(Deserialize, ToSchema)]
struct ClientRotation {
    /// How long the old secret still works, such as `30m` or `0`; `1h` unless given.
    keep: Option<String>,
}

/// Give a client a new secret
#[utoipa::path(post, path = "/admin/clients/{id}/rotate", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), request_body = ClientRotation, responses((status = 200, body = Credentials)))]
async fn rotate(admin: Admin, id: Path<String>, body: Result<Json<ClientRotation>>) -> Result<HttpResponse> {
    let overlap = clients::parse_overlap(&body?.0.keep.unwrap_or_default());
    let overlap = overlap.map_err(|reason| Refusal::invalid("keep", reason))?;
    Ok(HttpResponse::Ok().json(clients::rotate(&admin.call, &id, overlap).await?))
}

/// Remove a client
///
/// Its sessions end, and those that were made on its word.
#[utoipa::path(delete, path = "/admin/clients/{id}", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), responses((status = 204)))]
async fn remove_client(admin: Admin, id: Path<String>) -> Result<HttpResponse> {
    clients::remove(&admin.call, &id).await?;
    Ok(no_content())
}
