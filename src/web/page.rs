//! What every template is given, and the two answers of a page: HTML or a redirect.

use std::cell::OnceCell;
use std::future::{Ready, ready};
use std::sync::Arc;

use actix_web::body::BoxBody;
use actix_web::dev::Payload;
use actix_web::http::header::{self, HeaderValue};
use actix_web::{FromRequest, HttpRequest, HttpResponse, HttpResponseBuilder};
use askama::Template;

use super::assets;
use crate::core::passwords::{self, Rule};
use crate::core::sessions::SignedIn;
use crate::core::{App, Error, Result};
use crate::ground::config::Site;
use crate::ground::words::Language;
use crate::http::failure::Untranslated;
use crate::http::{self, caller};

pub(super) const HTML: HeaderValue = HeaderValue::from_static("text/html; charset=utf-8");
const USUAL_PAGE_BYTES: usize = 6 * 1024;

pub(super) struct Page {
    pub(super) request: HttpRequest,
    app: Arc<App>,
    /// The public URL's path, which starts every link.
    pub(super) base: String,
    /// Found at first use, when the extractors have said who is calling.
    pub(super) language: OnceCell<Arc<Language>>,
}

impl Page {
    pub(super) fn of(request: &HttpRequest) -> Self {
        let app = Arc::clone(http::app(request));
        Self { base: app.config.site.prefix.clone(), request: request.clone(), app, language: OnceCell::new() }
    }

    pub(super) fn app(&self) -> &App {
        &self.app
    }

    pub(super) fn site(&self) -> &Site {
        &self.app().config.site
    }

    /// Who is signed in, for a page that strangers may see too.
    pub(super) async fn visitor(&self) -> Result<Option<SignedIn>> {
        caller::by_cookie(&self.request).await
    }

    /// On an admin page: whether the visitor is an admin, and not a moderator.
    pub(super) fn is_admin(&self) -> bool {
        caller::is_admin(&self.request)
    }

    /// Whether the request is for `path` or something under it.
    pub(super) fn is_at(&self, path: &str) -> bool {
        self.request.path().strip_prefix(&self.base).is_some_and(|own| own.starts_with(path))
    }

    /// The address of a file of `static/`.
    pub(super) fn asset(&self, file: &str) -> String {
        assets::address(&self.base, &assets::VERSION, file)
    }

    pub(super) fn logo(&self) -> Option<String> {
        self.site().logo.as_ref().map(|logo| assets::address(&self.base, &logo.version, assets::LOGO))
    }

    pub(super) fn custom_css(&self) -> Option<String> {
        self.site().custom_css.as_ref().map(|css| assets::address(&self.base, &css.version, assets::CUSTOM_CSS))
    }

    pub(super) fn password_rules(&self) -> Vec<Rule> {
        passwords::checklist(&self.app().config)
    }

    /// A 303 to `next`, which must come from `Form::next`, or to the dashboard.
    pub(super) fn onward(&self, next: Option<&str>) -> HttpResponseBuilder {
        see_other(next.unwrap_or(&self.site().path("/dashboard")))
    }

    /// A 303 to `path`, which is given without the public URL's path.
    pub(super) fn redirect(&self, path: &str) -> HttpResponse {
        see_other(&self.site().path(path)).finish()
    }
}

/// A 303 to a whole path or address.
pub(super) fn see_other(location: &str) -> HttpResponseBuilder {
    let mut response = HttpResponse::SeeOther();
    response.insert_header((header::LOCATION, location));
    response
}

/// A page with status 200. One that may have been refused goes through `Form::respond`.
pub(super) fn render(template: &impl Template) -> Result<HttpResponse> {
    // Askama's own guess counts only a template's fixed text, and the words are not among that.
    let mut html = String::with_capacity(USUAL_PAGE_BYTES);
    template.render_into(&mut html)?;
    Ok(HttpResponse::Ok().insert_header((header::CONTENT_TYPE, HTML)).body(html))
}

/// Keeps the error's status and `Retry-After`, and the error itself for the log.
pub(super) fn with_page(mut response: HttpResponse, html: String) -> HttpResponse {
    response.headers_mut().insert(header::CONTENT_TYPE, HTML);
    response.extensions_mut().remove::<Untranslated>();
    response.headers_mut().remove(header::WWW_AUTHENTICATE);
    response.set_body(BoxBody::new(html))
}

impl FromRequest for Page {
    type Error = Error;
    type Future = Ready<Result<Self>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        ready(Ok(Self::of(request)))
    }
}
