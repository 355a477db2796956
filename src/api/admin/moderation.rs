//! Changing one account.

use std::collections::BTreeMap;

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, resource};
use serde::Deserialize;
use utoipa::{OpenApi, ToSchema};

use crate::api::{no_content, patch_or_post};
use crate::core::Result;
use crate::core::accounts::{Entitlement, Role, User};
use crate::flows::account::two_factor;
use crate::flows::admin::moderation::{self, ResetLink};
use crate::flows::entrance::sign_out;
use crate::ground::clock::Timestamp;
use crate::http::body::Json;
use crate::http::caller::Admin;

#[derive(OpenApi)]
#[openapi(paths(
    set_role,
    entitle,
    ban,
    unban,
    unlock,
    verify_email,
    reset_link,
    reset_two_factor,
    end_sessions,
    end_session
))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/admin/users/{id}/role").route(patch_or_post().to(set_role)))
        .service(resource("/admin/users/{id}/entitlements").route(patch_or_post().to(entitle)))
        .service(resource("/admin/users/{id}/ban").post(ban).delete(unban))
        .service(resource("/admin/users/{id}/unlock").post(unlock))
        .service(resource("/admin/users/{id}/verify-email").post(verify_email))
        .service(resource("/admin/users/{id}/reset-link").post(reset_link))
        .service(resource("/admin/users/{id}/reset-2fa").post(reset_two_factor))
        .service(resource("/admin/users/{id}/sessions").delete(end_sessions))
        .service(resource("/admin/users/{id}/sessions/{session_id}").delete(end_session));
}

#[derive(Deserialize, ToSchema)]
struct RoleChange {
    role: Role,
}

/// Change a player's role
///
/// It holds from their next request. The last admin cannot be demoted, banned or deleted: 409 `last_admin`.
#[utoipa::path(patch, path = "/admin/users/{id}/role", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), request_body = RoleChange, responses((status = 200, body = User)))]
async fn set_role(admin: Admin, id: Path<String>, body: Result<Json<RoleChange>>) -> Result<HttpResponse> {
    let account = moderation::set_role(&admin.call, &id, body?.0.role).await?;
    Ok(HttpResponse::Ok().json(User::of(&admin.call, &account)))
}

/// Null brings back the default.
#[derive(Deserialize, ToSchema)]
struct EntitlementChange(Option<Entitlement>);

/// By name.
#[derive(Deserialize, ToSchema)]
#[schema(example = json!({"bank_slots": {"value": 200, "expires_at": null}}))]
struct EntitlementChanges(BTreeMap<String, EntitlementChange>);

/// Set entitlements
///
/// Those that are not named stay as they are.
#[utoipa::path(patch, path = "/admin/users/{id}/entitlements", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), request_body = EntitlementChanges, responses((status = 200, body = User)))]
async fn entitle(admin: Admin, id: Path<String>, body: Result<Json<EntitlementChanges>>) -> Result<HttpResponse> {
    let Json(EntitlementChanges(changes)) = body?;
    let changes = changes.into_iter().map(|(name, change)| (name, change.0)).collect();
    let account = moderation::entitle(&admin.call, &id, &changes).await?;
    Ok(HttpResponse::Ok().json(User::of(&admin.call, &account)))
}

#[derive(Deserialize, ToSchema)]
struct NewBan {
    /// What the player reads when they try to sign in.
    #[schema(example = "Botting")]
    reason: String,
    /// Without it, the ban lasts until it is lifted.
    expires_at: Option<Timestamp>,
}

/// Ban a player
///
/// Their sessions end. It replaces any earlier ban.
#[utoipa::path(post, path = "/admin/users/{id}/ban", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), request_body = NewBan, responses((status = 204)))]
async fn ban(admin: Admin, id: Path<String>, body: Result<Json<NewBan>>) -> Result<HttpResponse> {
    let Json(NewBan { reason, expires_at }) = body?;
    moderation::ban(&admin.call, &id, &reason, expires_at).await?;
    Ok(no_content())
}

/// Lift a ban
#[utoipa::path(delete, path = "/admin/users/{id}/ban", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), responses((status = 204)))]
async fn unban(admin: Admin, id: Path<String>) -> Result<HttpResponse> {
    moderation::unban(&admin.call, &id).await?;
    Ok(no_content())
}

/// Forget a player's failed logins and wrong codes
#[utoipa::path(post, path = "/admin/users/{id}/unlock", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), responses((status = 204)))]
async fn unlock(admin: Admin, id: Path<String>) -> Result<HttpResponse> {
    moderation::unlock(&admin.call, &id).await?;
    Ok(no_content())
}

/// Mark a player's address as verified
///
/// That is the pending address if there is one, which then replaces the old.
#[utoipa::path(post, path = "/admin/users/{id}/verify-email", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), responses((status = 204)))]
async fn verify_email(admin: Admin, id: Path<String>) -> Result<HttpResponse> {
    moderation::verify_email(&admin.call, &id).await?;
    Ok(no_content())
}

/// Get a password reset link to hand to a player
///
/// Nothing is mailed. The link works once.
#[utoipa::path(post, path = "/admin/users/{id}/reset-link", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), responses((status = 200, body = ResetLink)))]
async fn reset_link(admin: Admin, id: Path<String>) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(moderation::reset_link(&admin.call, &id).await?))
}

/// Turn off a player's two-factor authentication
#[utoipa::path(post, path = "/admin/users/{id}/reset-2fa", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), responses((status = 204)))]
async fn reset_two_factor(admin: Admin, id: Path<String>) -> Result<HttpResponse> {
    two_factor::reset(&admin.call, &id).await?;
    Ok(no_content())
}

/// End all of a player's sessions
#[utoipa::path(delete, path = "/admin/users/{id}/sessions", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), responses((status = 204)))]
async fn end_sessions(admin: Admin, id: Path<String>) -> Result<HttpResponse> {
    sign_out::end_all(&admin.call, &id, None).await?;
    Ok(no_content())
}

/// End one of a player's sessions
#[utoipa::path(delete, path = "/admin/users/{id}/sessions/{session_id}", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path), ("session_id" = String, Path)), responses((status = 204)))]
async fn end_session(admin: Admin, ids: Path<(String, String)>) -> Result<HttpResponse> {
    let (id, session_id) = ids.into_inner();
    sign_out::end_one(&admin.call, &id, &session_id).await?;
    Ok(no_content())
}
