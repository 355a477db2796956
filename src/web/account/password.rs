//! Changing the password, or setting a first one.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, post};

use super::security::conclude;
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::account::password;
use crate::ground::words::say;
use crate::web::{Form, Page};

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/settings/security/password", post().to(change_password));
}

async fn change_password(page: Page, call: Call, player: SignedIn, form: Form) -> Result<HttpResponse> {
    let new = (&form.secret("new_password"), Some(&form.secret("confirm_password")));
    let changed = password::change(&call, &player, Some(&form.secret("current_password")), new).await;
    let mut done = say!("flash-password-set");
    if changed.as_ref().is_ok_and(|changed| changed.cancelled_address) {
        done = done.then(say!("flash-address-change-cancelled"));
    }
    conclude(&page, &player, form.named("password"), changed.map(drop), done).await
}
