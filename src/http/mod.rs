//! What pages and API share: who is calling and from where, cookies, bodies, guards and headers.

pub(crate) mod admit;
pub(crate) mod backend;
pub(crate) mod body;
pub(crate) mod caller;
mod client_address;
pub(crate) mod cookies;
pub(crate) mod failure;
pub(crate) mod fields;
pub(crate) mod guests;
pub(crate) mod headers;
pub(crate) mod language;
pub(crate) mod next;
pub(crate) mod origin;
pub(crate) mod path;
pub(crate) mod request_log;

use std::sync::Arc;

use actix_web::HttpRequest;

pub(crate) use self::client_address::{ProxyWarning, forwarded_header};
use crate::core::App;
use crate::core::sessions::{SessionReader, SessionReaders};
use crate::flows::oauth::tokens::BearerReader;

/// What each request worker holds.
pub(crate) struct Worker {
    app: Arc<App>,
    sessions: SessionReader,
    bearers: BearerReader,
    proxy_warning: Arc<ProxyWarning>,
}

impl Worker {
    pub(crate) fn new(app: &Arc<App>, readers: Arc<SessionReaders>, proxy_warning: Arc<ProxyWarning>) -> Self {
        Self {
            app: Arc::clone(app),
            sessions: SessionReader::new(Arc::clone(app), readers),
            bearers: BearerReader::default(),
            proxy_warning,
        }
    }

    fn of(request: &HttpRequest) -> &Self {
        request.app_data().expect("the server gives every worker its state")
    }
}

pub(crate) fn app(request: &HttpRequest) -> &Arc<App> {
    &Worker::of(request).app
}

/// A header's value, if it is there and is text.
pub(crate) fn header<'a>(request: &'a HttpRequest, name: &str) -> Option<&'a str> {
    request.headers().get(name).and_then(|value| str::from_utf8(value.as_bytes()).ok())
}
