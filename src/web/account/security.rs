//! The page that lists the ways into an account. Each of its forms has a module of its own.

use actix_web::HttpResponse;
use actix_web::web::ServiceConfig;
use askama::Template;

use crate::core::Result;
use crate::core::accounts::Account;
use crate::core::accounts::device_ids::{self, DeviceId};
use crate::core::sessions::SignedIn;
use crate::flows::account::passkeys::{self, PasskeySummary};
use crate::flows::providers::{self, Identity};
use crate::ground::words::Words;
use crate::web::{Flash, Form, Page, get};

pub(in crate::web) const PATH: &str = "/settings/security";

#[derive(Template)]
#[template(path = "account/security.html")]
struct SecurityPage<'a> {
    page: &'a Page,
    account: &'a Account,
    /// The one of the page's forms that was refused.
    sent: &'a Form,
    passkeys: Vec<PasskeySummary>,
    identities: Vec<Identity>,
    device_ids: Vec<DeviceId>,
}

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route(PATH, get().to(async |page: Page, player: SignedIn| show(&page, &player, Form::default()).await))
        .route("/.well-known/change-password", get().to(async |page: Page| page.redirect(PATH)));
}

pub(in crate::web) async fn show(page: &Page, player: &SignedIn, sent: Form) -> Result<HttpResponse> {
    let account = &player.account;
    let passkeys = passkeys::list(page.app(), &account.id).await?;
    let identities = providers::identities(page.app(), &account.id).await?;
    let device_ids = device_ids::list(&page.app().db, &account.id).await?;
    let content = SecurityPage { page, account, sent: &sent, passkeys, identities, device_ids };
    Ok(page.leading_to_providers(sent.respond(&content)?))
}

/// Says `done`, or shows the page again with the refusal in `form`.
pub(in crate::web) async fn conclude(
    page: &Page,
    player: &SignedIn,
    form: Form,
    outcome: Result<()>,
    done: Words,
) -> Result<HttpResponse> {
    match outcome {
        Ok(()) => page.redirect_with(PATH, Flash::success(done)),
        Err(error) => show(page, player, form.refused(error)?).await,
    }
}
