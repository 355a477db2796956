//! Who is calling. A handler states what it needs by the extractor it takes.
//!
//! | Extractor | Lets in |
//! |---|---|
//! | `Call` | anyone |
//! | `Playing` | any live session, a play-only device too |
//! | `SignedIn` | a live session that may manage its account |
//! | `Staff` | a moderator's or an admin's session |
//! | `Admin` | an admin's session |
//! | `backend::Backend` | a client |

use std::future::{Ready, ready};
use std::sync::{Arc, OnceLock};

use actix_web::dev::Payload;
use actix_web::http::Method;
use actix_web::{FromRequest, HttpMessage, HttpRequest};
use futures_util::future::LocalBoxFuture;

use super::{Worker, app, client_address, cookies, header, language, origin};
use crate::core::accounts::Role;
use crate::core::sessions::{Lookup, SignedIn};
use crate::core::{Actor, Call, Error, Refusal, Result, apps};
use crate::flows::oauth::app_tokens;
use crate::ground::text::one_line;

const LONGEST_USER_AGENT: usize = 300;

/// Marks the API's scope, where bearer tokens count and each user has a rate limit.
pub(crate) struct ApiScope;

pub(crate) fn call(request: &HttpRequest) -> Call {
    let user_agent = request.headers().get("user-agent").map(|value| String::from_utf8_lossy(value.as_bytes()));
    Call {
        app: Arc::clone(app(request)),
        actor: Actor::Player,
        address: client_address::of(request),
        user_agent: user_agent.map(|text| one_line(&text, LONGEST_USER_AGENT)),
        browser: cookies::BROWSER.read(request),
        language: language::wish(request),
        place: OnceLock::new(),
    }
}

impl FromRequest for Call {
    type Error = Error;
    type Future = Ready<Result<Self>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        ready(Ok(call(request)))
    }
}

/// The credentials of an `Authorization` header of this scheme.
pub(crate) fn authorization<'a>(request: &'a HttpRequest, scheme: &str) -> Option<&'a str> {
    let value = header(request, "authorization")?;
    let (given, credentials) = value.split_once(' ').unwrap_or((value, ""));
    given.eq_ignore_ascii_case(scheme).then(|| credentials.trim())
}

/// What `look_ahead` has found.
struct Visitor {
    /// Until the handler asks for it.
    unclaimed: Option<Box<SignedIn>>,
}

/// Reads the cookie's session before a page's handler runs, since every page speaks its account's language.
///
/// Says whether that account has terms to accept.
pub(crate) async fn look_ahead(request: &HttpRequest) -> Result<bool> {
    let Some(player) = by_cookie(request).await? else {
        return Ok(false);
    };
    language::note(request, &player.account);
    let owes_terms = player.account.owes_terms(app(request));
    // A handler that changes things must see the account as it is by then.
    let unclaimed = (request.method() == Method::GET).then(|| player.into());
    request.extensions_mut().insert(Visitor { unclaimed });
    Ok(owes_terms)
}

/// Whether `look_ahead` has found a session.
pub(crate) fn is_signed_in(request: &HttpRequest) -> bool {
    request.extensions().contains::<Visitor>()
}

/// The cookie's session, with no origin check: for pages that only want to know.
pub(crate) async fn by_cookie(request: &HttpRequest) -> Result<Option<SignedIn>> {
    if let Some(player) = request.extensions_mut().get_mut::<Visitor>().and_then(|visitor| visitor.unclaimed.take()) {
        return Ok(Some(*player));
    }
    let Some(lookup) = cookies::session::lookup(request) else {
        return Ok(None);
    };
    let mut found = Worker::of(request).sessions.find(lookup).await?;
    if let Some(player) = &mut found {
        player.from_game_origin = origin::is_game_origin(request);
    }
    Ok(found)
}

pub(crate) async fn by_bearer(request: &HttpRequest, bearer: &str) -> Result<Option<SignedIn>> {
    let worker = Worker::of(request);
    match worker.bearers.session_of(&worker.app, bearer).await? {
        Some(lookup) => worker.sessions.find(lookup).await,
        None => Ok(None),
    }
}

/// The session behind an access token that an app got, with `play` or without.
pub(crate) async fn by_app_token(request: &HttpRequest, token: &str) -> Result<SignedIn> {
    let found = match app_tokens::read_access(app(request), token) {
        Some(access) => Worker::of(request).sessions.find(Lookup::Id(access.session_id)).await?,
        None => by_bearer(request, token).await?,
    };
    let player = found.filter(|player| !player.session.scopes.is_empty()).ok_or(Refusal::InvalidAccessToken)?;
    let who = apps::rate_key(player.session.client_id.as_deref().unwrap_or_default(), &player.account.id);
    app(request).limit_for(&who, client_address::of(request), |limits| limits.api).await?;
    Ok(player)
}

async fn authenticate(request: &HttpRequest) -> Result<SignedIn> {
    let api = request.app_data::<ApiScope>().is_some();
    let player = if let Some(bearer) = authorization(request, "Bearer").filter(|_| api) {
        by_bearer(request, bearer).await?.ok_or(Refusal::Unauthenticated)?
    } else {
        let player = by_cookie(request).await?.ok_or(Refusal::Unauthenticated)?;
        origin::check(request)?;
        if origin::is_token_origin(request) {
            return Err(Refusal::Unauthenticated.into());
        }
        player
    };
    if api {
        language::note(request, &player.account);
        app(request).limit_for(&player.account.id, client_address::of(request), |limits| limits.api).await?;
    }
    Ok(player)
}

fn extract<T: 'static>(
    request: &HttpRequest,
    admit: fn(&HttpRequest, SignedIn) -> Result<T>,
) -> LocalBoxFuture<'static, Result<T>> {
    let request = request.clone();
    Box::pin(async move { admit(&request, authenticate(&request).await?) })
}

pub(crate) struct Playing(pub(crate) SignedIn);

impl FromRequest for Playing {
    type Error = Error;
    type Future = LocalBoxFuture<'static, Result<Self>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        extract(request, |_, player| Ok(Self(player)))
    }
}

impl FromRequest for SignedIn {
    type Error = Error;
    type Future = LocalBoxFuture<'static, Result<Self>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        extract(request, |_, player| player.require_owner().map(|()| player))
    }
}

pub(crate) struct Operator<const ADMIN_ONLY: bool> {
    /// Names them as the actor of whatever it is passed to.
    pub(crate) call: Call,
    pub(crate) signed_in: SignedIn,
}

pub(crate) type Staff = Operator<false>;
pub(crate) type Admin = Operator<true>;

impl<const ADMIN_ONLY: bool> FromRequest for Operator<ADMIN_ONLY> {
    type Error = Error;
    type Future = LocalBoxFuture<'static, Result<Self>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        extract(request, |request, signed_in| {
            signed_in.require_staff(app(request), if ADMIN_ONLY { Role::Admin } else { Role::Moderator })?;
            let (role, id) = (signed_in.account.role, signed_in.account.id.clone());
            request.extensions_mut().insert(role);
            let actor = if role == Role::Admin { Actor::Admin(id) } else { Actor::Moderator(id) };
            Ok(Self { call: Call { actor, ..call(request) }, signed_in })
        })
    }
}

/// Whether `Staff` or `Admin` has let this request in as an admin's.
pub(crate) fn is_admin(request: &HttpRequest) -> bool {
    request.extensions().get() == Some(&Role::Admin)
}

/// Whether either has let it in at all.
pub(crate) fn is_staff(request: &HttpRequest) -> bool {
    request.extensions().contains::<Role>()
}
