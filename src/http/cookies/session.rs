//! What the encrypted cookie holds: a token, whose row decides everything, and notes from one page to the next.

use actix_session::config::{BrowserSession, CookieContentSecurity};
use actix_session::storage::{CookieSessionStore, SessionStore};
use actix_session::{SessionExt, SessionMiddleware};
use actix_web::cookie::{Cookie, CookieJar, Key, SameSite};
use actix_web::{HttpMessage, HttpRequest};
use anyhow::Context;
use percent_encoding::percent_decode_str;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::{LONG_LIFE, path, session_cookie_name};
use crate::core::sessions::{Lookup, Session};
use crate::core::{App, Result};
use crate::ground::secret::Secret;
use crate::http::app;

const TOKEN: &str = "token";
/// Tells the cookie in use from a stale double, which no `Cookie` header does.
const WRITTEN_AT: &str = "at";

/// It writes a cookie that goes with the browser. `layer` makes that last where the session should.
pub(crate) fn middleware(app: &App) -> SessionMiddleware<CookieSessionStore> {
    let site = &app.config.site;
    SessionMiddleware::builder(CookieSessionStore::default(), Key::from(app.keys.cookie()))
        .cookie_name(session_cookie_name(site))
        .cookie_path(path(site))
        .cookie_domain(site.cookie_domain.clone())
        .cookie_secure(site.is_https())
        .cookie_http_only(true)
        .cookie_same_site(SameSite::Lax)
        .cookie_content_security(CookieContentSecurity::Private)
        .session_lifecycle(BrowserSession::default())
        .build()
}

/// The session that the cookie names, whether or not it still lives.
pub(crate) fn lookup(request: &HttpRequest) -> Option<Lookup> {
    lookup_in(&request.get_session().entries())
}

fn lookup_in(state: &Map<String, Value>) -> Option<Lookup> {
    Some(Lookup::of_token(state.get(TOKEN)?.as_str()?))
}

/// Marks a request after which the browser has another session, or none.
pub(super) struct Replaced {
    pub(super) lasting: bool,
}

/// Puts this token in the cookie, in place of all that it held.
pub(in crate::http) fn keep(request: &HttpRequest, token: &Secret, session: &Session) -> Result<()> {
    request.get_session().clear();
    request.extensions_mut().insert(Replaced { lasting: session.sliding });
    leave(request, TOKEN, token)
}

/// Empties the cookie. A note may still be left in it.
pub(crate) fn clear(request: &HttpRequest) {
    request.get_session().clear();
    request.extensions_mut().insert(Replaced { lasting: false });
}

/// Removes the cookie. A note that is left later in this request is dropped.
pub(crate) fn remove(request: &HttpRequest) {
    clear(request);
    request.get_session().purge();
}

pub(crate) fn leave(request: &HttpRequest, key: &str, note: impl Serialize) -> Result<()> {
    let session = request.get_session();
    let written = session.insert(key, note).and_then(|()| session.insert(WRITTEN_AT, app(request).now().millis()));
    Ok(written.context("cannot write the session cookie")?)
}

pub(crate) fn peek<T: DeserializeOwned>(request: &HttpRequest, key: &str) -> Option<T> {
    request.get_session().get(key).ok().flatten()
}

pub(crate) fn take<T: DeserializeOwned>(request: &HttpRequest, key: &str) -> Option<T> {
    // Removing a key that is not there would still make every response set the cookie.
    peek(request, key).inspect(|_| drop(request.get_session().remove(key)))
}

/// One cookie, opened outside the middleware, which only ever reads the first.
#[derive(Clone)]
pub(super) struct Contents(Map<String, Value>);

impl Contents {
    /// `None` for a cookie that this site did not write.
    pub(super) async fn open(app: &App, name: &str, value: &str) -> Option<Self> {
        let sealed = Cookie::new(name.to_owned(), percent_decode_str(value).decode_utf8().ok()?.into_owned());
        let plain = CookieJar::new().private(&Key::from(app.keys.cookie())).decrypt(sealed)?;
        CookieSessionStore::default().load(&plain.value().to_owned().try_into().ok()?).await.ok()?.map(Self)
    }

    /// As `name=value`.
    pub(super) async fn seal(self, app: &App, name: &str) -> Option<String> {
        let plain = String::from(CookieSessionStore::default().save(self.0, &LONG_LIFE).await.ok()?);
        let mut jar = CookieJar::new();
        jar.private_mut(&Key::from(app.keys.cookie())).add(Cookie::new(name.to_owned(), plain));
        Some(jar.get(name)?.encoded().to_string())
    }

    pub(super) fn lookup(&self) -> Option<Lookup> {
        lookup_in(&self.0)
    }

    /// Release 0.1.0 wrote no time.
    pub(super) fn written_at(&self) -> Option<i64> {
        self.0.get(WRITTEN_AT)?.as_i64()
    }

    pub(super) fn adopt_token(&mut self, other: &Self) {
        self.0.extend(other.0.get(TOKEN).map(|token| (TOKEN.to_owned(), token.clone())));
    }
}
