//! Adding, naming and removing passkeys.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, post};

use super::security::conclude;
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::account::passkeys::{self};
use crate::ground::words::say;
use crate::web::{Form, Page};

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/settings/passkeys", post().to(add_passkey))
        .route("/settings/passkeys/{id}/rename", post().to(rename_passkey))
        .route("/settings/passkeys/{id}/remove", post().to(remove_passkey));
}

async fn add_passkey(page: Page, call: Call, player: SignedIn, form: Form) -> Result<HttpResponse> {
    let credential = serde_json::from_str(form.value("credential")).unwrap_or_default();
    let added = passkeys::add(&call, &player, &form.secret("challenge"), credential, form.value("name")).await;
    // The player sees only the name, so reasons about the hidden fields must go above the form.
    let form = Form::default().or("name", form.value("name")).named("passkey");
    conclude(&page, &player, form, added.map(drop), say!("flash-passkey-added")).await
}

async fn rename_passkey(
    page: Page,
    call: Call,
    player: SignedIn,
    id: Path<String>,
    form: Form,
) -> Result<HttpResponse> {
    let renamed = passkeys::rename(&call, &player, &id, form.value("name")).await;
    conclude(&page, &player, form.named(&id), renamed, say!("flash-passkey-renamed")).await
}

async fn remove_passkey(
    page: Page,
    call: Call,
    player: SignedIn,
    id: Path<String>,
    form: Form,
) -> Result<HttpResponse> {
    let removed = passkeys::remove(&call, &player, &id, Some(&form.secret("current_password"))).await;
    conclude(&page, &player, Form::default().named("passkey"), removed, say!("flash-passkey-removed")).await
}
