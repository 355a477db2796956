//! Changing the password, or setting a first one.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, resource};
use serde::Deserialize;
use utoipa::{OpenApi, ToSchema};

use crate::api::no_content;
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::account::password;
use crate::ground::secret::Secret;
use crate::http::body::Json;

#[derive(OpenApi)]
#[openapi(paths(change_password))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/auth/change-password").post(change_password));
}

#[derive(Deserialize, ToSchema)]
struct PasswordChange {
    /// An account that has no password yet needs a recent sign-in instead.
    current_password: Option<Secret>,
    new_password: Secret,
}

/// Change the password, or set a first one
///
/// Other sessions end. 403 `incorrect_password`.
#[utoipa::path(post, path = "/auth/change-password", tag = "Account", security(("session" = [])),
    request_body = PasswordChange, responses((status = 204)))]
async fn change_password(call: Call, player: SignedIn, Json(body): Json<PasswordChange>) -> Result<HttpResponse> {
    password::change(&call, &player, body.current_password.as_ref(), (&body.new_password, None)).await?;
    Ok(no_content())
}
