//! The audit trail.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, resource};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, OpenApi, ToSchema};

use super::Paging;
use crate::core::Result;
use crate::flows::admin::trail::{self, Entry};
use crate::http::body::Query;
use crate::http::caller::Admin;

#[derive(OpenApi)]
#[openapi(paths(audit))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/admin/audit").get(audit));
}

#[derive(Default, Deserialize, IntoParams)]
#[serde(default)]
#[into_params(parameter_in = Query)]
struct AuditFilter {
    /// Only events of this name, such as `banned`.
    event: String,
    /// Only events about the player with this username, email or id.
    user: String,
    /// Only what admins, moderators and the command line did.
    staff: bool,
}

#[derive(Serialize, ToSchema)]
struct AuditEvents {
    events: Vec<Entry>,
    #[schema(required)]
    next_cursor: Option<String>,
}

/// Read the audit trail, newest first
#[utoipa::path(get, path = "/admin/audit", tag = "Admin", security(("session" = [])),
    params(AuditFilter, Paging), responses((status = 200, body = AuditEvents)))]
async fn audit(admin: Admin, query: Result<Query<AuditFilter>>, paging: Result<Query<Paging>>) -> Result<HttpResponse> {
    let Query(AuditFilter { event, user, staff }) = query?;
    let filter = trail::Filter { event: &event, user: &user, staff };
    let found = trail::entries(&admin.call, filter, paging?.0.window()).await?;
    Ok(HttpResponse::Ok().json(AuditEvents { events: found.rows, next_cursor: found.next_cursor }))
}
