//! The cookies. The session cookie only carries a token: its row decides everything.

use actix_session::config::{CookieContentSecurity, PersistentSession};
use actix_session::storage::CookieSessionStore;
use actix_session::{SessionExt, SessionMiddleware};
use actix_web::HttpRequest;
use actix_web::cookie::{Cookie, Key, SameSite, time};
use anyhow::Context;

use super::app;
use crate::core::{App, Result};
use crate::ground::config::Site;
use crate::ground::secret::Secret;

const TOKEN: &str = "token";
/// The most that browsers allow.
const LONG_LIFE: time::Duration = time::Duration::days(400);

/// A long-lived cookie that holds one random secret, and that only this host sees.
pub(crate) struct SecretCookie(pub(crate) &'static str);

/// Marks a browser as known to the accounts that it has signed in to.
pub(crate) const BROWSER: SecretCookie = SecretCookie("gwar_browser");
pub(crate) const GUEST: SecretCookie = SecretCookie("gwar_guest");

impl SecretCookie {
    pub(crate) fn read(&self, request: &HttpRequest) -> Option<Secret> {
        let cookie = request.cookie(&name(&app(request).config.site, self.0, false))?;
        let value = cookie.value();
        let ours =
            (43..=64).contains(&value.len()) && value.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
        ours.then(|| value.into())
    }

    /// To pass to `HttpResponseBuilder::cookie`.
    pub(crate) fn holding(&self, site: &Site, secret: &Secret) -> Cookie<'static> {
        Cookie::build(name(site, self.0, false), secret.expose().to_owned())
            .path(path(site))
            .http_only(true)
            .secure(site.is_https())
            .same_site(SameSite::Lax)
            .max_age(LONG_LIFE)
            .finish()
    }
}

fn path(site: &Site) -> String {
    if site.prefix.is_empty() { "/".into() } else { site.prefix.clone() }
}

/// `__Host-` stops a sibling host from planting the cookie, but allows no path or domain.
fn name(site: &Site, bare: &str, has_domain: bool) -> String {
    let prefix = match (site.is_https(), site.prefix.is_empty() && !has_domain) {
        (true, true) => "__Host-",
        (true, false) => "__Secure-",
        (false, _) => "",
    };
    format!("{prefix}{bare}")
}

pub(crate) fn session_cookie_name(site: &Site) -> String {
    name(site, "gwar_session", site.cookie_domain.is_some())
}

pub(crate) fn middleware(app: &App) -> SessionMiddleware<CookieSessionStore> {
    let (site, lifetimes) = (&app.config.site, &app.config.lifetimes);
    // One lifetime has to serve every session, so it is the longest.
    let longest = time::Duration::try_from(lifetimes.remembered_max.max(lifetimes.session)).unwrap_or(LONG_LIFE);
    SessionMiddleware::builder(CookieSessionStore::default(), Key::from(app.keys.cookie()))
        .cookie_name(session_cookie_name(site))
        .cookie_path(path(site))
        .cookie_domain(site.cookie_domain.clone())
        .cookie_secure(site.is_https())
        .cookie_http_only(true)
        .cookie_same_site(SameSite::Lax)
        .cookie_content_security(CookieContentSecurity::Private)
        .session_lifecycle(PersistentSession::default().session_ttl(longest))
        .build()
}

/// The token in the cookie, whether or not its session still lives.
pub(crate) fn session_token(request: &HttpRequest) -> Option<Secret> {
    request.get_session().get(TOKEN).ok().flatten()
}

/// Puts this token in the cookie, in place of all that it held.
pub(super) fn keep_session(request: &HttpRequest, token: &Secret) -> Result<()> {
    let session = request.get_session();
    session.clear();
    Ok(session.insert(TOKEN, token).context("cannot write the session cookie")?)
}

/// Removes the cookie. Anything inserted into it later in this request is dropped.
pub(crate) fn sign_out(request: &HttpRequest) {
    request.get_session().purge();
}
