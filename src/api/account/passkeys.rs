//! Adding, naming and removing passkeys.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, resource};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::{OpenApi, ToSchema};

use super::reauthentication::Reauthentication;
use crate::api::{no_content, patch_or_post};
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::account::passkeys::{self, Ceremony, PasskeySummary};
use crate::ground::secret::Secret;
use crate::http::body::Json;

#[derive(OpenApi)]
#[openapi(paths(list, begin_adding, add, rename, remove))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/auth/passkeys").get(list).post(add))
        .service(resource("/auth/passkeys/options").post(begin_adding))
        .service(resource("/auth/passkeys/{id}").route(patch_or_post().to(rename)).delete(remove));
}

#[derive(Serialize, ToSchema)]
struct Passkeys {
    passkeys: Vec<PasskeySummary>,
}

/// List the account's passkeys
#[utoipa::path(get, path = "/auth/passkeys", tag = "Passkeys", security(("session" = [])),
    responses((status = 200, body = Passkeys)))]
async fn list(call: Call, player: SignedIn) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(Passkeys { passkeys: passkeys::list(&call, &player.account.id).await? }))
}

/// Begin to add a passkey
///
/// 409 `passkeys_unavailable` unless the site is on https with a domain name, or on localhost.
#[utoipa::path(post, path = "/auth/passkeys/options", tag = "Passkeys", security(("session" = [])),
    request_body = Reauthentication, responses((status = 200, body = Ceremony)))]
async fn begin_adding(call: Call, player: SignedIn, Json(body): Json<Reauthentication>) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(passkeys::begin_adding(&call, &player, body.current_password.as_ref()).await?))
}

#[derive(Deserialize, ToSchema)]
struct NewPasskey {
    challenge: Secret,
    /// What `navigator.credentials.create` gave, as JSON.
    #[schema(value_type = Object)]
    credential: Value,
    name: Option<String>,
}

/// Add a passkey
#[utoipa::path(post, path = "/auth/passkeys", tag = "Passkeys", security(("session" = [])),
    request_body = NewPasskey, responses((status = 201, body = PasskeySummary)))]
async fn add(call: Call, player: SignedIn, Json(body): Json<NewPasskey>) -> Result<HttpResponse> {
    let name = body.name.unwrap_or_default();
    Ok(HttpResponse::Created().json(passkeys::add(&call, &player, &body.challenge, body.credential, &name).await?))
}

#[derive(Deserialize, ToSchema)]
struct PasskeyName {
    name: String,
}

/// Rename a passkey
#[utoipa::path(patch, path = "/auth/passkeys/{id}", tag = "Passkeys", security(("session" = [])),
    params(("id" = String, Path)), request_body = PasskeyName, responses((status = 204)))]
async fn rename(call: Call, player: SignedIn, id: Path<String>, Json(body): Json<PasskeyName>) -> Result<HttpResponse> {
    passkeys::rename(&call, &player, &id, &body.name).await?;
    Ok(no_content())
}

/// Remove a passkey
///
/// 409 `last_way_in`.
#[utoipa::path(delete, path = "/auth/passkeys/{id}", tag = "Passkeys", security(("session" = [])),
    params(("id" = String, Path)), request_body = Reauthentication, responses((status = 204)))]
async fn remove(
    call: Call,
    player: SignedIn,
    id: Path<String>,
    Json(body): Json<Reauthentication>,
) -> Result<HttpResponse> {
    passkeys::remove(&call, &player, &id, body.current_password.as_ref()).await?;
    Ok(no_content())
}
