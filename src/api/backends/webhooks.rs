//! An admin looks after the webhooks.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, resource};
use serde::{Deserialize, Serialize};
use utoipa::{OpenApi, ToSchema};

use crate::api::no_content;
use crate::core::Result;
use crate::flows::backends::webhooks::{self, NewWebhook, Trial, Webhook};
use crate::http::body::Json;
use crate::http::caller::Admin;

#[derive(OpenApi)]
#[openapi(paths(list_webhooks, add_webhook, remove_webhook, test_webhook, resend))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/admin/webhooks").get(list_webhooks).post(add_webhook))
        .service(resource("/admin/webhooks/{id}").delete(remove_webhook))
        .service(resource("/admin/webhooks/{id}/test").post(test_webhook))
        .service(resource("/admin/webhooks/{id}/resend").post(resend));
}

#[derive(Serialize, ToSchema)]
struct Webhooks {
    webhooks: Vec<Webhook>,
}

/// List the webhooks, with their latest deliveries
#[utoipa::path(get, path = "/admin/webhooks", tag = "Admin", security(("session" = [])),
    responses((status = 200, body = Webhooks)))]
async fn list_webhooks(admin: Admin) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(Webhooks { webhooks: webhooks::list(&admin.call).await? }))
}

#[derive(Deserialize, ToSchema)]
struct WebhookTarget {
    /// A private address needs `GWAR_WEBHOOK_ALLOWED_RANGES`.
    url: String,
    /// The types that it gets; all unless given.
    events: Option<Vec<String>>,
}

/// Add a webhook
#[utoipa::path(post, path = "/admin/webhooks", tag = "Admin", security(("session" = [])),
    request_body = WebhookTarget, responses((status = 201, body = NewWebhook)))]
async fn add_webhook(admin: Admin, body: Result<Json<WebhookTarget>>) -> Result<HttpResponse> {
    let Json(WebhookTarget { url, events }) = body?;
    Ok(HttpResponse::Created().json(webhooks::add(&admin.call, &url, &events.unwrap_or_default()).await?))
}

/// Remove a webhook
#[utoipa::path(delete, path = "/admin/webhooks/{id}", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), responses((status = 204)))]
async fn remove_webhook(admin: Admin, id: Path<String>) -> Result<HttpResponse> {
    webhooks::remove(&admin.call, &id).await?;
    Ok(no_content())
}

/// Post a `webhook.test` event now
#[utoipa::path(post, path = "/admin/webhooks/{id}/test", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), responses((status = 200, body = Trial)))]
async fn test_webhook(admin: Admin, id: Path<String>) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(webhooks::test(&admin.call, &id).await?))
}

#[derive(Deserialize, ToSchema)]
struct WebhookResending {
    /// Without it, every delivery that has failed.
    event_id: Option<String>,
}

#[derive(Serialize, ToSchema)]
struct WebhookResent {
    queued: u64,
}

/// Send deliveries again
#[utoipa::path(post, path = "/admin/webhooks/{id}/resend", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), request_body = WebhookResending, responses((status = 200, body = WebhookResent)))]
async fn resend(admin: Admin, id: Path<String>, body: Result<Json<WebhookResending>>) -> Result<HttpResponse> {
    let queued = webhooks::resend(&admin.call, &id, body?.0.event_id.as_deref()).await?;
    Ok(HttpResponse::Ok().json(WebhookResent { queued }))
}
