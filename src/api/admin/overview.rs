//! The site's size and state.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, resource};
use utoipa::OpenApi;

use crate::core::Result;
use crate::flows::admin::overview::{self, Overview};
use crate::http::caller::Admin;

#[derive(OpenApi)]
#[openapi(paths(show_overview))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/admin/overview").get(show_overview));
}

/// Show the site's size, its last 30 days and any warnings
#[utoipa::path(get, path = "/admin/overview", tag = "Admin", security(("session" = [])),
    responses((status = 200, body = Overview)))]
async fn show_overview(admin: Admin) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(overview::read(&admin.call).await?))
}
