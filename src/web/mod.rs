//! The pages. A handler reads a form, calls one operation and shows the result; all but passkeys work without scripts.

mod admin;
mod assets;
mod dashboard;
mod dev_mail;
mod device;
mod errors;
mod flash;
mod form;
mod guests;
mod login;
mod logout;
mod page;
mod password_strength;
mod providers;
mod recovery;
mod register;
mod settings;
mod sign_in;
mod verification;

use actix_web::middleware::from_fn;
use actix_web::web::{self, ServiceConfig};
use actix_web::{Route, guard};

pub(crate) use self::errors::not_found;
use self::flash::Flash;
use self::form::Form;
use self::page::Page;

/// Takes every path that is left, so it must be registered last.
pub(crate) fn routes(cfg: &mut ServiceConfig) {
    let pages = web::scope("")
        .configure(dashboard::routes)
        .configure(assets::routes)
        .configure(login::routes)
        .configure(sign_in::routes)
        .configure(logout::routes)
        .configure(register::routes)
        .configure(password_strength::routes)
        .configure(guests::routes)
        .configure(providers::routes)
        .configure(verification::routes)
        .configure(recovery::routes)
        .configure(settings::routes)
        .configure(device::routes)
        .configure(admin::routes)
        .configure(dev_mail::routes)
        .default_service(web::to(errors::unrouted));
    cfg.service(pages.wrap(from_fn(errors::guard)));
}

/// GET, and the HEAD that mail scanners and monitors send.
fn get() -> Route {
    web::route().guard(guard::Any(guard::Get()).or(guard::Head()))
}
