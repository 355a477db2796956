//! Approving the code that a console shows.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, post};
use askama::Template;

use crate::core::accounts::Account;
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::oauth::device::{self, Asking};
use crate::ground::words::{Span, Words, say};
use crate::web::page::render;
use crate::web::{Flash, Form, Page, get};

#[derive(Template)]
#[template(path = "oauth/device.html")]
struct CodePage<'a> {
    page: &'a Page,
    form: &'a Form,
}

#[derive(Template)]
#[template(path = "oauth/device_approval.html")]
struct ApprovalPage<'a> {
    page: &'a Page,
    account: Account,
    asking: Asking,
    /// How long its session can last.
    longest: Words,
}

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/device", get().to(open)).route("/device", post().to(decide));
}

fn ask_for_code(page: &Page, form: &Form) -> Result<HttpResponse> {
    form.respond(&CodePage { page, form })
}

async fn open(page: Page, call: Call, player: SignedIn, form: Form) -> Result<HttpResponse> {
    let Some(user_code) = form.given("user_code") else {
        return ask_for_code(&page, &form);
    };
    match device::inspect(&call, &player, user_code).await {
        Ok(asking) => {
            let longest = Span::of(call.config.lifetimes.remembered_max).bare();
            render(&ApprovalPage { page: &page, account: player.account, asking, longest })
        }
        Err(error) => ask_for_code(&page, &form.refused(error)?),
    }
}

/// A typed code leads to the address that a console's own link opens.
async fn look_up(page: &Page, call: &Call, player: &SignedIn, form: Form) -> Result<HttpResponse> {
    match device::inspect(call, player, form.value("user_code")).await {
        Ok(asking) => Ok(page.redirect(&format!("/device?user_code={}", asking.user_code))),
        Err(error) => ask_for_code(page, &form.or("user_code", "").refused(error)?),
    }
}

async fn decide(page: Page, call: Call, player: SignedIn, form: Form) -> Result<HttpResponse> {
    let approve = match form.value("decision") {
        "approve" => true,
        "deny" => false,
        _ => return look_up(&page, &call, &player, form).await,
    };
    let flash = match device::decide(&call, &player, form.value("user_code"), approve).await {
        Ok(asking) if approve => Flash::success(say!("flash-device-approved", app = asking.client_name)),
        Ok(asking) => Flash::info(say!("flash-device-denied", app = asking.client_name)),
        Err(error) => return ask_for_code(&page, &form.refused(error)?),
    };
    page.redirect_with("/dashboard", flash)
}
