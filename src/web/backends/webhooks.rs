//! An admin looks after the webhooks.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, post};
use askama::Template;

use crate::core::events::Kind;
use crate::core::{Refusal, Result};
use crate::flows::backends::webhooks::{self, Webhook};
use crate::http::caller::Admin;
use crate::web::page::render;
use crate::web::{Flash, Form, Page, get};

const PATH: &str = "/admin/webhooks";
/// Where a new id and secret wait in the cookie, to be shown once.
const NEW_SECRET: &str = "webhook_secret";

#[derive(Template)]
#[template(path = "backends/webhooks.html")]
struct WebhooksPage<'a> {
    page: &'a Page,
    form: &'a Form,
    webhooks: Vec<Webhook>,
    new_secret: Option<(String, String)>,
}

#[derive(Template)]
#[template(path = "backends/remove_webhook.html")]
struct RemovePage<'a> {
    page: &'a Page,
    webhook: Webhook,
}

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route(PATH, get().to(async |page: Page, _: Admin| show(&page, &Form::default()).await))
        .route(PATH, post().to(add))
        .route("/admin/webhooks/{id}/test", post().to(test))
        .route("/admin/webhooks/{id}/resend", post().to(resend))
        .route("/admin/webhooks/{id}/remove", get().to(ask_to_remove))
        .route("/admin/webhooks/{id}/remove", post().to(remove));
}

async fn show(page: &Page, form: &Form) -> Result<HttpResponse> {
    form.respond(&WebhooksPage {
        page,
        form,
        webhooks: webhooks::list(page.app()).await?,
        new_secret: page.take(NEW_SECRET),
    })
}

async fn add(page: Page, admin: Admin, form: Form) -> Result<HttpResponse> {
    match webhooks::add(&admin.call, form.value("url"), &form.values("events")).await {
        Ok(new) => page.leave(NEW_SECRET, (new.id, new.secret)).map(|()| page.redirect(PATH)),
        Err(error) => show(&page, &form.refused(error)?).await,
    }
}

async fn test(page: Page, admin: Admin, id: Path<String>) -> Result<HttpResponse> {
    let news = if webhooks::test(&admin.call, &id).await?.delivered {
        Flash::success("The test event has arrived.")
    } else {
        Flash::error("The test event has not arrived. The webhook's last error says why.")
    };
    page.redirect_with(PATH, news)
}

async fn resend(page: Page, admin: Admin, id: Path<String>, form: Form) -> Result<HttpResponse> {
    let news = match webhooks::resend(&admin.call, &id, form.given("event_id")).await? {
        0 => "No delivery is waiting.".into(),
        1 => "The event is being sent again.".into(),
        count => format!("{count} events are being sent again."),
    };
    page.redirect_with(PATH, Flash::success(news))
}

async fn ask_to_remove(page: Page, _: Admin, id: Path<String>) -> Result<HttpResponse> {
    let webhook = webhooks::list(page.app()).await?.into_iter().find(|webhook| webhook.id == *id);
    render(&RemovePage { page: &page, webhook: webhook.ok_or(Refusal::NotFound)? })
}

async fn remove(page: Page, admin: Admin, id: Path<String>) -> Result<HttpResponse> {
    webhooks::remove(&admin.call, &id).await?;
    page.redirect_with(PATH, Flash::success("The webhook is removed."))
}
