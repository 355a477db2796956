//! An admin looks after the clients.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, resource};
use serde::{Deserialize, Serialize};
use utoipa::{OpenApi, ToSchema};

use crate::api::{no_content, patch_or_post};
use crate::core::{Refusal, Result};
use crate::flows::oauth::clients::{self, Client, Credentials, Powers};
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

#[derive(Deserialize, ToSchema)]
struct ClientSettings {
    /// A new client needs one. Players see it when they approve a device.
    name: Option<String>,
    /// It runs on players' machines, so it has no secret. That cannot be undone.
    public: Option<bool>,
    #[serde(flatten)]
    powers: Powers,
}

/// Add a client
#[utoipa::path(post, path = "/admin/clients", tag = "Admin", security(("session" = [])),
    request_body = ClientSettings, responses((status = 201, body = Credentials)))]
async fn add_client(admin: Admin, body: Result<Json<ClientSettings>>) -> Result<HttpResponse> {
    let Json(ClientSettings { name, public, powers }) = body?;
    let new = clients::add(&admin.call, &name.unwrap_or_default(), public.unwrap_or_default(), &powers).await?;
    Ok(HttpResponse::Created().json(new))
}

/// Change a client
///
/// A field that is left out stays as it is. It holds from the client's next request.
#[utoipa::path(patch, path = "/admin/clients/{id}", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), request_body = ClientSettings, responses((status = 200, body = Client)))]
async fn update_client(admin: Admin, id: Path<String>, body: Result<Json<ClientSettings>>) -> Result<HttpResponse> {
    let Json(ClientSettings { name, public, powers }) = body?;
    Ok(HttpResponse::Ok()
        .json(clients::update(&admin.call, &id, name.as_deref(), public.unwrap_or_default(), powers).await?))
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
/// Its device sessions end, and those that were made on its word.
#[utoipa::path(delete, path = "/admin/clients/{id}", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), responses((status = 204)))]
async fn remove_client(admin: Admin, id: Path<String>) -> Result<HttpResponse> {
    clients::remove(&admin.call, &id).await?;
    Ok(no_content())
}
