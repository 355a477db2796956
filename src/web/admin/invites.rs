//! Making, listing and revoking invites.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, post};
use askama::Template;

use super::{span, whole_number};
use crate::core::{Refusal, Result};
use crate::flows::admin::invites::{self, Invite};
use crate::ground::config::Registration;
use crate::http::caller::Admin;
use crate::web::page::render;
use crate::web::{Flash, Form, Page, get};

const PATH: &str = "/admin/invites";
/// Where a new invite's code and link wait in the cookie, to be shown once.
const NEW_INVITE: &str = "new_invite";

#[derive(Template)]
#[template(path = "admin/invites.html")]
struct InvitesPage<'a> {
    page: &'a Page,
    form: &'a Form,
    invites: Vec<Invite>,
    new: Option<(String, String)>,
    are_needed: bool,
}

#[derive(Template)]
#[template(path = "admin/revoke_invite.html")]
struct RevokePage<'a> {
    page: &'a Page,
    invite: Invite,
}

pub(super) fn routes(cfg: &mut ServiceConfig) {
    cfg.route(PATH, get().to(async |page: Page, _: Admin| show(&page, Form::default()).await))
        .route(PATH, post().to(create))
        .route("/admin/invites/{id}/revoke", get().to(ask_to_revoke))
        .route("/admin/invites/{id}/revoke", post().to(revoke));
}

async fn show(page: &Page, form: Form) -> Result<HttpResponse> {
    let (invites, form) = (invites::list(page.app()).await?, form.or("uses", "1"));
    let are_needed = page.app().config.accounts.registration == Registration::Invite;
    form.respond(&InvitesPage { page, form: &form, invites, new: page.take(NEW_INVITE), are_needed })
}

async fn create(page: Page, admin: Admin, form: Form) -> Result<HttpResponse> {
    let made = async { invites::create(&admin.call, form.parsed("uses", whole_number)?, span(&form)?).await };
    match made.await {
        Ok(new) => page.leave(NEW_INVITE, (new.code, new.link)).map(|()| page.redirect(PATH)),
        Err(error) => show(&page, form.refused(error)?).await,
    }
}

async fn ask_to_revoke(page: Page, _: Admin, id: Path<String>) -> Result<HttpResponse> {
    let invite = invites::list(page.app()).await?.into_iter().find(|invite| invite.id == *id);
    render(&RevokePage { page: &page, invite: invite.ok_or(Refusal::NotFound)? })
}

async fn revoke(page: Page, admin: Admin, id: Path<String>) -> Result<HttpResponse> {
    invites::revoke(&admin.call, &id).await?;
    page.redirect_with(PATH, Flash::success("The invite no longer works."))
}
