//! Playing as a guest, and turning the guest into a full account.

use actix_web::http::StatusCode;
use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::Deserialize;
use utoipa::{OpenApi, ToSchema};

use super::admit::{Ahead, Delivery, Grant, SignIn, TokenFormat};
use super::register::Registration;
use crate::core::sessions::SignedIn;
use crate::core::{Call, Refusal, Result};
use crate::flows::entrance::admit::Preferences;
use crate::flows::entrance::guests::{self, Entry};
use crate::flows::entrance::register::Admission;
use crate::ground::secret::Secret;
use crate::ground::text::trim_pasted;
use crate::ground::words::say;
use crate::http::body::Json;
use crate::http::cookies;
use crate::http::guests::{forget_key, keep_key};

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
    /// In place of `guest_key`, until the first answer has come: 64 random letters and digits that the game has saved.
    /// They become the new guest's key, so a repeat makes no second guest.
    new_guest_key: Option<Secret>,
    /// Needed where registration is by invite.
    invite: Option<String>,
    /// Must be true for a new account, where there are terms.
    accept_terms: Option<bool>,
    /// Undoes the guest's deletion.
    restore: Option<bool>,
    /// With `token_format` `cookie`: makes a new guest if the one that the browser has kept is deleted.
    anew: Option<bool>,
    token_format: Option<TokenFormat>,
}

/// Play as a guest
///
/// With `token_format` `cookie`, the browser keeps the key and returns to the same guest. 401 for an unknown key;
/// 403 `guests_disabled`, `banned` or `account_deleted`.
#[utoipa::path(post, path = "/auth/guest", tag = "Sign-in", request_body = Guest, responses(
    (status = 200, body = SignIn, description = "A known guest"),
    (status = 201, body = Grant, description = "A new guest, with `guest_key`")))]
async fn as_guest(request: HttpRequest, call: Call, Json(body): Json<Guest>) -> Result<HttpResponse> {
    let delivery = Delivery::new(&request, body.token_format)?;
    let preferences = Preferences { restore: body.restore.unwrap_or_default(), ..delivery.preferences() };
    let kept = cookies::GUEST.read(&request).filter(|_| delivery.is_by_cookie());
    let admission = Admission { invite: body.invite.as_deref(), accept_terms: body.accept_terms.unwrap_or_default() };
    let entry = match (&body.guest_key, &body.new_guest_key) {
        (None, Some(_)) if delivery.is_by_cookie() => {
            return Err(Refusal::invalid("new_guest_key", say!("reason-guest-key-with-cookie")).into());
        }
        (None, Some(key)) => guests::claim(&call, key, admission, preferences).await?,
        (Some(key), _) => Entry::Known(guests::sign_in(&call, key, preferences).await?),
        (None, None) => {
            guests::enter(&call, kept.as_ref(), body.anew.unwrap_or_default(), admission, preferences).await?
        }
    };
    let (response, key) = match entry {
        // A key in the body never displaces the browser's own, which may be another guest's only one.
        Entry::Known(outcome) => (delivery.outcome(&call, outcome, Ahead::default()).await?, kept.or(body.guest_key)),
        Entry::New(grant, key) => (delivery.grant(StatusCode::CREATED, &grant, Some(&key)).await?, Some(key)),
    };
    match key.filter(|_| delivery.is_by_cookie()) {
        Some(key) => keep_key(&request, response, &trim_pasted(key.expose()).into()),
        None => Ok(response),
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
    let grant = guests::upgrade(&call, &player, &body.into(), delivery.preferences()).await?;
    let response = delivery.grant(StatusCode::OK, &grant, None).await?;
    let key_is_spent = delivery.is_by_cookie() && !grant.signed_in.account.guest;
    if key_is_spent { forget_key(&request, response).await } else { Ok(response) }
}
