//! Signing in with a passkey.

use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::Deserialize;
use serde_json::Value;
use utoipa::{OpenApi, ToSchema};

use super::admit::{Ahead, Delivery, Grant, TokenFormat};
use crate::core::{Call, Result};
use crate::flows::account::passkeys::Ceremony;
use crate::flows::entrance::admit::Preferences;
use crate::flows::entrance::passkeys;
use crate::ground::secret::Secret;
use crate::http::body::Json;

#[derive(OpenApi)]
#[openapi(paths(begin_sign_in, sign_in))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/auth/login/passkey/options").post(begin_sign_in))
        .service(resource("/auth/login/passkey").post(sign_in));
}

/// Begin to sign in with a passkey
#[utoipa::path(post, path = "/auth/login/passkey/options", tag = "Passkeys",
    responses((status = 200, body = Ceremony)))]
async fn begin_sign_in(call: Call) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(passkeys::begin_sign_in(&call).await?))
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
    let preferences = Preferences { restore: body.restore.unwrap_or_default(), ..delivery.preferences() };
    let outcome = passkeys::sign_in(&call, &body.challenge, body.credential, preferences).await?;
    delivery.outcome(&call, outcome, Ahead::default()).await
}
