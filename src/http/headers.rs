//! The security headers of every response.

use actix_web::HttpMessage;
use actix_web::dev::ServiceResponse;
use actix_web::http::header::{self, HeaderName, HeaderValue};
use tracing_actix_web::RequestId;

use super::app;

macro_rules! page_policy {
    ($more:literal) => {
        concat!(
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' https:; font-src 'self'; ",
            "connect-src 'self'; object-src 'none'; base-uri 'none'; frame-ancestors 'none'",
            $more
        )
    };
}

/// Put this in a page's response extensions when one of its forms ends in a redirect to another origin.
///
/// Chrome holds every redirect after a form to the page's `form-action`, and the later hops are not ours to know.
pub(crate) struct LeadsOffSite;

/// Fills in what the handler has not set itself.
pub(crate) fn add<B>(response: &mut ServiceResponse<B>) {
    let https = app(response.request()).config.site.is_https();
    let request_id = response.request().extensions().get::<RequestId>().copied();
    let is_page =
        response.headers().get(header::CONTENT_TYPE).is_some_and(|kind| kind.as_bytes().starts_with(b"text/html"));
    let policy = match (is_page, is_page && response.response().extensions().contains::<LeadsOffSite>()) {
        (true, true) => const { HeaderValue::from_static(page_policy!("")) },
        (true, false) => const { HeaderValue::from_static(page_policy!("; form-action 'self'")) },
        (false, _) => const { HeaderValue::from_static("default-src 'none'; base-uri 'none'; frame-ancestors 'none'") },
    };
    let headers = response.headers_mut();
    let mut default = |name: HeaderName, value: HeaderValue| {
        if !headers.contains_key(&name) {
            headers.insert(name, value);
        }
    };
    default(header::CONTENT_SECURITY_POLICY, policy);
    default(header::CACHE_CONTROL, const { HeaderValue::from_static("no-store") });
    default(header::X_CONTENT_TYPE_OPTIONS, const { HeaderValue::from_static("nosniff") });
    // `no-referrer` would make browsers send `Origin: null` with our own forms.
    default(header::REFERRER_POLICY, const { HeaderValue::from_static("same-origin") });
    if is_page {
        default(header::X_FRAME_OPTIONS, HeaderValue::from_static("DENY"));
        default(header::CROSS_ORIGIN_OPENER_POLICY, HeaderValue::from_static("same-origin"));
        default(header::PERMISSIONS_POLICY, HeaderValue::from_static("camera=(), microphone=(), geolocation=()"));
    }
    if https {
        default(
            header::STRICT_TRANSPORT_SECURITY,
            const { HeaderValue::from_static("max-age=31536000; includeSubDomains") },
        );
    }
    let mut buffer = uuid::Uuid::encode_buffer();
    if let Some(Ok(id)) = request_id.map(|id| HeaderValue::from_str(id.as_hyphenated().encode_lower(&mut buffer))) {
        default(const { HeaderName::from_static("x-request-id") }, id);
    }
}
