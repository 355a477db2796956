//! New accounts with a password.

use actix_web::http::StatusCode;
use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::Deserialize;
use utoipa::{OpenApi, ToSchema};

use super::admit::{Delivery, Grant, TokenFormat};
use crate::api::accepted::{Accepted, accepted};
use crate::core::{Call, Result};
use crate::flows::entrance::register::{self, SignUp};
use crate::ground::secret::Secret;
use crate::ground::words::say;
use crate::http::body::Json;

#[derive(OpenApi)]
#[openapi(paths(with_password))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/auth/register").post(with_password));
}

#[derive(Deserialize, ToSchema)]
pub(super) struct Registration {
    #[schema(example = "mira@example.org")]
    email: String,
    password: Secret,
    /// Generated if left out.
    #[schema(example = "mira")]
    username: Option<String>,
    display_name: Option<String>,
    /// Needed where registration is by invite.
    invite: Option<String>,
    /// Must be true for a new account, where there are terms.
    accept_terms: Option<bool>,
    /// Needed where a captcha is set up: the token of its widget.
    captcha: Option<Secret>,
    pub(super) token_format: Option<TokenFormat>,
}

impl From<Registration> for SignUp {
    fn from(
        Registration { email, password, username, display_name, invite, accept_terms, captcha, .. }: Registration,
    ) -> Self {
        Self {
            username,
            display_name,
            email,
            password,
            confirm_password: None,
            invite,
            accept_terms: accept_terms.unwrap_or_default(),
            captcha,
        }
    }
}

/// Register
///
/// 409 `email_taken` or `username_taken`; 422 `validation_failed`; 403 `registration_closed`, `invalid_invite` or
/// `captcha_failed`.
#[utoipa::path(post, path = "/auth/register", tag = "Sign-in", request_body = Registration, responses(
    (status = 201, body = Grant),
    (status = 202, body = Accepted, description = "The address must be verified first")))]
async fn with_password(request: HttpRequest, call: Call, Json(body): Json<Registration>) -> Result<HttpResponse> {
    let delivery = Delivery::new(&request, body.token_format)?;
    match register::register(&call, body.into(), delivery.preferences()).await? {
        Some(grant) => delivery.grant(StatusCode::CREATED, &grant, None).await,
        None => Ok(accepted(&request, &say!("accepted-sign-up"))),
    }
}
