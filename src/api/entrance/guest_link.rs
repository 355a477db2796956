//! Taking a guest from the game to the browser.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, resource};
use serde::Serialize;
use utoipa::{OpenApi, ToSchema};

use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::entrance::guest_link;

#[derive(OpenApi)]
#[openapi(paths(upgrade_link))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/auth/guest/upgrade/link").post(upgrade_link));
}

#[derive(Serialize, ToSchema)]
struct UpgradeLink {
    url: String,
}

/// Get a link to this guest's upgrade page
///
/// For a game that cannot show the captcha. It signs a browser in as the guest, once, within 10 minutes. 409 `not_a_guest`.
#[utoipa::path(post, path = "/auth/guest/upgrade/link", tag = "Sign-in", security(("session" = [])),
    responses((status = 200, body = UpgradeLink)))]
async fn upgrade_link(call: Call, player: SignedIn) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(UpgradeLink { url: guest_link::make(&call, &player).await? }))
}
