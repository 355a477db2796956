//! Banning and restricting.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, resource};
use serde::Deserialize;
use utoipa::{IntoParams, OpenApi};

use crate::api::no_content;
use crate::core::Result;
use crate::flows::admin::bans::{self, NewBan};
use crate::http::body::{Json, Query};
use crate::http::caller::Staff;
use crate::http::fields::even_if_empty;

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
async fn ban(staff: Staff, id: Path<String>, body: Result<Json<NewBan>>) -> Result<HttpResponse> {
    bans::ban(&staff.call, &id, &body?.0).await?;
    Ok(no_content())
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(in crate::api) struct Lifting {
    /// The restriction to lift, in place of the ban.
    // An unset variable in a chat tool must not lift the ban.
    #[serde(default, deserialize_with = "even_if_empty")]
    pub(in crate::api) scope: Option<String>,
}

/// Lift a ban or a restriction
///
/// A moderator may, unless it is an admin's.
#[utoipa::path(delete, path = "/admin/users/{id}/ban", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path), Lifting), responses((status = 204)))]
async fn unban(staff: Staff, id: Path<String>, query: Result<Query<Lifting>>) -> Result<HttpResponse> {
    bans::unban(&staff.call, &id, query?.0.scope.as_deref()).await?;
    Ok(no_content())
}
