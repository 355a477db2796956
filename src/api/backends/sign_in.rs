//! A client signs a player in, for a platform that the studio checks itself.

use actix_web::http::StatusCode;
use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::{Deserialize, Serialize};
use utoipa::{OpenApi, ToSchema};

use crate::api::entrance::admit::{Ahead, Delivery, SignIn, TokenFormat};
use crate::core::accounts::User;
use crate::core::{Refusal, Result};
use crate::flows::backends::sign_in::{self, Word};
use crate::flows::entrance::admit::Terms;
use crate::flows::oauth::clients::Scope;
use crate::flows::providers::platforms::Options;
use crate::ground::secret::Secret;
use crate::http::backend::Backend;
use crate::http::body::Json;

#[derive(OpenApi)]
#[openapi(paths(vouch))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/server/sign-in").post(vouch));
}

#[derive(Deserialize, ToSchema)]
struct ServerSignIn {
    /// One of those that the client was given.
    #[schema(example = "psn")]
    provider: String,
    /// The player's id there.
    #[schema(example = "4711")]
    subject: String,
    /// The player's name there. A new account gets it, if it fits the rules.
    display_name: Option<String>,
    /// With `false`, an unknown identity gets 404 `unknown_identity`.
    create: Option<bool>,
    /// An unknown identity joins this guest. A known one gets 409 `identity_taken`, with `owner`.
    guest_key: Option<Secret>,
    /// In place of that 409: signs in to the identity's own account, and deletes the guest for good.
    merge: Option<bool>,
    /// Needed where registration is by invite.
    invite: Option<String>,
    /// Undoes the account's deletion.
    restore: Option<bool>,
    /// `token` or `jwt`.
    token_format: Option<TokenFormat>,
    /// A player's session from the last 10 minutes, or a guest's. The identity is linked to it, and nobody signs in.
    link_token: Option<Secret>,
}

#[derive(Serialize, ToSchema)]
#[serde(untagged)]
#[schema(as = ServerSignInAnswer)]
enum Answer<'a> {
    #[expect(dead_code, reason = "`Delivery` writes it; it is here for the OpenAPI document")]
    SignIn(SignIn<'a>),
    Linked {
        user: Box<User<'a>>,
    },
}

/// Sign a player in on the client's word
///
/// It never opens the account of a moderator or an admin. On an account that has another way in, the session is for
/// playing only. 403 `banned`, `account_deleted`, or `forbidden` for a provider that the client was not given.
#[utoipa::path(post, path = "/server/sign-in", tag = "Server", security(("client" = ["sign-in"])),
    request_body = ServerSignIn, responses(
    (status = 200, body = Answer, description = "A known identity, or one that has joined a guest"),
    (status = 201, body = Answer, description = "A new account, or a new link")))]
async fn vouch(request: HttpRequest, backend: Backend, body: Result<Json<ServerSignIn>>) -> Result<HttpResponse> {
    let ((call, client), Json(body)) = (backend.with(Scope::SignIn)?, body?);
    let word = Word { provider: &body.provider, subject: &body.subject, display_name: body.display_name.as_deref() };
    let status = |is_new| if is_new { StatusCode::CREATED } else { StatusCode::OK };
    if let Some(token) = &body.link_token {
        let (account, is_new) = sign_in::link(&call, &client, &word, token).await?;
        return Ok(HttpResponse::build(status(is_new)).json(Answer::Linked { user: User::of(&call, &account).into() }));
    }
    if body.token_format == Some(TokenFormat::Cookie) {
        return Err(Refusal::invalid("token_format", "A server cannot hand a cookie on. Ask for token or jwt.").into());
    }
    let delivery = Delivery::new(&request, body.token_format)?;
    let options = Options {
        create: body.create.unwrap_or(true),
        guest_key: body.guest_key.as_ref(),
        merge: body.merge.unwrap_or_default(),
        invite: body.invite.as_deref(),
        terms: Terms { restore: body.restore.unwrap_or_default(), ..delivery.terms() },
    };
    let (outcome, is_new) = sign_in::sign_in(&call, &client, &word, &options).await?;
    let mut response = delivery.outcome(&call, outcome, Ahead::default()).await?;
    *response.status_mut() = status(is_new);
    Ok(response)
}
