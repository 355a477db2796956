//! A player's own profile, password, address and data.

use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::{Deserialize, Deserializer, Serialize};
use utoipa::{OpenApi, ToSchema};

use super::mailed::{Accepted, accepted};
use super::no_content;
use super::sessions::signed_out;
use crate::core::accounts::User;
use crate::core::audit::{self, Activity};
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::account::data::{self, MyData};
use crate::flows::account::{deletion, email, password, profile};
use crate::ground::secret::Secret;
use crate::http::body::Json;

const RECENT_EVENTS: i64 = 100;

#[derive(OpenApi)]
#[openapi(paths(update_profile, change_password, change_email, activity, export, delete_account))]
pub(super) struct Doc;

pub(super) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/auth/change-password").post(change_password))
        .service(resource("/auth/change-email").post(change_email))
        .service(resource("/user/profile").patch(update_profile))
        .service(resource("/user/activity").get(activity))
        .service(resource("/user/export").get(export))
        .service(resource("/user").delete(delete_account));
}

#[derive(Deserialize, ToSchema)]
pub(super) struct Reauthentication {
    /// Needed once the sign-in is 10 minutes old; else 403 `reauthentication_required`.
    pub(super) current_password: Option<Secret>,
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

#[derive(Deserialize, ToSchema)]
struct PasswordChange {
    /// An account that has no password yet needs a recent sign-in instead.
    current_password: Option<Secret>,
    new_password: Secret,
}

/// Change the password, or set a first one
///
/// Other sessions end. 403 `incorrect_password`.
#[utoipa::path(post, path = "/auth/change-password", tag = "Account", security(("session" = [])),
    request_body = PasswordChange, responses((status = 204)))]
async fn change_password(call: Call, player: SignedIn, Json(body): Json<PasswordChange>) -> Result<HttpResponse> {
    password::change(&call, &player, body.current_password.as_ref(), (&body.new_password, None)).await?;
    Ok(no_content())
}

#[derive(Deserialize, ToSchema)]
struct EmailChange {
    email: String,
    /// Needed once the sign-in is 10 minutes old.
    current_password: Option<Secret>,
}

/// Change the address
///
/// The new one is pending until it is verified.
#[utoipa::path(post, path = "/auth/change-email", tag = "Account", security(("session" = [])),
    request_body = EmailChange, responses((status = 202, body = Accepted)))]
async fn change_email(call: Call, player: SignedIn, Json(body): Json<EmailChange>) -> Result<HttpResponse> {
    email::request(&call, &player, &body.email, body.current_password.as_ref()).await?;
    Ok(accepted("Check the new address for a mail that confirms it."))
}

#[derive(Serialize, ToSchema)]
struct RecentActivity {
    /// Newest first, 100 at most.
    activity: Vec<Activity>,
}

/// List recent security events
#[utoipa::path(get, path = "/user/activity", tag = "Account", security(("session" = [])),
    responses((status = 200, body = RecentActivity)))]
async fn activity(call: Call, player: SignedIn) -> Result<HttpResponse> {
    let activity = audit::activity(&call, &player.account.id, RECENT_EVENTS).await?;
    Ok(HttpResponse::Ok().json(RecentActivity { activity }))
}

/// Get everything stored about the player
#[utoipa::path(get, path = "/user/export", tag = "Account", security(("session" = [])),
    responses((status = 200, body = MyData)))]
async fn export(call: Call, player: SignedIn) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(data::export(&call, &player).await?))
}

/// Delete the account
///
/// Sessions end at once. For 30 days, a login with `restore` brings it back.
#[utoipa::path(delete, path = "/user", tag = "Account", security(("session" = [])),
    request_body = Reauthentication, responses((status = 204)))]
async fn delete_account(
    request: HttpRequest,
    call: Call,
    player: SignedIn,
    Json(body): Json<Reauthentication>,
) -> Result<HttpResponse> {
    deletion::delete_own(&call, &player, body.current_password.as_ref()).await?;
    Ok(signed_out(&request))
}
