//! Deleting the account.

use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use utoipa::OpenApi;

use super::reauthentication::Reauthentication;
use crate::api::entrance::sign_out::signed_out;
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::account::deletion;
use crate::http::body::Json;

#[derive(OpenApi)]
#[openapi(paths(delete_account))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/user").delete(delete_account));
}

/// Delete the account
///
/// Sessions end at once. For 30 days, a login with `restore` brings it back.
#[utoipa::path(delete, path = "/user", tag = "Account", security(("session" = [])),
    request_body = Reauthentication, responses((status = 204)))]
async fn delete_account(
    request: HttpRequest,
    call: Call,
    player: SignedIn,
    Json(body): Json<Reauthentication>,
) -> Result<HttpResponse> {
    deletion::delete_own(&call, &player, body.current_password.as_ref()).await?;
    Ok(signed_out(&request))
}
