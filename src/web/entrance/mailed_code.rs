//! Signing in with a mailed code: the address, then the code.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, post};
use askama::Template;

use super::admit;
use crate::core::accounts::Email;
use crate::core::{Call, Refusal, Result};
use crate::flows::entrance::admit::Preferences;
use crate::flows::entrance::mailed_code;
use crate::ground::words::{Span, Words};
use crate::web::{Form, Page, get};

const ASK: &str = "/login/code";
const VERIFY: &str = "/login/code/verify";
/// In the cookie, so that it is in no URL.
const ADDRESS: &str = "code_address";

#[derive(Template)]
#[template(path = "entrance/mailed_code_request.html")]
struct AskPage<'a> {
    page: &'a Page,
    form: &'a Form,
}

#[derive(Template)]
#[template(path = "entrance/mailed_code.html")]
struct CodePage<'a> {
    page: &'a Page,
    form: &'a Form,
    lifetime: Words,
}

impl Page {
    pub(in crate::web) fn offers_mailed_code(&self) -> bool {
        mailed_code::ensure_offered(self.app()).is_ok()
    }
}

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route(ASK, get().to(open))
        .route(ASK, post().to(ask))
        .route(VERIFY, get().to(open_code))
        .route(VERIFY, post().to(verify));
}

fn with_address(page: &Page, form: Form) -> Result<Form> {
    mailed_code::ensure_offered(page.app())?;
    Ok(form.or("email", &page.peek::<String>(ADDRESS).unwrap_or_default()))
}

async fn open(page: Page, form: Form) -> Result<HttpResponse> {
    let form = with_address(&page, form)?;
    form.respond(&AskPage { page: &page, form: &form })
}

async fn ask(page: Page, call: Call, form: Form) -> Result<HttpResponse> {
    // A username typed here would otherwise wait for a mail that never comes.
    let email = match Email::parse(form.value("email")) {
        Ok(email) => email,
        Err(reason) => return open(page, form.refused(Refusal::invalid("email", reason).into())?).await,
    };
    if let Err(error) = mailed_code::request(&call, email.as_str(), form.captcha().as_ref()).await {
        return open(page, form.refused(error)?).await;
    }
    page.leave(ADDRESS, email.as_str())?;
    Ok(page.redirect(&format!("{VERIFY}{}", form.onward())))
}

async fn open_code(page: Page, form: Form) -> Result<HttpResponse> {
    let form = with_address(&page, form)?;
    if form.value("email").is_empty() {
        return Ok(page.redirect(&format!("{ASK}{}", form.onward())));
    }
    let lifetime = Span::of(page.app().config.lifetimes.login_code).lasting();
    form.respond(&CodePage { page: &page, form: &form, lifetime })
}

async fn verify(page: Page, call: Call, form: Form) -> Result<HttpResponse> {
    let form = with_address(&page, form)?;
    let preferences = Preferences::browser(form.is_checked("remember"));
    match mailed_code::verify(&call, form.value("email"), &form.secret("code"), preferences).await {
        Ok(outcome) => admit::proceed(&page, outcome, form.next()).await,
        Err(error) => open_code(page, form.refused(error)?).await,
    }
}
