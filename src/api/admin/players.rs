//! Finding, making and deleting accounts.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, resource};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, OpenApi, ToSchema};

use super::Paging;
use crate::api::no_content;
use crate::core::Result;
use crate::core::accounts::{Role, User};
use crate::flows::account::deletion;
use crate::flows::admin::moderation;
use crate::flows::admin::players::{self, Player, PlayerDetail};
use crate::flows::admin::search::{self, Filter};
use crate::flows::entrance::register::{self, SignUp};
use crate::ground::secret::Secret;
use crate::http::body::{Json, Query};
use crate::http::caller::{Admin, Staff};

#[derive(OpenApi)]
#[openapi(paths(list, create, show, delete, restore))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/admin/users").get(list).post(create))
        .service(resource("/admin/users/{id}").get(show).delete(delete))
        .service(resource("/admin/users/{id}/restore").post(restore));
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Search {
    /// Any part of a username, display name, earlier name or address, or a whole id or external id.
    q: Option<String>,
    /// Only players in this state.
    #[param(inline)]
    filter: Option<Filter>,
}

#[derive(Serialize, ToSchema)]
struct Players<'a> {
    users: Vec<Player<'a>>,
    /// Null on the last page.
    #[schema(required)]
    next_cursor: Option<&'a str>,
}

/// List or search players
///
/// The newest come first. With `q` or `filter`: a match by id, then by the start of the username, then by that of
/// the address, then the rest. A moderator may, but neither sees an address nor finds by one.
#[utoipa::path(get, path = "/admin/users", tag = "Admin", security(("session" = [])),
    params(Search, Paging), responses((status = 200, body = Players)))]
async fn list(staff: Staff, query: Result<Query<Search>>, paging: Result<Query<Paging>>) -> Result<HttpResponse> {
    let (app, Query(Search { q, filter })) = (&staff.call, query?);
    let found = search::players(app, &q.unwrap_or_default(), filter.unwrap_or_default(), paging?.0.window()).await?;
    Ok(HttpResponse::Ok()
        .json(Players { users: Player::all(app, &found.rows), next_cursor: found.next_cursor.as_deref() }))
}

#[derive(Deserialize, ToSchema)]
struct NewPlayer {
    username: String,
    email: String,
    password: Secret,
    role: Option<Role>,
}

/// Make an account
///
/// It works in every registration mode, allows reserved names, and takes the address as verified.
#[utoipa::path(post, path = "/admin/users", tag = "Admin", security(("session" = [])),
    request_body = NewPlayer, responses((status = 201, body = User)))]
async fn create(admin: Admin, body: Result<Json<NewPlayer>>) -> Result<HttpResponse> {
    let Json(NewPlayer { username, email, password, role }) = body?;
    let sign_up = SignUp { username: Some(username), email, password, ..SignUp::default() };
    let account = register::create(&admin.call, sign_up, role.unwrap_or_default()).await?;
    Ok(HttpResponse::Created().json(User::of(&admin.call, &account)))
}

/// Show a player
///
/// A moderator may.
#[utoipa::path(get, path = "/admin/users/{id}", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), responses((status = 200, body = PlayerDetail)))]
async fn show(staff: Staff, id: Path<String>) -> Result<HttpResponse> {
    let account = players::by_id(&staff.call, &id).await?;
    Ok(HttpResponse::Ok().json(players::detail(&staff.call, &account).await?))
}

/// Delete an account
///
/// It can be restored for 30 days, by an admin or by its player, and is then erased.
#[utoipa::path(delete, path = "/admin/users/{id}", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), responses((status = 204)))]
async fn delete(admin: Admin, id: Path<String>) -> Result<HttpResponse> {
    deletion::delete(&admin.call, &id).await?;
    Ok(no_content())
}

/// Restore a deleted account
#[utoipa::path(post, path = "/admin/users/{id}/restore", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), responses((status = 204)))]
async fn restore(admin: Admin, id: Path<String>) -> Result<HttpResponse> {
    moderation::restore(&admin.call, &id).await?;
    Ok(no_content())
}
