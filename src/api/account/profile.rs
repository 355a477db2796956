//! A player's names.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, resource};
use serde::{Deserialize, Deserializer};
use utoipa::{OpenApi, ToSchema};

use crate::core::accounts::User;
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::account::profile;
use crate::http::body::Json;

#[derive(OpenApi)]
#[openapi(paths(update_profile))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/user/profile").patch(update_profile));
}

#[derive(Deserialize, ToSchema)]
struct Profile {
    username: Option<String>,
    /// Null or empty removes it.
    #[serde(default, deserialize_with = "null_as_empty")]
    display_name: Option<String>,
    /// One way: `false` changes nothing.
    contributor_opt_in: Option<bool>,
}

fn null_as_empty<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<String>, D::Error> {
    Ok(Some(Option::deserialize(deserializer)?.unwrap_or_default()))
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
        contributor_opt_in: body.contributor_opt_in.unwrap_or_default(),
    };
    Ok(HttpResponse::Ok().json(User::of(&call, &profile::update(&call, &player, changes).await?)))
}
