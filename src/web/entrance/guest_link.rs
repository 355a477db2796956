//! Where a game sends its guest to become a full account.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, post};
use askama::Template;

use crate::core::accounts::Account;
use crate::core::{Call, Result};
use crate::flows::entrance::guest_link;
use crate::http::admit::hand_over;
use crate::web::{Form, Page, get};

#[derive(Template)]
#[template(path = "entrance/guest_link.html")]
struct LinkPage<'a> {
    page: &'a Page,
    form: &'a Form,
    guest: Account,
    /// Whom the guest would replace in this browser.
    signed_in: Option<Account>,
}

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/guest/continue", get().to(open)).route("/guest/continue", post().to(follow));
}

/// It takes a click, so that no link can sign a browser in to a stranger's guest by itself.
async fn open(page: Page, form: Form) -> Result<HttpResponse> {
    let guest = guest_link::inspect(page.app(), &form.secret("token")).await?;
    let signed_in = page.visitor().await?.map(|player| player.account).filter(|own| own.id != guest.id);
    form.respond(&LinkPage { page: &page, form: &form, guest, signed_in })
}

async fn follow(page: Page, call: Call, form: Form) -> Result<HttpResponse> {
    let grant = guest_link::follow(&call, &form.secret("token")).await?;
    let mut response = page.onward(Some(&page.site().path("/guest/upgrade")));
    hand_over(&page.request, &grant, &mut response).await?;
    Ok(response.finish())
}
