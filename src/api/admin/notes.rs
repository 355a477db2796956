//! Notes about a player. They are read with the player.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, resource};
use serde::Deserialize;
use utoipa::{OpenApi, ToSchema};

use crate::api::no_content;
use crate::core::Result;
use crate::flows::admin::notes::{self, Note};
use crate::http::body::Json;
use crate::http::caller::Staff;

#[derive(OpenApi)]
#[openapi(paths(add_note, remove_note))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/admin/users/{id}/notes").post(add_note))
        .service(resource("/admin/users/{id}/notes/{note_id}").delete(remove_note));
}

#[derive(Deserialize, ToSchema)]
struct NewNote {
    /// All staff can read it, and the player cannot.
    text: String,
}

/// Write a note about a player
///
/// A moderator may.
#[utoipa::path(post, path = "/admin/users/{id}/notes", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), request_body = NewNote, responses((status = 201, body = Note)))]
async fn add_note(staff: Staff, id: Path<String>, body: Result<Json<NewNote>>) -> Result<HttpResponse> {
    Ok(HttpResponse::Created().json(notes::add(&staff.call, &id, &body?.0.text).await?))
}

/// Remove a note
///
/// A moderator may remove their own.
#[utoipa::path(delete, path = "/admin/users/{id}/notes/{note_id}", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path), ("note_id" = String, Path)), responses((status = 204)))]
async fn remove_note(staff: Staff, ids: Path<(String, String)>) -> Result<HttpResponse> {
    notes::remove(&staff.call, &ids.0, &ids.1).await?;
    Ok(no_content())
}
