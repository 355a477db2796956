//! New accounts: with a password, or as a guest who may get one later.

use actix_web::http::StatusCode;
use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::Deserialize;
use utoipa::{OpenApi, ToSchema};

use super::grant::{Delivery, Grant, SignIn, TokenFormat};
use super::mailed::{Accepted, accepted};
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::entrance::guests::{self, Entry};
use crate::flows::entrance::register::{self, SignUp};
use crate::ground::secret::Secret;
use crate::http::body::Json;
use crate::http::cookies;

#[derive(OpenApi)]
#[openapi(paths(with_password, as_guest, upgrade))]
pub(super) struct Doc;

pub(super) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/auth/register").post(with_password))
        .service(resource("/auth/guest").post(as_guest))
        .service(resource("/auth/guest/upgrade").post(upgrade));
}

#[derive(Deserialize, ToSchema)]
struct Registration {
    #[schema(example = "mira@example.org")]
    email: String,
    password: Secret,
    /// Generated if left out.
    #[schema(example = "mira")]
    username: Option<String>,
    display_name: Option<String>,
    /// Needed where registration is by invite.
    invite: Option<String>,
    token_format: Option<TokenFormat>,
}

impl From<Registration> for SignUp {
    fn from(Registration { email, password, username, display_name, invite, .. }: Registration) -> Self {
        Self { username, display_name, email, password, confirm_password: None, invite }
    }
}

/// Register
///
/// 409 `email_taken` or `username_taken`; 422 `validation_failed`; 403 `registration_closed` or `invalid_invite`.
#[utoipa::path(post, path = "/auth/register", tag = "Sign-in", request_body = Registration, responses(
    (status = 201, body = Grant),
    (status = 202, body = Accepted, description = "The address must be verified first")))]
async fn with_password(request: HttpRequest, call: Call, Json(body): Json<Registration>) -> Result<HttpResponse> {
    let delivery = Delivery::new(&request, body.token_format)?;
    match register::register(&call, body.into(), delivery.terms()).await? {
        Some(grant) => delivery.grant(StatusCode::CREATED, &grant, None).await,
        None => Ok(accepted("Check your email to finish signing up.")),
    }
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
