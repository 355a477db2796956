//! Playing as a guest, and turning the guest into a full account.

use actix_web::http::StatusCode;
use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::Deserialize;
use utoipa::{OpenApi, ToSchema};

use super::admit::{Delivery, Grant, SignIn, TokenFormat};
use super::register::Registration;
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::entrance::guests::{self, Entry};
use crate::ground::secret::Secret;
use crate::http::body::Json;
use crate::http::cookies;

#[derive(OpenApi)]
#[openapi(paths(as_guest, upgrade))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/auth/guest").post(as_guest)).service(resource("/auth/guest/upgrade").post(upgrade));
}

#[derive(Deserialize, ToSchema)]
struct Guest {
    /// Leave it out for a new guest.
    guest_key: Option<Secret>,
    /// Needed where registration is by invite.
    invite: Option<String>,
    token_format: Option<TokenFormat>,
}

/// Play as a guest
///
/// With `token_format` `cookie`, the browser keeps the key and returns to the same guest. 401 for an unknown key;
/// 403 `guests_disabled`.
#[utoipa::path(post, path = "/auth/guest", tag = "Sign-in", request_body = Guest, responses(
    (status = 200, body = SignIn, description = "A known guest"),
    (status = 201, body = Grant, description = "A new guest, with `guest_key`")))]
async fn as_guest(request: HttpRequest, call: Call, Json(body): Json<Guest>) -> Result<HttpResponse> {
    let delivery = Delivery::new(&request, body.token_format)?;
    let entry = if let Some(key) = &body.guest_key {
        Entry::Known(guests::sign_in(&call, key, delivery.terms()).await?)
    } else {
        let kept = cookies::GUEST.read(&request).filter(|_| delivery.is_by_cookie());
        guests::enter(&call, kept.as_ref(), body.invite.as_deref(), delivery.terms()).await?
    };
    match entry {
        Entry::Known(outcome) => delivery.outcome(&call, outcome, None).await,
        Entry::New(grant, key) => delivery.grant(StatusCode::CREATED, &grant, Some(&key)).await,
    }
}

/// Turn this guest into a full account
///
/// The id stays. The guest's sessions end, and the grant replaces them.
#[utoipa::path(post, path = "/auth/guest/upgrade", tag = "Sign-in", security(("session" = [])),
    request_body = Registration, responses((status = 200, body = Grant)))]
async fn upgrade(
    request: HttpRequest,
    call: Call,
    player: SignedIn,
    Json(body): Json<Registration>,
) -> Result<HttpResponse> {
    let delivery = Delivery::new(&request, body.token_format)?;
    let grant = guests::upgrade(&call, &player, &body.into(), delivery.terms()).await?;
    delivery.grant(StatusCode::OK, &grant, None).await
}
