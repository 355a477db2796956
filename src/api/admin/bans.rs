//! Banning and restricting.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, resource};
use utoipa::OpenApi;

use super::ban_requests::{Banning, Lifting};
use crate::api::no_content;
use crate::core::Result;
use crate::flows::admin::bans::{self, NewBan};
use crate::http::caller::Staff;

#[derive(OpenApi)]
#[openapi(paths(ban, unban))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/admin/users/{id}/ban").post(ban).delete(unban));
}

/// Ban or restrict a player
///
/// It replaces any earlier one of its scope. A ban ends their sessions. A moderator may, but cannot shorten an admin's.
#[utoipa::path(post, path = "/admin/users/{id}/ban", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), request_body = NewBan, responses((status = 204)))]
async fn ban(staff: Staff, id: Path<String>, body: Result<Banning>) -> Result<HttpResponse> {
    bans::ban(&staff.call, &id, &body?.0).await?;
    Ok(no_content())
}

/// Lift a ban or a restriction
///
/// A moderator may, unless it is an admin's.
#[utoipa::path(delete, path = "/admin/users/{id}/ban", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path), Lifting), responses((status = 204)))]
async fn unban(staff: Staff, id: Path<String>, query: Result<Lifting>) -> Result<HttpResponse> {
    bans::unban(&staff.call, &id, query?.scope.as_deref()).await?;
    Ok(no_content())
}
