//! The ways into an account: password, email address, passkeys and providers.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, post};
use askama::Template;

use crate::core::accounts::Account;
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::account::passkeys::{self, PasskeySummary};
use crate::flows::account::{email, password};
use crate::flows::providers::{self, Identity};
use crate::web::{Flash, Form, Page, get};

pub(in crate::web) const PATH: &str = "/settings/security";

#[derive(Template)]
#[template(path = "settings/security.html")]
struct SecurityPage<'a> {
    page: &'a Page,
    account: &'a Account,
    /// The one of the page's forms that was refused.
    sent: &'a Form,
    passkeys: Vec<PasskeySummary>,
    identities: Vec<Identity>,
}

pub(super) fn routes(cfg: &mut ServiceConfig) {
    cfg.route(PATH, get().to(async |page: Page, player: SignedIn| show(&page, &player, Form::default()).await))
        .route("/.well-known/change-password", get().to(async |page: Page| page.redirect(PATH)))
        .route("/settings/security/password", post().to(change_password))
        .route("/settings/security/email", post().to(change_email))
        .route("/settings/passkeys", post().to(add_passkey))
        .route("/settings/passkeys/{id}/rename", post().to(rename_passkey))
        .route("/settings/passkeys/{id}/remove", post().to(remove_passkey));
}

pub(in crate::web) async fn show(page: &Page, player: &SignedIn, sent: Form) -> Result<HttpResponse> {
    let account = &player.account;
    let passkeys = passkeys::list(page.app(), &account.id).await?;
    let identities = providers::identities(page.app(), &account.id).await?;
    Ok(page.leading_to_providers(sent.respond(&SecurityPage { page, account, sent: &sent, passkeys, identities })?))
}

/// Says `done`, or shows the page again with the refusal in `form`.
async fn conclude(page: &Page, player: &SignedIn, form: Form, outcome: Result<()>, done: &str) -> Result<HttpResponse> {
    match outcome {
        Ok(()) => page.redirect_with(PATH, Flash::success(done)),
        Err(error) => show(page, player, form.refused(error)?).await,
    }
}

async fn change_password(page: Page, call: Call, player: SignedIn, form: Form) -> Result<HttpResponse> {
    let new = (&form.secret("new_password"), Some(&form.secret("confirm_password")));
    let changed = password::change(&call, &player, Some(&form.secret("current_password")), new).await;
    let mut done = String::from("Your new password is set, and your other devices have been signed out.");
    if player.account.email.is_some() && player.account.pending_email.is_some() {
        done += " The pending change of your email address has been cancelled.";
    }
    conclude(&page, &player, form.named("password"), changed, &done).await
}

async fn change_email(page: Page, call: Call, player: SignedIn, form: Form) -> Result<HttpResponse> {
    let email = form.value("email");
    let asked = email::request(&call, &player, email, Some(&form.secret("current_password"))).await;
    let keeps_address = player.account.email_verified
        && player.account.email.as_deref().is_some_and(|own| own.eq_ignore_ascii_case(email.trim()));
    let done =
        if keeps_address { "Your address stays as it is." } else { "Check the inbox of that address to verify it." };
    conclude(&page, &player, form.named("email"), asked, done).await
}

async fn add_passkey(page: Page, call: Call, player: SignedIn, form: Form) -> Result<HttpResponse> {
    let credential = serde_json::from_str(form.value("credential")).unwrap_or_default();
    let added = passkeys::add(&call, &player, &form.secret("challenge"), credential, form.value("name")).await;
    // The player sees only the name, so reasons about the hidden fields must go above the form.
    let form = Form::default().or("name", form.value("name")).named("passkey");
    conclude(&page, &player, form, added.map(drop), "Your passkey has been added.").await
}

async fn rename_passkey(
    page: Page,
    call: Call,
    player: SignedIn,
    id: Path<String>,
    form: Form,
) -> Result<HttpResponse> {
    let renamed = passkeys::rename(&call, &player, &id, form.value("name")).await;
    conclude(&page, &player, form.named(&id), renamed, "The passkey has been renamed.").await
}

async fn remove_passkey(
    page: Page,
    call: Call,
    player: SignedIn,
    id: Path<String>,
    form: Form,
) -> Result<HttpResponse> {
    let removed = passkeys::remove(&call, &player, &id, Some(&form.secret("current_password"))).await;
    conclude(&page, &player, Form::default().named("passkey"), removed, "The passkey has been removed.").await
}
