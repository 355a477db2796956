//! Making, listing and revoking invites.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, resource};
use serde::{Deserialize, Serialize};
use utoipa::{OpenApi, ToSchema};

use crate::api::no_content;
use crate::core::Result;
use crate::flows::admin::invites::{self, Invite, NewInvite};
use crate::ground::clock::Timestamp;
use crate::http::body::Json;
use crate::http::caller::Admin;

#[derive(OpenApi)]
#[openapi(paths(list_invites, invite, revoke_invite))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/admin/invites").get(list_invites).post(invite))
        .service(resource("/admin/invites/{id}").delete(revoke_invite));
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
