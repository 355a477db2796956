//! Asking for a new address.

use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::Deserialize;
use utoipa::{OpenApi, ToSchema};

use crate::api::accepted::{Accepted, accepted};
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::account::email;
use crate::ground::secret::Secret;
use crate::ground::words::say;
use crate::http::body::Json;

#[derive(OpenApi)]
#[openapi(paths(change_email))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/auth/change-email").post(change_email));
}

#[derive(Deserialize, ToSchema)]
struct EmailChange {
    email: String,
    /// Needed once the sign-in is 10 minutes old.
    current_password: Option<Secret>,
    /// Needed where a captcha is set up: the token of its widget.
    captcha: Option<Secret>,
}

/// Change the address
///
/// The new one is pending until it is verified.
#[utoipa::path(post, path = "/auth/change-email", tag = "Account", security(("session" = [])),
    request_body = EmailChange, responses((status = 202, body = Accepted)))]
async fn change_email(
    request: HttpRequest,
    call: Call,
    player: SignedIn,
    Json(body): Json<EmailChange>,
) -> Result<HttpResponse> {
    email::request(&call, &player, &body.email, body.current_password.as_ref(), body.captcha.as_ref()).await?;
    Ok(accepted(&request, &say!("accepted-email-change")))
}
