//! What the routes that end in a mail share.

use actix_web::{HttpRequest, HttpResponse};
use serde::Serialize;
use utoipa::ToSchema;

use crate::ground::words::Words;
use crate::http::failure::name_language;
use crate::http::language;

#[derive(Serialize, ToSchema)]
pub(super) struct Accepted {
    /// What to tell the player.
    message: String,
}

pub(super) fn accepted(request: &HttpRequest, message: &Words) -> HttpResponse {
    let language = language::of(request);
    let mut response = HttpResponse::Accepted().json(Accepted { message: language.say(message) });
    name_language(response.headers_mut(), &language);
    response
}
