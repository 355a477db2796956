//! The steps that resume a paused sign-in: a second factor, a restore, a corrected address or an invite.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, post};
use askama::Template;

use super::admit::{PAUSED, Paused, proceed};
use crate::core::accounts::Account;
use crate::core::{Call, Refusal, Result, restoration};
use crate::flows::entrance::admit::{Outcome, Step};
use crate::flows::entrance::challenge;
use crate::ground::clock::Timestamp;
use crate::ground::words::say;
use crate::web::account::verification;
use crate::web::{Flash, Form, Page, get};

#[derive(Template)]
#[template(path = "entrance/challenge_two_factor.html")]
struct SecondFactorPage<'a> {
    page: &'a Page,
    form: &'a Form,
    account: Account,
}

#[derive(Template)]
#[template(path = "entrance/challenge_restore.html")]
struct RestorePage<'a> {
    page: &'a Page,
    form: &'a Form,
    account: Account,
    erased_on: Timestamp,
}

#[derive(Template)]
#[template(path = "entrance/challenge_email.html")]
struct UnverifiedPage<'a> {
    page: &'a Page,
    form: &'a Form,
    account: Account,
}

#[derive(Template)]
#[template(path = "entrance/challenge_invite.html")]
struct InvitePage<'a> {
    page: &'a Page,
    form: &'a Form,
    account: Account,
}

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/login/2fa", get().to(async |page: Page, form: Form| show(&page, form, Step::SecondFactor).await))
        .route("/login/2fa", post().to(give_code))
        .route("/login/restore", get().to(async |page: Page, form: Form| show(&page, form, Step::Restore).await))
        .route("/login/restore", post().to(restore))
        .route("/login/email", get().to(async |page: Page, form: Form| show(&page, form, Step::VerifyEmail).await))
        .route("/login/email", post().to(correct_email))
        .route("/login/invite", get().to(async |page: Page, form: Form| show(&page, form, Step::Invite).await))
        .route("/login/invite", post().to(give_invite));
}

fn paused(page: &Page) -> Result<Paused> {
    Ok(page.peek(PAUSED).ok_or(Refusal::ExpiredChallenge)?)
}

/// Even a form that shows no `next` must be allowed to lead there.
fn with_next(form: Form, paused: &Paused) -> Form {
    match &paused.next {
        Some(next) => form.or("next", next),
        None => form,
    }
}

async fn show(page: &Page, form: Form, step: Step) -> Result<HttpResponse> {
    // As after the back button, when the sign-in has long been finished.
    let Ok(paused) = paused(page) else {
        return Ok(page.redirect("/login"));
    };
    let account = challenge::waiting(page.app(), &paused.challenge, step).await?;
    let form = with_next(form, &paused);
    match step {
        Step::SecondFactor => form.respond(&SecondFactorPage { page, form: &form, account }),
        Step::Invite => form.respond(&InvitePage { page, form: &form, account }),
        Step::Restore => {
            let erased_on = restoration::grace_ends(page.app(), &account).unwrap_or(page.app().now());
            form.respond(&RestorePage { page, form: &form, account, erased_on })
        }
        Step::VerifyEmail => {
            let form = form.or("email", account.unverified_email().unwrap_or_default());
            form.respond(&UnverifiedPage { page, form: &form, account })
        }
    }
}

async fn give_code(page: Page, call: Call, form: Form) -> Result<HttpResponse> {
    let paused = paused(&page)?;
    match challenge::give_code(&call, &paused.challenge, &form.secret("code")).await {
        Ok(outcome) => proceed(&page, outcome, paused.next.as_deref()).await,
        Err(error) => show(&page, form.refused(error)?, Step::SecondFactor).await,
    }
}

async fn give_invite(page: Page, call: Call, form: Form) -> Result<HttpResponse> {
    let paused = paused(&page)?;
    match challenge::give_invite(&call, &paused.challenge, form.value("invite")).await {
        Ok(outcome) => proceed(&page, outcome, paused.next.as_deref()).await,
        Err(error) => show(&page, form.refused(error)?, Step::Invite).await,
    }
}

async fn restore(page: Page, call: Call) -> Result<HttpResponse> {
    let paused = paused(&page)?;
    let outcome = challenge::confirm_restore(&call, &paused.challenge).await?;
    let is_restored = matches!(outcome, Outcome::SignedIn(_));
    let response = proceed(&page, outcome, paused.next.as_deref()).await?;
    if is_restored {
        page.leave_flash(Flash::success(say!("flash-restored")))?;
    }
    Ok(response)
}

async fn correct_email(page: Page, call: Call, form: Form) -> Result<HttpResponse> {
    let paused = paused(&page)?;
    let form = with_next(form, &paused);
    match challenge::correct_email(&call, &paused.challenge, form.value("email"), form.captcha().as_ref()).await {
        Ok(username) => verification::await_mail(&page, &form, &username, Flash::success(say!("flash-mail-sent"))),
        Err(error) => show(&page, form.refused(error)?, Step::VerifyEmail).await,
    }
}
