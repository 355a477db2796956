//! What works by a mailed link or code, with no session: verification and password reset.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, resource};
use serde::{Deserialize, Serialize};
use utoipa::{OpenApi, ToSchema};

use super::no_content;
use crate::core::{Call, Refusal, Result};
use crate::flows::account::{reset, verification};
use crate::ground::secret::Secret;
use crate::http::body::Json;

#[derive(OpenApi)]
#[openapi(paths(verify, disown, resend, forgot_password, reset_password))]
pub(super) struct Doc;

pub(super) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/auth/verify-email").post(verify))
        .service(resource("/auth/verify-email/disown").post(disown))
        .service(resource("/auth/resend-verification").post(resend))
        .service(resource("/auth/forgot-password").post(forgot_password))
        .service(resource("/auth/reset-password").post(reset_password));
}

#[derive(Serialize, ToSchema)]
pub(super) struct Accepted {
    /// What to tell the player.
    message: &'static str,
}

pub(super) fn accepted(message: &'static str) -> HttpResponse {
    HttpResponse::Accepted().json(Accepted { message })
}

#[derive(Deserialize, ToSchema)]
struct Verification {
    /// From the link. Give this, or `email` and `code`.
    token: Option<Secret>,
    email: Option<String>,
    /// The six digits in the mail.
    code: Option<Secret>,
}

#[derive(Serialize, ToSchema)]
struct Verified {
    username: String,
    email: String,
    email_verified: bool,
}

/// Verify an address
///
/// It signs nobody in. 400 `invalid_token` or `expired_token`.
#[utoipa::path(post, path = "/auth/verify-email", tag = "Mail",
    request_body = Verification, responses((status = 200, body = Verified)))]
async fn verify(call: Call, Json(body): Json<Verification>) -> Result<HttpResponse> {
    let claim = match (body.token, body.email, body.code) {
        (Some(token), ..) => verification::verify_link(&call, &token).await?,
        (None, Some(email), Some(code)) => verification::verify_code(&call, &email, &code).await?,
        _ => return Err(Refusal::invalid("token", "Give a token, or an email and a code.").into()),
    };
    Ok(HttpResponse::Ok().json(Verified { username: claim.username, email: claim.address, email_verified: true }))
}

#[derive(Deserialize, ToSchema)]
struct Link {
    token: Secret,
}

/// This wasn't me
///
/// Takes the address that a verification link was sent to off the account.
#[utoipa::path(post, path = "/auth/verify-email/disown", tag = "Mail", request_body = Link, responses((status = 204)))]
async fn disown(call: Call, Json(body): Json<Link>) -> Result<HttpResponse> {
    verification::disown(&call, &body.token).await?;
    Ok(no_content())
}

#[derive(Deserialize, ToSchema)]
struct Address {
    #[schema(example = "mira@example.org")]
    email: String,
}

/// Ask for a new verification mail
///
/// The answer is the same for any address.
#[utoipa::path(post, path = "/auth/resend-verification", tag = "Mail",
    request_body = Address, responses((status = 202, body = Accepted)))]
async fn resend(call: Call, Json(body): Json<Address>) -> Result<HttpResponse> {
    verification::resend(&call, &body.email).await?;
    Ok(accepted("If this address is waiting to be verified, a new mail is on its way."))
}

/// Ask for a reset link
///
/// The answer is the same for any address.
#[utoipa::path(post, path = "/auth/forgot-password", tag = "Mail",
    request_body = Address, responses((status = 202, body = Accepted)))]
async fn forgot_password(call: Call, Json(body): Json<Address>) -> Result<HttpResponse> {
    reset::request(&call, &body.email).await?;
    Ok(accepted("If this address has an account, a link is on its way."))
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
