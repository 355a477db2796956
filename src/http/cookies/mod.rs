//! The cookies: their names, where they are sent, and finding them among all that a browser sends.

pub(crate) mod language;
pub(crate) mod layer;
pub(crate) mod session;

use actix_web::HttpRequest;
use actix_web::cookie::{Cookie, CookieBuilder, SameSite, time};
use actix_web::http::header;

use super::app;
use crate::ground::config::Site;
use crate::ground::secret::Secret;

/// The most that browsers allow.
const LONG_LIFE: time::Duration = time::Duration::days(400);

/// Stops a sibling host from planting the cookie, but allows no path or domain.
const HOST_ONLY: &str = "__Host-";
const SECURE: &str = "__Secure-";

/// A long-lived cookie that holds one random secret, and that only this host sees.
pub(crate) struct SecretCookie(&'static str);

/// Marks a browser as known to the accounts that it has signed in to.
pub(crate) const BROWSER: SecretCookie = SecretCookie("browser");
pub(crate) const GUEST: SecretCookie = SecretCookie("guest");

impl SecretCookie {
    /// Of several, the first: browsers put the one with the longest path there, and `layer` a guest key that works.
    pub(crate) fn read(&self, request: &HttpRequest) -> Option<Secret> {
        self.all(request).into_iter().next()
    }

    fn all(&self, request: &HttpRequest) -> Vec<Secret> {
        let is_secret = |value: &&str| {
            (43..=64).contains(&value.len()) && value.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c))
        };
        values(request, &self.name(&app(request).config.site)).filter(is_secret).map(Secret::from).collect()
    }

    /// To pass to `HttpResponseBuilder::cookie`.
    pub(crate) fn holding(&self, site: &Site, secret: &Secret) -> Cookie<'static> {
        build(site, self.name(site), secret.expose().to_owned()).max_age(LONG_LIFE).finish()
    }

    fn name(&self, site: &Site) -> String {
        name(site, self.0, false)
    }
}

pub(crate) fn session_cookie_name(site: &Site) -> String {
    name(site, "session", site.cookie_domain.is_some())
}

/// The session cookie's name from before `GWAR_COOKIE_DOMAIN` was set or unset, if that changes it.
fn former_session_cookie_name(site: &Site) -> Option<String> {
    Some(name(site, "session", site.cookie_domain.is_none())).filter(|name| *name != session_cookie_name(site))
}

fn name(site: &Site, purpose: &str, has_domain: bool) -> String {
    let guarantee = match (site.is_https(), site.prefix.is_empty() && !has_domain) {
        (true, true) => HOST_ONLY,
        (true, false) => SECURE,
        (false, _) => "",
    };
    [guarantee, &site.cookie_prefix, "_", purpose].concat()
}

fn path(site: &Site) -> String {
    if site.prefix.is_empty() { "/".into() } else { site.prefix.clone() }
}

fn build(site: &Site, name: String, value: String) -> CookieBuilder<'static> {
    Cookie::build(name, value).path(path(site)).http_only(true).secure(site.is_https()).same_site(SameSite::Lax)
}

/// Each cookie's name and value, as sent. actix's own reader gives up on all of them at one byte that is not UTF-8.
fn pairs(request: &HttpRequest) -> impl Iterator<Item = (&[u8], &[u8])> {
    let cookies =
        request.headers().get_all(header::COOKIE).flat_map(|line| line.as_bytes().split(|byte| *byte == b';'));
    cookies.filter_map(|cookie| {
        let (name, value) = cookie.split_at(cookie.iter().position(|byte| *byte == b'=')?);
        Some((name.trim_ascii(), value[1..].trim_ascii()))
    })
}

fn values<'a>(request: &'a HttpRequest, name: &'a str) -> impl Iterator<Item = &'a str> {
    let named = pairs(request).filter(move |(sent, _)| *sent == name.as_bytes());
    named.filter_map(|(_, value)| Some(str::from_utf8(value).ok()?.trim_matches('"')))
}
