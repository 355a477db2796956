//! The sessions of all players.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, resource};
use serde::Serialize;
use utoipa::{OpenApi, ToSchema};

use super::Paging;
use crate::core::Result;
use crate::flows::admin::sessions::{self, PlayerSession};
use crate::flows::upkeep::sweep;
use crate::http::body::Query;
use crate::http::caller::Admin;

#[derive(OpenApi)]
#[openapi(paths(list_sessions, clean_up))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/admin/sessions").get(list_sessions))
        .service(resource("/admin/sessions/cleanup").post(clean_up));
}

#[derive(Serialize, ToSchema)]
struct PlayerSessions {
    sessions: Vec<PlayerSession>,
    #[schema(required)]
    next_cursor: Option<String>,
}

/// List the sessions of all players, newest first
#[utoipa::path(get, path = "/admin/sessions", tag = "Admin", security(("session" = [])),
    params(Paging), responses((status = 200, body = PlayerSessions)))]
async fn list_sessions(admin: Admin, paging: Result<Query<Paging>>) -> Result<HttpResponse> {
    let found = sessions::newest(&admin.call, paging?.0.window()).await?;
    Ok(HttpResponse::Ok().json(PlayerSessions { sessions: found.rows, next_cursor: found.next_cursor }))
}

#[derive(Serialize, ToSchema)]
struct Cleanup {
    /// Counts sessions only.
    removed: u64,
}

/// Remove what has expired, now
#[utoipa::path(post, path = "/admin/sessions/cleanup", tag = "Admin", security(("session" = [])),
    responses((status = 200, body = Cleanup)))]
async fn clean_up(admin: Admin) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(Cleanup { removed: sweep::run(&admin.call).await?.removed }))
}
