//! Removing a device id that came with an import.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, post};

use super::security::{self, conclude};
use crate::core::sessions::SignedIn;
use crate::core::{Call, Error, Refusal, Result};
use crate::flows::account::device_ids;
use crate::ground::words::say;
use crate::web::{Form, Page};

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/settings/device-ids/{id}/remove", post().to(remove));
}

async fn remove(page: Page, call: Call, player: SignedIn, id: Path<String>, form: Form) -> Result<HttpResponse> {
    match device_ids::remove(&call, &player, &id, Some(&form.secret("current_password"))).await {
        // A second click, or another tab, was first.
        Err(Error::Refused(Refusal::NotFound)) => Ok(page.redirect(security::PATH)),
        removed => {
            let form = Form::default().named("device_ids");
            conclude(&page, &player, form, removed, say!("flash-device-id-removed")).await
        }
    }
}
