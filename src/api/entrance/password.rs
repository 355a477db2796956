//! Logging in with a password.

use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::Deserialize;
use utoipa::{OpenApi, ToSchema};

use super::admit::{Ahead, Delivery, SignIn, TokenFormat};
use crate::core::{Call, Refusal, Result};
use crate::flows::entrance::admit::Preferences;
use crate::flows::entrance::password;
use crate::ground::secret::Secret;
use crate::ground::words::say;
use crate::http::body::Json;

#[derive(OpenApi)]
#[openapi(paths(with_password))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/auth/login").post(with_password));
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
    /// Needed with `new_email`, where a captcha is set up.
    captcha: Option<Secret>,
    /// In place of an invite that was used up or revoked before the address was verified.
    invite: Option<String>,
    token_format: Option<TokenFormat>,
}

/// Log in
///
/// 401 `invalid_credentials`; 429 `rate_limited` or `account_locked`. Only after a right password: 403
/// `email_not_verified`, `invalid_invite`, `banned` or `account_deleted`.
#[utoipa::path(post, path = "/auth/login", tag = "Sign-in",
    request_body = Login, responses((status = 200, body = SignIn)))]
async fn with_password(request: HttpRequest, call: Call, Json(body): Json<Login>) -> Result<HttpResponse> {
    let delivery = Delivery::new(&request, body.token_format)?;
    let identifier = [body.email, body.username].into_iter().flatten().find(|typed| !typed.trim().is_empty());
    let identifier = identifier.ok_or_else(|| Refusal::invalid("username", say!("reason-no-identifier")))?;
    let preferences = Preferences { restore: body.restore.unwrap_or_default(), ..delivery.preferences() };
    let outcome = password::login(&call, &identifier, &body.password, preferences).await?;
    delivery
        .outcome(&call, outcome, Ahead { new_email: body.new_email, captcha: body.captcha, invite: body.invite })
        .await
}
