//! The sessions of all players, and "Clean up now".

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, post};
use askama::Template;

use super::window;
use super::words::thousands;
use crate::core::Result;
use crate::flows::admin::sessions::{self, PlayerSession};
use crate::flows::upkeep::census::{self, Count};
use crate::flows::upkeep::sweep::{self, Sweep};
use crate::http::caller::Admin;
use crate::web::page::render;
use crate::web::{Flash, Form, Page, get};

const PATH: &str = "/admin/sessions";

#[derive(Template)]
#[template(path = "admin/sessions.html")]
struct SessionsPage<'a> {
    page: &'a Page,
    form: &'a Form,
    live: Count,
    expired: Count,
    last_sweep: Option<Sweep>,
    sessions: &'a [PlayerSession],
    next_cursor: Option<&'a str>,
}

pub(super) fn routes(cfg: &mut ServiceConfig) {
    cfg.route(PATH, get().to(show)).route("/admin/sessions/cleanup", post().to(clean_up));
}

async fn show(page: Page, _: Admin, form: Form) -> Result<HttpResponse> {
    let app = page.app();
    let found = sessions::newest(app, window(&form)).await?;
    render(&SessionsPage {
        page: &page,
        form: &form,
        live: census::count(app, census::LIVE_SESSIONS).await?,
        expired: census::count(app, census::EXPIRED_SESSIONS).await?,
        last_sweep: sweep::last(app).await?,
        sessions: &found.rows,
        next_cursor: found.next_cursor.as_deref(),
    })
}

async fn clean_up(page: Page, admin: Admin) -> Result<HttpResponse> {
    let removed = sweep::run(&admin.call).await?.removed;
    let (count, plural) = (thousands(removed.cast_signed()), if removed == 1 { "" } else { "s" });
    page.redirect_with(PATH, Flash::success(format!("Removed {count} expired session{plural}.")))
}
