//! A player's names and language.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, resource};
use serde::Deserialize;
use utoipa::{OpenApi, ToSchema};

use crate::api::patch_or_post;
use crate::core::accounts::User;
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::account::profile;
use crate::http::body::Json;
use crate::http::fields::even_if_empty;

#[derive(OpenApi)]
#[openapi(paths(update_profile))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/user/profile").route(patch_or_post().to(update_profile)));
}

#[derive(Deserialize, ToSchema)]
struct Profile {
    username: Option<String>,
    /// Null or empty removes it.
    #[serde(default, deserialize_with = "even_if_empty")]
    display_name: Option<String>,
    /// A language tag such as `pt-BR`. Null or empty leaves the language to each request.
    #[serde(default, deserialize_with = "even_if_empty")]
    #[schema(example = "pt-BR")]
    locale: Option<String>,
    /// One way: `false` changes nothing.
    contributor_opt_in: Option<bool>,
}

/// Change the profile
///
/// A field that is left out stays as it is.
#[utoipa::path(patch, path = "/user/profile", tag = "Account", security(("session" = [])),
    request_body = Profile, responses((status = 200, body = User)))]
async fn update_profile(call: Call, player: SignedIn, Json(body): Json<Profile>) -> Result<HttpResponse> {
    let changes = profile::Changes {
        username: body.username.as_deref(),
        display_name: body.display_name.as_deref(),
        locale: body.locale.as_deref(),
        contributor_opt_in: body.contributor_opt_in.unwrap_or_default(),
    };
    Ok(HttpResponse::Ok().json(User::of(&call, &profile::update(&call, &player, changes).await?)))
}
