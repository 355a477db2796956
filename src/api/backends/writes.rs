//! A client changes entitlements and bans.

use actix_web::http::StatusCode;
use actix_web::web::{Path, ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use utoipa::{IntoParams, OpenApi};

use crate::api::admin::ban_requests::{Banning, Lifting};
use crate::api::admin::entitlements::EntitlementChanges;
use crate::api::patch_or_post;
use crate::core::accounts::User;
use crate::core::{Call, Refusal, Result};
use crate::flows::admin::bans::NewBan;
use crate::flows::backends::writes::{self, Write};
use crate::flows::oauth::clients::{Client, Scope};
use crate::http::backend::Backend;
use crate::http::body::Json;

#[derive(OpenApi)]
#[openapi(paths(entitle, ban, unban))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/server/users/{id}/entitlements").route(patch_or_post().to(entitle)))
        .service(resource("/server/users/{id}/ban").post(ban).delete(unban));
}

#[derive(IntoParams)]
#[into_params(parameter_in = Header)]
struct Once<'a> {
    /// A repeat by this client within a day gets the first answer and changes nothing. With another request it gets
    /// 422 `idempotency_key_reused`. A refusal is not kept.
    #[param(rename = "Idempotency-Key", max_length = 255, nullable = false)]
    key: Option<&'a str>,
}

impl<'a> Once<'a> {
    /// A key that is empty or cannot be read is refused: without it, a retry would count twice.
    fn of(request: &'a HttpRequest) -> Result<Self> {
        let mut given = request.headers().get_all("idempotency-key").map(|key| str::from_utf8(key.as_bytes()));
        match (given.next().transpose(), given.next()) {
            (Ok(key), None) if key != Some("") => Ok(Self { key }),
            _ => Err(Refusal::invalid("Idempotency-Key", "Give one key, in UTF-8 and not empty.").into()),
        }
    }
}

async fn answer(request: &HttpRequest, (call, client): (Call, Client), id: &str, write: Write) -> Result<HttpResponse> {
    let written = writes::apply(&call, &client, Once::of(request)?.key, id, &write).await?;
    let mut response = HttpResponse::Ok();
    if written.is_repeat {
        response.insert_header(("idempotent-replayed", "true"));
    }
    Ok(match write {
        Write::Entitle(_) => response.json(written.user),
        _ => response.status(StatusCode::NO_CONTENT).finish(),
    })
}

/// Set entitlements, or add to them
///
/// All or nothing. 409 `insufficient_balance`, `entitlement_overflow` or `entitlement_expires`.
#[utoipa::path(patch, path = "/server/users/{id}/entitlements", tag = "Server",
    security(("client" = ["entitlements:write"])), params(("id" = String, Path), Once),
    request_body = EntitlementChanges, responses((status = 200, body = User)))]
async fn entitle(
    request: HttpRequest,
    backend: Backend,
    id: Path<String>,
    body: Result<Json<EntitlementChanges>>,
) -> Result<HttpResponse> {
    answer(&request, backend.with(Scope::WriteEntitlements)?, &id, Write::Entitle(body?.0.checked()?)).await
}

/// Ban or restrict a player
///
/// 403 `forbidden` for a moderator or an admin.
#[utoipa::path(post, path = "/server/users/{id}/ban", tag = "Server", security(("client" = ["bans:write"])),
    params(("id" = String, Path), Once), request_body = NewBan, responses((status = 204)))]
async fn ban(request: HttpRequest, backend: Backend, id: Path<String>, body: Result<Banning>) -> Result<HttpResponse> {
    answer(&request, backend.with(Scope::WriteBans)?, &id, Write::Ban(body?.0)).await
}

/// Lift a ban or a restriction
#[utoipa::path(delete, path = "/server/users/{id}/ban", tag = "Server", security(("client" = ["bans:write"])),
    params(("id" = String, Path), Lifting, Once), responses((status = 204)))]
async fn unban(
    request: HttpRequest,
    backend: Backend,
    id: Path<String>,
    query: Result<Lifting>,
) -> Result<HttpResponse> {
    answer(&request, backend.with(Scope::WriteBans)?, &id, Write::Unban { scope: query?.scope }).await
}
