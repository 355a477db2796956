//! For load balancers and monitors.

use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::Serialize;
use utoipa::{OpenApi, ToSchema};

use crate::core::Result;
use crate::flows::upkeep::nodes;
use crate::http::app;

#[derive(OpenApi)]
#[openapi(paths(health, live, ready))]
pub(super) struct Doc;

pub(super) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/health/live").get(live).head(live))
        .service(resource("/health/ready").get(ready).head(ready))
        .service(resource("/health").get(health).head(health));
}

#[derive(Serialize, ToSchema)]
struct Health {
    /// `ok`, or `degraded` without the database.
    status: &'static str,
}

const HEALTHY: Health = Health { status: "ok" };

/// How this node is
///
/// Always 200.
#[utoipa::path(get, path = "/health", tag = "Health", responses((status = 200, body = Health)))]
async fn health(request: HttpRequest) -> HttpResponse {
    let probe = nodes::probe_database(app(&request)).await;
    HttpResponse::Ok().json(if probe.is_ok() { HEALTHY } else { Health { status: "degraded" } })
}

/// Whether the process answers
///
/// It does no work.
#[utoipa::path(get, path = "/health/live", tag = "Health", responses((status = 200, body = Health)))]
async fn live() -> HttpResponse {
    HttpResponse::Ok().json(HEALTHY)
}

/// Whether this node can serve players
///
/// 503 without the database.
#[utoipa::path(get, path = "/health/ready", tag = "Health", responses((status = 200, body = Health)))]
async fn ready(request: HttpRequest) -> Result<HttpResponse> {
    nodes::probe_database(app(&request)).await?;
    Ok(HttpResponse::Ok().json(HEALTHY))
}
