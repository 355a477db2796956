//! Managing passkeys, and signing in with one.

use actix_web::web::{Path, ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::{OpenApi, ToSchema};

use super::account::Reauthentication;
use super::grant::{Delivery, Grant, TokenFormat};
use super::no_content;
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::account::passkeys::{self, Ceremony, PasskeySummary};
use crate::flows::entrance::admit::Terms;
use crate::ground::secret::Secret;
use crate::http::body::Json;

#[derive(OpenApi)]
#[openapi(paths(list, begin_adding, add, rename, remove, begin_sign_in, sign_in))]
pub(super) struct Doc;

pub(super) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/auth/passkeys").get(list).post(add))
        .service(resource("/auth/passkeys/options").post(begin_adding))
        .service(resource("/auth/passkeys/{id}").patch(rename).delete(remove))
        .service(resource("/auth/login/passkey/options").post(begin_sign_in))
        .service(resource("/auth/login/passkey").post(sign_in));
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

/// Begin to sign in with a passkey
#[utoipa::path(post, path = "/auth/login/passkey/options", tag = "Passkeys",
    responses((status = 200, body = Ceremony)))]
async fn begin_sign_in(call: Call) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(crate::flows::entrance::passkeys::begin_sign_in(&call).await?))
}

#[derive(Deserialize, ToSchema)]
struct PasskeyLogin {
    challenge: Secret,
    /// What `navigator.credentials.get` gave, as JSON.
    #[schema(value_type = Object)]
    credential: Value,
    /// Undoes the account's deletion.
    restore: Option<bool>,
    token_format: Option<TokenFormat>,
}

/// Sign in with a passkey
///
/// It counts as both factors.
#[utoipa::path(post, path = "/auth/login/passkey", tag = "Passkeys",
    request_body = PasskeyLogin, responses((status = 200, body = Grant)))]
async fn sign_in(request: HttpRequest, call: Call, Json(body): Json<PasskeyLogin>) -> Result<HttpResponse> {
    let delivery = Delivery::new(&request, body.token_format)?;
    let terms = Terms { restore: body.restore.unwrap_or_default(), ..delivery.terms() };
    let outcome = crate::flows::entrance::passkeys::sign_in(&call, &body.challenge, body.credential, terms).await?;
    delivery.outcome(&call, outcome, None).await
}
