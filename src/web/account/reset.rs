//! A forgotten password.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, post};
use anyhow::Context;
use askama::Template;

use super::dead_link::dead_link;
use super::security;
use crate::core::accounts::{Account, is_address};
use crate::core::{Call, Error, Refusal, Result};
use crate::flows::account::reset::{self, Reset};
use crate::ground::secret::Secret;
use crate::ground::words::{Span, Words, say};
use crate::http::cookies::BROWSER;
use crate::http::next::login_path;
use crate::web::page::render;
use crate::web::{Flash, Form, Page, get};

const NEW_LINK: &str = "/forgot-password";

#[derive(Template)]
#[template(path = "account/reset_request.html")]
struct ForgotPage<'a> {
    page: &'a Page,
    form: &'a Form,
}

#[derive(Template)]
#[template(path = "account/reset_sent.html")]
struct SentPage<'a> {
    page: &'a Page,
    lifetime: Words,
}

#[derive(Template)]
#[template(path = "account/reset.html")]
struct ResetPage<'a> {
    page: &'a Page,
    form: &'a Form,
    account: Account,
}

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route(NEW_LINK, get().to(open_forgot))
        .route(NEW_LINK, post().to(ask))
        .route("/forgot-password/sent", get().to(sent))
        .route("/reset-password", get().to(open_reset))
        .route("/reset-password", post().to(finish));
}

async fn open_forgot(page: Page, form: Form) -> Result<HttpResponse> {
    form.respond(&ForgotPage { page: &page, form: &form })
}

async fn ask(page: Page, call: Call, form: Form) -> Result<HttpResponse> {
    let email = form.value("email");
    // A username typed here would otherwise wait for a mail that never comes.
    let asked = if is_address(email) {
        reset::request(&call, email, form.captcha().as_ref()).await
    } else {
        Err(Refusal::invalid("email", say!("reason-not-an-address")).into())
    };
    match asked {
        Ok(()) => Ok(page.redirect("/forgot-password/sent")),
        Err(error) => open_forgot(page, form.refused(error)?).await,
    }
}

async fn sent(page: Page) -> Result<HttpResponse> {
    render(&SentPage { page: &page, lifetime: Span::of(page.app().config.lifetimes.reset).lasting() })
}

async fn open_reset(page: Page, mut call: Call, form: Form) -> Result<HttpResponse> {
    let form = page.resuming(form);
    match reset::inspect(page.app(), &form.secret("token")).await {
        // Marked already here, since a double click discards the first answer with its cookie.
        Ok(account) => marked(&page, &mut call, form.respond(&ResetPage { page: &page, form: &form, account })?),
        Err(error) => dead_link(&page, error, NEW_LINK),
    }
}

async fn finish(page: Page, mut call: Call, form: Form) -> Result<HttpResponse> {
    let (link, password) = (form.secret("token"), form.secret("password"));
    let typed = (&password, Some(&form.secret("confirm_password")));
    call.browser.get_or_insert_with(Secret::random);
    let reset = match reset::finish(&call, &link, typed, Some(&form.secret("code"))).await {
        Ok(reset) => reset,
        Err(error) if reset::inspect(&call, &link).await.is_ok() => {
            return open_reset(page, call, form.refused(error)?).await;
        }
        Err(error @ Error::Refused(Refusal::InvalidLink)) => match reset::repeat(&call, &link, &password).await? {
            Some(reset) => reset,
            None => return dead_link(&page, error, NEW_LINK),
        },
        Err(error) => return dead_link(&page, error, NEW_LINK),
    };
    marked(&page, &mut call, lead_on(&page, &reset)?)
}

fn marked(page: &Page, call: &mut Call, mut response: HttpResponse) -> Result<HttpResponse> {
    let mark = BROWSER.holding(page.site(), call.browser.get_or_insert_with(Secret::random));
    response.add_cookie(&mark).context("cannot write the browser's cookie")?;
    Ok(response)
}

/// To the login page, and from there to the list of ways in if the password is not the only one.
fn lead_on(page: &Page, reset: &Reset) -> Result<HttpResponse> {
    let mut text = say!("flash-password-reset");
    if reset.dropped_other_ways_in {
        text = text.then(say!("flash-ways-dropped"));
    }
    if reset.ways_left.is_empty() {
        return page.redirect_with(&page.back_to_login(), Flash::success(text));
    }
    let text = text.then(say!("flash-ways-left", ways = Words::with_semicolons(reset.ways_left.clone())));
    page.redirect_with(&login_path(Some(&page.site().path(security::PATH))), Flash::success(text))
}
