//! Signing up with a password.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, post};
use askama::Template;

use super::admit;
use crate::core::{Call, Result};
use crate::flows::entrance::admit::Preferences;
use crate::flows::entrance::register::{self, SignUp};
use crate::ground::config::Registration;
use crate::ground::words::say;
use crate::web::account::verification;
use crate::web::{Flash, Form, Page, get};

#[derive(Template)]
#[template(path = "entrance/register.html")]
struct RegisterPage<'a> {
    page: &'a Page,
    form: &'a Form,
}

impl Page {
    pub(in crate::web) fn needs_invite(&self) -> bool {
        self.app().config.accounts.registration == Registration::Invite
    }

    pub(in crate::web) fn username_hint(&self) -> String {
        let length = &self.app().config.accounts.username_length;
        self.words(say!("rule-username", min = *length.start(), max = *length.end()))
    }
}

impl From<&Form> for SignUp {
    fn from(form: &Form) -> Self {
        Self {
            username: Some(form.value("username").to_owned()),
            display_name: None,
            email: form.value("email").to_owned(),
            password: form.secret("password"),
            confirm_password: Some(form.secret("confirm_password")),
            invite: form.given("invite").map(str::to_owned),
            accept_terms: form.is_checked("accept_terms"),
            captcha: form.captcha(),
        }
    }
}

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/register", get().to(open)).route("/register", post().to(submit));
}

async fn open(page: Page, call: Call, form: Form) -> Result<HttpResponse> {
    match page.visitor().await? {
        Some(player) if player.account.guest => Ok(page.redirect(&format!("/guest/upgrade{}", form.onward()))),
        Some(player) => Ok(admit::onward_with(&page, &player.account, form.next()).finish()),
        None => register::ensure_not_closed(&call).and_then(|()| show(&page, &form)),
    }
}

fn show(page: &Page, form: &Form) -> Result<HttpResponse> {
    form.respond(&RegisterPage { page, form })
}

async fn submit(page: Page, call: Call, form: Form) -> Result<HttpResponse> {
    match register::register(&call, SignUp::from(&form), Preferences::browser(false)).await {
        Ok(Some(grant)) => Ok(admit::enter(&page, &grant, form.next()).await?.finish()),
        Ok(None) => {
            verification::await_mail(&page, &form, form.value("username"), Flash::success(say!("flash-nearly-there")))
        }
        Err(error) => show(&page, &form.refused(error)?),
    }
}
