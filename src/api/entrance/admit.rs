//! A new session in the form that the client asked for.

use actix_web::http::StatusCode;
use actix_web::{HttpRequest, HttpResponse};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::core::accounts::User;
use crate::core::{Call, Result};
use crate::flows::entrance::admit::{self, Outcome, Preferences, Step};
use crate::flows::entrance::challenge;
use crate::flows::oauth::tokens::{self, TokenPair};
use crate::ground::clock::Timestamp;
use crate::ground::secret::Secret;
use crate::http::admit::hand_over;
use crate::http::{app, origin};

/// `token`, the default, is an opaque session token. `jwt` is an access and a refresh token. `cookie` sets the cookie.
#[derive(Clone, Copy, Default, PartialEq, Deserialize, ToSchema)]
#[serde(rename_all = "lowercase")]
pub(in crate::api) enum TokenFormat {
    #[default]
    Token,
    Jwt,
    Cookie,
}

#[derive(Serialize, ToSchema)]
pub(in crate::api) struct Grant<'a> {
    #[serde(flatten)]
    credential: Credential<'a>,
    user: User<'a>,
    /// A new guest's only way back in. It is shown this once.
    #[serde(skip_serializing_if = "Option::is_none")]
    guest_key: Option<&'a Secret>,
}

#[derive(Serialize, ToSchema)]
#[serde(untagged)]
enum Credential<'a> {
    Token {
        /// Send it as a bearer token.
        token: &'a Secret,
        /// Each use moves it on.
        expires_at: Timestamp,
    },
    Jwt(TokenPair),
    Cookie {},
}

/// A grant, or the call for a second factor.
#[derive(Serialize, ToSchema)]
#[serde(untagged)]
pub(in crate::api) enum SignIn<'a> {
    Granted(Box<Grant<'a>>),
    Challenged {
        requires_2fa: bool,
        /// For `/auth/login/2fa`.
        challenge: Secret,
    },
}

impl<'a> Grant<'a> {
    pub(in crate::api) fn of_pair(pair: TokenPair, user: User<'a>) -> Self {
        Self { credential: Credential::Jwt(pair), user, guest_key: None }
    }
}

/// What a request gives in advance, for the steps that a page would ask for one by one.
#[derive(Default)]
pub(in crate::api) struct Ahead {
    /// Corrects the address of an account that waits for its verification.
    pub(in crate::api) new_email: Option<String>,
    /// For the mail to that address.
    pub(in crate::api) captcha: Option<Secret>,
    pub(in crate::api) invite: Option<String>,
}

/// How the session that a request may earn will be handed over.
pub(in crate::api) struct Delivery<'a> {
    request: &'a HttpRequest,
    format: TokenFormat,
}

impl<'a> Delivery<'a> {
    /// Another site must not be able to sign a browser in to an account of its choosing.
    pub(in crate::api) fn new(request: &'a HttpRequest, format: Option<TokenFormat>) -> Result<Self> {
        let delivery = Self { request, format: format.unwrap_or_default() };
        if delivery.is_by_cookie() {
            origin::check(request)?;
        }
        Ok(delivery)
    }

    pub(in crate::api) fn is_by_cookie(&self) -> bool {
        self.format == TokenFormat::Cookie
    }

    pub(in crate::api) fn preferences(&self) -> Preferences {
        Preferences { browser: self.is_by_cookie(), refreshable: self.format == TokenFormat::Jwt, ..Preferences::API }
    }

    pub(in crate::api) async fn outcome(
        &self,
        call: &Call,
        mut outcome: Outcome,
        ahead: Ahead,
    ) -> Result<HttpResponse> {
        match (&outcome, ahead) {
            (Outcome::Paused { step: Step::SecondFactor, challenge }, _) => {
                let challenge = challenge.clone();
                return Ok(HttpResponse::Ok().json(SignIn::Challenged { requires_2fa: true, challenge }));
            }
            (Outcome::Paused { step: Step::VerifyEmail, challenge }, Ahead { new_email: Some(email), captcha, .. }) => {
                challenge::correct_email(call, challenge, &email, captcha.as_ref()).await?;
            }
            (Outcome::Paused { step: Step::Invite, challenge }, Ahead { invite: Some(invite), .. }) => {
                outcome = challenge::give_invite(call, challenge, &invite).await?;
            }
            _ => {}
        }
        self.grant(StatusCode::OK, &outcome.into_grant()?, None).await
    }

    pub(in crate::api) async fn grant(
        &self,
        status: StatusCode,
        grant: &admit::Grant,
        guest_key: Option<&Secret>,
    ) -> Result<HttpResponse> {
        let (app, player) = (app(self.request), &grant.signed_in);
        let mut response = HttpResponse::build(status);
        let credential = match self.format {
            TokenFormat::Token => Credential::Token { token: &grant.token, expires_at: player.session.expires_at },
            TokenFormat::Jwt => Credential::Jwt(tokens::first_pair(app, grant).await?),
            TokenFormat::Cookie => {
                hand_over(self.request, grant, &mut response).await?;
                Credential::Cookie {}
            }
        };
        let grant = Grant { credential, user: User::of(app, &player.account), guest_key };
        Ok(response.json(SignIn::Granted(Box::new(grant))))
    }
}
