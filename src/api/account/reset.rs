//! A forgotten password.

use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::Deserialize;
use utoipa::{OpenApi, ToSchema};

use crate::api::accepted::{Accepted, accepted};
use crate::api::no_content;
use crate::core::{Call, Result};
use crate::flows::account::reset;
use crate::ground::secret::Secret;
use crate::ground::words::say;
use crate::http::body::Json;

#[derive(OpenApi)]
#[openapi(paths(forgot_password, reset_password))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/auth/forgot-password").post(forgot_password))
        .service(resource("/auth/reset-password").post(reset_password));
}

#[derive(Deserialize, ToSchema)]
struct Address {
    #[schema(example = "mira@example.org")]
    email: String,
    /// Needed where a captcha is set up: the token of its widget.
    captcha: Option<Secret>,
}

/// Ask for a reset link
///
/// The answer is the same for any address.
#[utoipa::path(post, path = "/auth/forgot-password", tag = "Mail",
    request_body = Address, responses((status = 202, body = Accepted)))]
async fn forgot_password(request: HttpRequest, call: Call, Json(body): Json<Address>) -> Result<HttpResponse> {
    reset::request(&call, &body.email, body.captcha.as_ref()).await?;
    Ok(accepted(&request, &say!("accepted-reset")))
}

#[derive(Deserialize, ToSchema)]
struct PasswordReset {
    token: Secret,
    password: Secret,
    /// Needed if the account has TOTP.
    code: Option<Secret>,
}

/// Set a new password by a reset link
///
/// All sessions end. 400 `invalid_token` or `expired_token`. After 401 `invalid_code` or 422, the token stays good.
#[utoipa::path(post, path = "/auth/reset-password", tag = "Mail",
    request_body = PasswordReset, responses((status = 204)))]
async fn reset_password(call: Call, Json(body): Json<PasswordReset>) -> Result<HttpResponse> {
    reset::finish(&call, &body.token, (&body.password, None), body.code.as_ref()).await?;
    Ok(no_content())
}
