//! Verifying an address by link or code, and "This wasn't me".

use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::{Deserialize, Serialize};
use utoipa::{OpenApi, ToSchema};

use crate::api::accepted::{Accepted, accepted};
use crate::api::no_content;
use crate::core::{Call, Refusal, Result};
use crate::flows::account::verification;
use crate::ground::secret::Secret;
use crate::ground::words::say;
use crate::http::body::Json;

#[derive(OpenApi)]
#[openapi(paths(verify, disown, resend))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/auth/verify-email").post(verify))
        .service(resource("/auth/verify-email/disown").post(disown))
        .service(resource("/auth/resend-verification").post(resend));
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
        _ => return Err(Refusal::invalid("token", say!("reason-no-token")).into()),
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
struct Resend {
    #[schema(example = "mira@example.org")]
    email: String,
    /// Send it if you know it. Else the mail may be about someone else's sign-up with the same address.
    username: Option<String>,
    /// Needed where a captcha is set up: the token of its widget.
    captcha: Option<Secret>,
}

/// Ask for a new verification mail
///
/// The answer is the same for any address.
#[utoipa::path(post, path = "/auth/resend-verification", tag = "Mail",
    request_body = Resend, responses((status = 202, body = Accepted)))]
async fn resend(request: HttpRequest, call: Call, Json(body): Json<Resend>) -> Result<HttpResponse> {
    verification::resend(&call, &body.email, body.username.as_deref(), body.captcha.as_ref()).await?;
    Ok(accepted(&request, &say!("accepted-verification")))
}
