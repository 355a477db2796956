//! The first page that an admin sees. A moderator starts at the players.

use actix_web::HttpResponse;
use actix_web::web::ServiceConfig;
use askama::Template;

use super::chart::Chart;
use crate::core::Result;
use crate::flows::admin::overview::{self, Overview};
use crate::http::caller::Staff;
use crate::web::page::render;
use crate::web::{Page, get};

#[derive(Template)]
#[template(path = "admin/overview.html")]
struct OverviewPage<'a> {
    page: &'a Page,
    site: &'a Overview,
    charts: [Chart; 3],
}

pub(super) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/admin", get().to(show));
}

async fn show(page: Page, _: Staff) -> Result<HttpResponse> {
    if !page.is_admin() {
        return Ok(page.redirect("/admin/users"));
    }
    let site = overview::read(page.app()).await?;
    let charts = [
        Chart::of("Sign-ups", "", &site.days, |day| day.sign_ups),
        Chart::of("Sign-ins", "secondary", &site.days, |day| day.logins),
        Chart::of("Failed sign-ins", "danger", &site.days, |day| day.failed_logins),
    ];
    render(&OverviewPage { page: &page, site: &site, charts })
}
