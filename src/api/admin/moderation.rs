//! Changing an account's role, names and ways in.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, resource};
use serde::Deserialize;
use utoipa::{OpenApi, ToSchema};

use crate::api::{no_content, patch_or_post};
use crate::core::Result;
use crate::core::accounts::{Role, User};
use crate::flows::account::two_factor;
use crate::flows::admin::moderation::{self, ResetLink};
use crate::flows::entrance::sign_out;
use crate::http::body::Json;
use crate::http::caller::{Admin, Staff};
use crate::http::fields::even_if_empty;

#[derive(OpenApi)]
#[openapi(paths(set_role, rename, unlock, verify_email, reset_link, reset_two_factor, end_sessions, end_session))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/admin/users/{id}/role").route(patch_or_post().to(set_role)))
        .service(resource("/admin/users/{id}/profile").route(patch_or_post().to(rename)))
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

#[derive(Deserialize, ToSchema)]
struct NewNames {
    username: Option<String>,
    /// Null or empty removes it.
    #[serde(default, deserialize_with = "even_if_empty")]
    display_name: Option<String>,
}

/// Rename a player
///
/// They are told, by mail or on their dashboard. The old username stays reserved, and still logs them in. A moderator may.
#[utoipa::path(patch, path = "/admin/users/{id}/profile", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), request_body = NewNames, responses((status = 200, body = User)))]
async fn rename(staff: Staff, id: Path<String>, body: Result<Json<NewNames>>) -> Result<HttpResponse> {
    let Json(NewNames { username, display_name }) = body?;
    let account = moderation::rename(&staff.call, &id, username.as_deref(), display_name.as_deref()).await?;
    Ok(HttpResponse::Ok().json(User::of(&staff.call, &account)))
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
