//! Asking for a new address.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, post};

use super::security::conclude;
use crate::core::accounts::email_key;
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::account::email;
use crate::ground::words::say;
use crate::web::{Form, Page};

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/settings/security/email", post().to(change_email));
}

async fn change_email(page: Page, call: Call, player: SignedIn, form: Form) -> Result<HttpResponse> {
    let email = form.value("email");
    let asked =
        email::request(&call, &player, email, Some(&form.secret("current_password")), form.captcha().as_ref()).await;
    let keeps_address = player.account.email_verified
        && player.account.email.as_deref().is_some_and(|own| email_key(own) == email_key(email));
    let done = if keeps_address { say!("flash-address-kept") } else { say!("flash-check-new-address") };
    conclude(&page, &player, form.named("email"), asked, done).await
}
