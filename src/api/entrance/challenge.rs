//! The second factor of a paused sign-in.

use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::Deserialize;
use utoipa::{OpenApi, ToSchema};

use super::admit::{Ahead, Delivery, Grant, TokenFormat};
use crate::core::{Call, Result};
use crate::flows::entrance::challenge;
use crate::ground::secret::Secret;
use crate::http::body::Json;

#[derive(OpenApi)]
#[openapi(paths(with_code))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/auth/login/2fa").post(with_code));
}

#[derive(Deserialize, ToSchema)]
struct SecondFactor {
    challenge: Secret,
    /// From the authenticator app, or a recovery code.
    code: Secret,
    /// As for the login.
    new_email: Option<String>,
    /// Needed with `new_email`, where a captcha is set up.
    captcha: Option<Secret>,
    token_format: Option<TokenFormat>,
}

/// Give the second factor
///
/// After 401 `invalid_code` the challenge stays good, unless `details` names `challenge`: then log in again.
#[utoipa::path(post, path = "/auth/login/2fa", tag = "Sign-in",
    request_body = SecondFactor, responses((status = 200, body = Grant)))]
async fn with_code(request: HttpRequest, call: Call, Json(body): Json<SecondFactor>) -> Result<HttpResponse> {
    let delivery = Delivery::new(&request, body.token_format)?;
    let outcome = challenge::give_code(&call, &body.challenge, &body.code).await?;
    delivery.outcome(&call, outcome, Ahead { new_email: body.new_email, captcha: body.captcha, invite: None }).await
}
