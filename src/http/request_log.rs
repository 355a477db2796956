//! What is logged and counted of a request. Never its query string, which may hold a token.

use std::time::Duration;

use actix_web::HttpMessage;
use actix_web::body::MessageBody;
use actix_web::dev::{ServiceRequest, ServiceResponse};
use tracing::Span;
use tracing_actix_web::{RequestId, RootSpanBuilder};

use super::{app, client_address};
use crate::core::Error;
use crate::ground::text::one_line;

/// Gives every log line of a request its id.
pub(crate) struct RequestSpan;

impl RootSpanBuilder for RequestSpan {
    fn on_request_start(request: &ServiceRequest) -> Span {
        let id = request.extensions().get::<RequestId>().copied();
        tracing::info_span!("request", request_id = id.map(tracing::field::display))
    }

    fn on_request_end<B: MessageBody>(_: Span, outcome: &Result<ServiceResponse<B>, actix_web::Error>) {
        // Handlers' errors are responses by now. This is a middleware's own.
        if let Err(error) = outcome {
            tracing::error!(%error, "request failed");
        }
    }
}

pub(crate) fn record<B>(response: &ServiceResponse<B>, took: Duration) {
    let request = response.request();
    let (app, status) = (app(request), response.status().as_u16());
    if app.config.metrics_address.is_some() {
        app.metrics.count_request(status, took);
    }
    if !app.config.log.every_request && !matches!(status, 403 | 408 | 413 | 429 | 500..) {
        return;
    }
    let (method, path) = (request.method().as_str(), one_line(request.path(), 200));
    let address = client_address::of(request).map(tracing::field::display);
    let millis = u64::try_from(took.as_millis()).unwrap_or(u64::MAX);
    match response.response().error().and_then(actix_web::Error::as_error::<Error>) {
        Some(fault @ Error::Fault(_)) => {
            tracing::error!(method, path, status, address, millis, cause = fault.to_string(), "request failed");
        }
        // Only the code: a refusal's message may repeat what was typed.
        Some(Error::Refused(refusal)) => {
            tracing::info!(method, path, status, address, millis, refusal = refusal.code(), "request");
        }
        None => tracing::info!(method, path, status, address, millis, "request"),
    }
}
