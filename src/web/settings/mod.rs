//! A player's own settings, one module to a tab.

mod data;
mod profile;
pub(super) mod security;
mod sessions;
mod two_factor;

use actix_web::web::ServiceConfig;

use super::{Page, get};

pub(super) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/settings", get().to(async |page: Page| page.redirect("/settings/profile")))
        .configure(profile::routes)
        .configure(security::routes)
        .configure(two_factor::routes)
        .configure(sessions::routes)
        .configure(data::routes);
}
