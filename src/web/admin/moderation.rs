//! What an admin does to one account. A GET asks, and the POST to the same address acts.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, post};
use askama::Template;
use serde::Deserialize;

use super::players::{self as player_page, RESET_LINK};
use super::{parsed, span, whole_number};
use crate::core::accounts::{Account, Entitlement, Role};
use crate::core::sessions::SessionSummary;
use crate::core::{Call, Refusal, Result};
use crate::flows::account::{deletion, two_factor};
use crate::flows::admin::{moderation, players};
use crate::flows::entrance::sign_out;
use crate::http::caller::Admin;
use crate::web::{Flash, Form, Page, get};

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Action {
    Role,
    Entitlements,
    Ban,
    Unban,
    Unlock,
    VerifyEmail,
    ResetLink,
    #[serde(rename = "reset-2fa")]
    ResetTwoFactor,
    EndSession,
    EndSessions,
    Delete,
    Restore,
}

#[derive(Template)]
#[template(path = "admin/moderation.html")]
struct ActionPage<'a> {
    page: &'a Page,
    account: &'a Account,
    /// The admin is about to act on their own account.
    is_own: bool,
    action: Action,
    /// The one that is to be ended.
    session: Option<SessionSummary>,
    form: &'a Form,
}

/// The player's id, and the action if the address names one.
type Target = (Path<PlayerId>, Option<Path<Named>>);

#[derive(Deserialize)]
struct PlayerId {
    id: String,
}

#[derive(Deserialize)]
struct Named {
    action: Action,
}

pub(super) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/admin/users/{id}/{action}", get().to(ask)).route("/admin/users/{id}/{action}", post().to(act));
}

async fn look_up(page: &Page, (player, named): Target) -> Result<(Account, Action)> {
    Ok((players::by_id(page.app(), &player.id).await?, named.ok_or(Refusal::NotFound)?.action))
}

async fn ask(page: Page, admin: Admin, target: Target, form: Form) -> Result<HttpResponse> {
    let (account, action) = look_up(&page, target).await?;
    let values = account.entitlements.values(&page.app().config.accounts, page.app().now());
    let value = values.get(form.value("name")).map(i64::to_string).unwrap_or_default();
    let reason = account.ban_at(page.app().now()).map_or("", |ban| &ban.reason);
    let form = form.or("role", account.role.as_str()).or("value", &value).or("reason", reason);
    show(&page, &admin, &account, action, &form).await
}

async fn show(page: &Page, admin: &Admin, account: &Account, action: Action, form: &Form) -> Result<HttpResponse> {
    let session = match action {
        Action::EndSession => Some(players::session(page.app(), &account.id, form.value("session")).await?),
        _ => None,
    };
    let is_own = account.id == admin.signed_in.account.id;
    form.respond(&ActionPage { page, account, is_own, action, session, form })
}

async fn act(page: Page, admin: Admin, target: Target, form: Form) -> Result<HttpResponse> {
    let (account, action) = look_up(&page, target).await?;
    let news = match perform(&page, &admin.call, &account.id, action, &form).await {
        Ok(news) => Flash::success(format!("{} {news}.", account.username)),
        Err(error) => return show(&page, &admin, &account, action, &form.refused(error)?).await,
    };
    // An admin may just have shut themselves out.
    let still_admin = page.visitor().await?.is_some_and(|visitor| visitor.require_admin(page.app()).is_ok());
    page.redirect_with(&if still_admin { player_page::path(&account.id) } else { "/dashboard".into() }, news)
}

/// Answers with what is now true of the player.
async fn perform(page: &Page, call: &Call, id: &str, action: Action, form: &Form) -> Result<&'static str> {
    let end = || Result::<_>::Ok(span(form)?.map(|span| call.now() + span));
    match action {
        Action::Role => {
            moderation::set_role(call, id, parsed(form, "role", Role::parse)?).await.map(|_| "has a new role")
        }
        Action::Entitlements => {
            let value = parsed(form, "value", |typed| (!typed.is_empty()).then(|| whole_number(typed)).transpose())?;
            let expires_at = end()?;
            let changes = [(form.value("name").to_owned(), value.map(|value| Entitlement { value, expires_at }))];
            moderation::entitle(call, id, &changes.into()).await.map(|_| "has new entitlements")
        }
        Action::Ban => moderation::ban(call, id, form.value("reason"), end()?).await.map(|_| "is banned"),
        Action::Unban => moderation::unban(call, id).await.map(|_| "is no longer banned"),
        Action::Unlock => moderation::unlock(call, id).await.map(|_| "can try to sign in again"),
        Action::VerifyEmail => moderation::verify_email(call, id).await.map(|_| "has a verified address"),
        Action::ResetLink => {
            page.leave(RESET_LINK, (id, moderation::reset_link(call, id).await?.link))?;
            Ok("can choose a new password with the link below")
        }
        Action::ResetTwoFactor => two_factor::reset(call, id).await.map(|()| "no longer needs an authenticator code"),
        Action::EndSession => {
            sign_out::end_one(call, id, form.value("session")).await.map(|()| "is signed out on that device")
        }
        Action::EndSessions => sign_out::end_all(call, id, None).await.map(|_| "is signed out everywhere"),
        Action::Delete => deletion::delete(call, id).await.map(|()| "is deleted"),
        Action::Restore => moderation::restore(call, id).await.map(|_| "is restored"),
    }
}
