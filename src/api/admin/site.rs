//! What is about no one account: the overview, all sessions, the audit trail and invites.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, resource};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, OpenApi, ToSchema};

use super::Paging;
use crate::api::no_content;
use crate::core::Result;
use crate::flows::admin::overview::{self, Overview};
use crate::flows::admin::sessions::{self, PlayerSession};
use crate::flows::admin::trail::{self, Entry};
use crate::flows::entrance::invites::{self, Invite, NewInvite};
use crate::flows::upkeep::sweep;
use crate::ground::clock::Timestamp;
use crate::http::body::{Json, Query};
use crate::http::caller::Admin;

#[derive(OpenApi)]
#[openapi(paths(show_overview, list_sessions, clean_up, audit, list_invites, invite, revoke_invite))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/admin/overview").get(show_overview))
        .service(resource("/admin/sessions").get(list_sessions))
        .service(resource("/admin/sessions/cleanup").post(clean_up))
        .service(resource("/admin/audit").get(audit))
        .service(resource("/admin/invites").get(list_invites).post(invite))
        .service(resource("/admin/invites/{id}").delete(revoke_invite));
}

/// Show the site's size, its last 30 days and any warnings
#[utoipa::path(get, path = "/admin/overview", tag = "Admin", security(("session" = [])),
    responses((status = 200, body = Overview)))]
async fn show_overview(admin: Admin) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(overview::read(&admin.call).await?))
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

#[derive(Default, Deserialize, IntoParams)]
#[serde(default)]
#[into_params(parameter_in = Query)]
struct AuditFilter {
    /// Only events of this name, such as `banned`.
    event: String,
    /// Only events about the player with this username, email or id.
    user: String,
    /// Only what admins and the command line did.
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

#[derive(Serialize, ToSchema)]
struct Invites {
    invites: Vec<Invite>,
}

/// List the newest invites, without their codes
#[utoipa::path(get, path = "/admin/invites", tag = "Admin", security(("session" = [])),
    responses((status = 200, body = Invites)))]
async fn list_invites(admin: Admin) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(Invites { invites: invites::list(&admin.call).await? }))
}

#[derive(Deserialize, ToSchema)]
struct InviteTerms {
    /// How many people may join with it; 1 unless given.
    uses: Option<i64>,
    expires_at: Option<Timestamp>,
}

/// Make an invite
#[utoipa::path(post, path = "/admin/invites", tag = "Admin", security(("session" = [])),
    request_body = InviteTerms, responses((status = 201, body = NewInvite)))]
async fn invite(Admin { call, .. }: Admin, body: Result<Json<InviteTerms>>) -> Result<HttpResponse> {
    let Json(InviteTerms { uses, expires_at }) = body?;
    let lifetime = expires_at.map(|end| end.since(call.now()));
    Ok(HttpResponse::Created().json(invites::create(&call, uses.unwrap_or(1), lifetime).await?))
}

/// Revoke an invite
#[utoipa::path(delete, path = "/admin/invites/{id}", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), responses((status = 204)))]
async fn revoke_invite(admin: Admin, id: Path<String>) -> Result<HttpResponse> {
    invites::revoke(&admin.call, &id).await?;
    Ok(no_content())
}
