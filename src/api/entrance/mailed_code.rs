//! Signing in with a mailed code.

use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::Deserialize;
use utoipa::{OpenApi, ToSchema};

use super::admit::{Ahead, Delivery, SignIn, TokenFormat};
use crate::api::accepted::{Accepted, accepted};
use crate::core::{Call, Result};
use crate::flows::entrance::admit::Preferences;
use crate::flows::entrance::mailed_code;
use crate::ground::secret::Secret;
use crate::ground::words::say;
use crate::http::body::Json;

#[derive(OpenApi)]
#[openapi(paths(ask_for_code, with_code))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/auth/login/code").post(ask_for_code))
        .service(resource("/auth/login/code/verify").post(with_code));
}

#[derive(Deserialize, ToSchema)]
struct CodeRequest {
    #[schema(example = "mira@example.org")]
    email: String,
    /// Needed where a captcha is set up: the token of its widget.
    captcha: Option<Secret>,
}

/// Ask for a sign-in code by mail
///
/// The answer is the same for any address, and only a verified one gets a mail. 404 unless `GWAR_CODE_LOGIN` is on.
#[utoipa::path(post, path = "/auth/login/code", tag = "Sign-in",
    request_body = CodeRequest, responses((status = 202, body = Accepted)))]
async fn ask_for_code(request: HttpRequest, call: Call, body: Result<Json<CodeRequest>>) -> Result<HttpResponse> {
    let Json(body) = mailed_code::ensure_offered(&call).and(body)?;
    mailed_code::request(&call, &body.email, body.captcha.as_ref()).await?;
    Ok(accepted(&request, &say!("accepted-login-code")))
}

#[derive(Deserialize, ToSchema)]
struct CodeLogin {
    #[schema(example = "mira@example.org")]
    email: String,
    /// The eight digits in the mail.
    code: Secret,
    /// Undoes the account's deletion.
    restore: Option<bool>,
    /// In place of an invite that was used up or revoked before the address was verified.
    invite: Option<String>,
    token_format: Option<TokenFormat>,
}

/// Log in with a mailed code
///
/// 401 `invalid_code`; 429 `rate_limited` for a day after ten wrong codes. Only after a right one, which it uses up: 403
/// `banned`, `account_deleted` or `invalid_invite`.
#[utoipa::path(post, path = "/auth/login/code/verify", tag = "Sign-in",
    request_body = CodeLogin, responses((status = 200, body = SignIn)))]
async fn with_code(request: HttpRequest, call: Call, body: Result<Json<CodeLogin>>) -> Result<HttpResponse> {
    let Json(body) = mailed_code::ensure_offered(&call).and(body)?;
    let delivery = Delivery::new(&request, body.token_format)?;
    let preferences = Preferences { restore: body.restore.unwrap_or_default(), ..delivery.preferences() };
    let outcome = mailed_code::verify(&call, &body.email, &body.code, preferences).await?;
    delivery.outcome(&call, outcome, Ahead { invite: body.invite, ..Ahead::default() }).await
}
