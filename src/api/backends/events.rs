//! A client follows the feed.

use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::Deserialize;
use utoipa::{IntoParams, OpenApi};

use crate::core::Result;
use crate::flows::backends::events::{self, Page};
use crate::flows::oauth::clients::Scope;
use crate::http::backend::Backend;
use crate::http::body::Query;

#[derive(OpenApi)]
#[openapi(paths(follow))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/server/events").get(follow));
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Following {
    /// The last `next_cursor`, or `now`. Without it, the feed starts at the oldest event that is kept.
    after: Option<String>,
    /// 100 unless given.
    #[param(minimum = 1, maximum = 1000)]
    limit: Option<u16>,
    /// For how many seconds to hold an empty answer, 30 at most.
    wait: Option<u32>,
}

/// Follow the events
///
/// A cursor never skips an event. One that is older than what is kept gets 410 `cursor_expired`.
#[utoipa::path(get, path = "/server/events", tag = "Server", security(("client" = ["events:read"])),
    params(Following), responses((status = 200, body = Page)))]
async fn follow(request: HttpRequest, backend: Backend, query: Result<Query<Following>>) -> Result<HttpResponse> {
    let ((call, _), Query(Following { after, limit, wait })) = (backend.with(Scope::ReadEvents)?, query?);
    let mut page = events::read(&call, after.as_deref(), limit).await?;
    if page.is_empty()
        && let Some(cursor) = events::wait_after(&call, &page, wait.unwrap_or(0)).await?
    {
        // It may have lost the scope while it waited.
        Backend::of(&request).await?.with(Scope::ReadEvents)?;
        page = events::read(&call, Some(cursor), limit).await?;
    }
    Ok(HttpResponse::Ok().json(page))
}
