//! The apps that a player signs in to.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, resource};
use serde::Serialize;
use utoipa::{OpenApi, ToSchema};

use crate::api::no_content;
use crate::core::apps::consents::{self, Consent};
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::oauth::apps;

#[derive(OpenApi)]
#[openapi(paths(list_apps, revoke_app))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/user/apps").get(list_apps)).service(resource("/user/apps/{id}").delete(revoke_app));
}

#[derive(Serialize, ToSchema)]
struct ConnectedApps {
    apps: Vec<Consent>,
}

/// List the apps that the player has allowed
#[utoipa::path(get, path = "/user/apps", tag = "Sessions", security(("session" = [])),
    responses((status = 200, body = ConnectedApps)))]
async fn list_apps(call: Call, player: SignedIn) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(ConnectedApps { apps: consents::list(&call, &player.account.id).await? }))
}

/// Disconnect an app
///
/// Its tokens end, and it is told to sign the player out.
#[utoipa::path(delete, path = "/user/apps/{id}", tag = "Sessions", security(("session" = [])),
    params(("id" = String, Path, description = "Its `client_id`")), responses((status = 204)))]
async fn revoke_app(call: Call, player: SignedIn, id: Path<String>) -> Result<HttpResponse> {
    apps::revoke(&call, &player, &id).await?;
    Ok(no_content())
}
