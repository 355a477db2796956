//! What is stored about a player.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, resource};
use serde::Serialize;
use utoipa::{OpenApi, ToSchema};

use crate::core::audit::{self, Activity};
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::account::data::{self, MyData};

const RECENT_EVENTS: i64 = 100;

#[derive(OpenApi)]
#[openapi(paths(activity, export))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/user/activity").get(activity)).service(resource("/user/export").get(export));
}

#[derive(Serialize, ToSchema)]
struct RecentActivity {
    /// Newest first, 100 at most.
    activity: Vec<Activity>,
}

/// List recent security events
#[utoipa::path(get, path = "/user/activity", tag = "Account", security(("session" = [])),
    responses((status = 200, body = RecentActivity)))]
async fn activity(call: Call, player: SignedIn) -> Result<HttpResponse> {
    let activity = audit::activity(&call, &player.account.id, RECENT_EVENTS).await?;
    Ok(HttpResponse::Ok().json(RecentActivity { activity }))
}

/// Get everything stored about the player
#[utoipa::path(get, path = "/user/export", tag = "Account", security(("session" = [])),
    responses((status = 200, body = MyData)))]
async fn export(call: Call, player: SignedIn) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(data::export(&call, &player).await?))
}
