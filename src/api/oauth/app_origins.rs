//! CORS for an app that runs in the browser: the origins of its redirect URIs may call the OAuth routes.
//!
//! actix-cors cannot ask the database. No cookie counts on these routes, and none is allowed.

use actix_web::HttpResponse;
use actix_web::body::{BoxBody, MessageBody};
use actix_web::dev::{ServiceRequest, ServiceResponse};
use actix_web::http::Method;
use actix_web::http::header::{self, HeaderValue};
use actix_web::middleware::Next;

use crate::flows::oauth::clients;
use crate::http::app;

pub(in crate::api) async fn admit(
    request: ServiceRequest,
    next: Next<impl MessageBody + 'static>,
) -> Result<ServiceResponse<BoxBody>, actix_web::Error> {
    let Some(origin) = app_origin(&request).await else {
        return Ok(next.call(request).await?.map_into_boxed_body());
    };
    let mut response = if request.method() == Method::OPTIONS {
        let mut preflight = HttpResponse::Ok();
        preflight.insert_header((header::ACCESS_CONTROL_ALLOW_METHODS, "GET, POST"));
        preflight.insert_header((header::ACCESS_CONTROL_MAX_AGE, "3600"));
        if let Some(asked) = request.headers().get(header::ACCESS_CONTROL_REQUEST_HEADERS) {
            preflight.insert_header((header::ACCESS_CONTROL_ALLOW_HEADERS, asked));
        }
        request.into_response(preflight)
    } else {
        next.call(request).await?.map_into_boxed_body()
    };
    let headers = response.headers_mut();
    headers.insert(header::ACCESS_CONTROL_ALLOW_ORIGIN, origin);
    headers.insert(header::ACCESS_CONTROL_EXPOSE_HEADERS, HeaderValue::from_static("retry-after, www-authenticate"));
    headers.append(header::VARY, HeaderValue::from_static("Origin"));
    Ok(response)
}

/// Not one that the settings list: that has its CORS already. A database that is away is for the handler to report.
async fn app_origin(request: &ServiceRequest) -> Option<HeaderValue> {
    let (app, origin) = (app(request.request()), request.headers().get(header::ORIGIN)?);
    let (site, text) = (&app.config.site, origin.to_str().ok()?);
    let is_listed = site.is_game_origin(text) || site.token_origins.contains(text);
    (!is_listed && Box::pin(clients::is_app_origin(app, text)).await.ok()?).then(|| origin.clone())
}
