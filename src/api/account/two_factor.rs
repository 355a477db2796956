//! Turning TOTP on and off.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, resource};
use serde::{Deserialize, Serialize};
use utoipa::{OpenApi, ToSchema};

use super::reauthentication::Reauthentication;
use crate::api::no_content;
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::account::two_factor::{self, Setup};
use crate::ground::secret::Secret;
use crate::http::body::Json;

#[derive(OpenApi)]
#[openapi(paths(enable, verify, disable, renew_recovery_codes))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/auth/2fa/enable").post(enable))
        .service(resource("/auth/2fa/verify").post(verify))
        .service(resource("/auth/2fa/disable").post(disable))
        .service(resource("/auth/2fa/recovery-codes").post(renew_recovery_codes));
}

/// Begin to set up TOTP
///
/// Asking again gives the same secret. 409 `already_enabled`.
#[utoipa::path(post, path = "/auth/2fa/enable", tag = "Second factor", security(("session" = [])),
    request_body = Reauthentication, responses((status = 200, body = Setup)))]
async fn enable(call: Call, player: SignedIn, Json(body): Json<Reauthentication>) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(two_factor::begin(&call, &player, body.current_password.as_ref()).await?))
}

#[derive(Deserialize, ToSchema)]
struct FirstCode {
    code: Secret,
}

#[derive(Serialize, ToSchema)]
struct RecoveryCodes {
    /// Each works once. They are shown this once.
    recovery_codes: Vec<Secret>,
}

/// Turn TOTP on with a first code
///
/// 401 `invalid_code`; 409 `not_enabled` if no set-up has begun.
#[utoipa::path(post, path = "/auth/2fa/verify", tag = "Second factor", security(("session" = [])),
    request_body = FirstCode, responses((status = 200, body = RecoveryCodes)))]
async fn verify(call: Call, player: SignedIn, Json(body): Json<FirstCode>) -> Result<HttpResponse> {
    let recovery_codes = two_factor::confirm(&call, &player, &body.code).await?;
    Ok(HttpResponse::Ok().json(RecoveryCodes { recovery_codes }))
}

#[derive(Deserialize, ToSchema)]
struct BothFactors {
    /// From the authenticator app, or a recovery code.
    code: Secret,
    /// Needed once the sign-in is 10 minutes old.
    current_password: Option<Secret>,
}

/// Turn TOTP off
///
/// 401 `invalid_code`; 409 `not_enabled`.
#[utoipa::path(post, path = "/auth/2fa/disable", tag = "Second factor", security(("session" = [])),
    request_body = BothFactors, responses((status = 204)))]
async fn disable(call: Call, player: SignedIn, Json(body): Json<BothFactors>) -> Result<HttpResponse> {
    two_factor::disable(&call, &player, &body.code, body.current_password.as_ref()).await?;
    Ok(no_content())
}

/// Replace the recovery codes
#[utoipa::path(post, path = "/auth/2fa/recovery-codes", tag = "Second factor", security(("session" = [])),
    request_body = BothFactors, responses((status = 200, body = RecoveryCodes)))]
async fn renew_recovery_codes(call: Call, player: SignedIn, Json(body): Json<BothFactors>) -> Result<HttpResponse> {
    let recovery_codes =
        two_factor::renew_recovery_codes(&call, &player, &body.code, body.current_password.as_ref()).await?;
    Ok(HttpResponse::Ok().json(RecoveryCodes { recovery_codes }))
}
