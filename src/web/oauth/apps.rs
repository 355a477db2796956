//! The apps that a player signs in to.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, post};
use askama::Template;

use crate::core::accounts::Account;
use crate::core::apps::consents::{self, Consent};
use crate::core::sessions::SignedIn;
use crate::core::{Call, Error, Refusal, Result};
use crate::flows::oauth::apps;
use crate::ground::words::say;
use crate::web::page::render;
use crate::web::{Flash, Page, get};

const PATH: &str = "/settings/apps";

#[derive(Template)]
#[template(path = "oauth/apps.html")]
struct AppsPage<'a> {
    page: &'a Page,
    account: &'a Account,
    apps: Vec<Consent>,
}

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route(PATH, get().to(show)).route("/settings/apps/{id}/revoke", post().to(revoke));
}

async fn show(page: Page, player: SignedIn) -> Result<HttpResponse> {
    let apps = consents::list(page.app(), &player.account.id).await?;
    render(&AppsPage { page: &page, account: &player.account, apps })
}

async fn revoke(page: Page, call: Call, player: SignedIn, id: Path<String>) -> Result<HttpResponse> {
    let flash = match apps::revoke(&call, &player, &id).await {
        Ok(name) => Flash::success(say!("flash-app-disconnected", app = name)),
        Err(Error::Refused(Refusal::NotFound)) => Flash::info(say!("flash-app-gone")),
        Err(error) => return Err(error),
    };
    page.redirect_with(PATH, flash)
}
