//! The mail that a development server has written to its folder.

use actix_web::HttpResponse;
use actix_web::web::ServiceConfig;
use askama::Template;

use super::page::render;
use super::{Page, get};
use crate::core::{Refusal, Result};
use crate::ground::inbox::{self, Delivered};
use crate::http::header;

const SHOWN: usize = 50;

#[derive(Template)]
#[template(path = "dev_mail.html")]
struct InboxPage<'a> {
    page: &'a Page,
    mails: Vec<Delivered>,
}

pub(super) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/dev/mail", get().to(show));
}

async fn show(page: Page) -> Result<HttpResponse> {
    let config = &page.app().config;
    if !config.development || !is_from_this_machine(&page) {
        return Err(Refusal::NotFound.into());
    }
    let folder = config.mail_folder();
    let mails = tokio::task::spawn_blocking(move || inbox::newest(&folder, SHOWN)).await??;
    render(&InboxPage { page: &page, mails })
}

/// A proxy or tunnel connects from loopback too, and so does a page whose name was pointed at it.
fn is_from_this_machine(page: &Page) -> bool {
    let request = &page.request;
    let host = header(request, "host").and_then(|host| url::Url::parse(&format!("http://{host}")).ok());
    request.peer_addr().is_some_and(|peer| peer.ip().to_canonical().is_loopback())
        && !["x-forwarded-for", "forwarded", "x-real-ip"].iter().any(|name| request.headers().contains_key(*name))
        && host.is_some_and(|url| matches!(url.host_str(), Some("localhost" | "127.0.0.1" | "[::1]")))
}
