//! Logging in with a password, and the second factor after it.

use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::Deserialize;
use utoipa::{OpenApi, ToSchema};

use super::grant::{Delivery, Grant, SignIn, TokenFormat};
use crate::core::{Call, Refusal, Result};
use crate::flows::entrance::admit::Terms;
use crate::flows::entrance::{challenge, password};
use crate::ground::secret::Secret;
use crate::http::body::Json;

#[derive(OpenApi)]
#[openapi(paths(with_password, with_code))]
pub(super) struct Doc;

pub(super) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/auth/login").post(with_password)).service(resource("/auth/login/2fa").post(with_code));
}

#[derive(Deserialize, ToSchema)]
struct Login {
    /// Give this or `email`. Either field takes a username or an address.
    #[schema(example = "mira")]
    username: Option<String>,
    email: Option<String>,
    password: Secret,
    /// Undoes the account's deletion.
    restore: Option<bool>,
    /// Where verification is required and still lacking, sends a new mail to this address.
    new_email: Option<String>,
    token_format: Option<TokenFormat>,
}

/// Log in
///
/// 401 `invalid_credentials`; 429 `rate_limited` or `account_locked`. Only after a right password: 403
/// `email_not_verified`, `banned` or `account_deleted`.
#[utoipa::path(post, path = "/auth/login", tag = "Sign-in",
    request_body = Login, responses((status = 200, body = SignIn)))]
async fn with_password(request: HttpRequest, call: Call, Json(body): Json<Login>) -> Result<HttpResponse> {
    let delivery = Delivery::new(&request, body.token_format)?;
    let identifier = [body.email, body.username].into_iter().flatten().find(|typed| !typed.trim().is_empty());
    let identifier = identifier.ok_or_else(|| Refusal::invalid("username", "Give a username or an email."))?;
    let terms = Terms { restore: body.restore.unwrap_or_default(), ..delivery.terms() };
    let outcome = password::login(&call, &identifier, &body.password, terms).await?;
    delivery.outcome(&call, outcome, body.new_email.as_deref()).await
}

#[derive(Deserialize, ToSchema)]
struct SecondFactor {
    challenge: Secret,
    /// From the authenticator app, or a recovery code.
    code: Secret,
    /// As for the login.
    new_email: Option<String>,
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
    delivery.outcome(&call, outcome, body.new_email.as_deref()).await
}
