//! Downloading everything, and deleting the account.

use actix_web::HttpResponse;
use actix_web::http::header::{ContentDisposition, ContentType};
use actix_web::web::{self, ServiceConfig, post};
use askama::Template;

use crate::core::accounts::Account;
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::account::{data, deletion};
use crate::ground::words::{Span, Words, say};
use crate::web::entrance::sign_out;
use crate::web::{Flash, Form, Page, get};

#[derive(Template)]
#[template(path = "account/data.html")]
struct DataPage<'a> {
    page: &'a Page,
    account: &'a Account,
    form: &'a Form,
    grace: Words,
    within_grace: Words,
}

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/settings/data", get().to(async |page: Page, player: SignedIn| show(&page, &player, &Form::default())))
        .route("/settings/data/export", web::get().to(export))
        .route("/settings/data/delete", post().to(delete));
}

fn grace(page: &Page) -> Span {
    Span::of(page.app().config.lifetimes.deletion_grace)
}

fn show(page: &Page, player: &SignedIn, form: &Form) -> Result<HttpResponse> {
    form.respond(&DataPage {
        page,
        account: &player.account,
        form,
        grace: grace(page).bare(),
        within_grace: grace(page).within(),
    })
}

async fn export(call: Call, player: SignedIn) -> Result<HttpResponse> {
    let json = serde_json::to_string_pretty(&data::export(&call, &player).await?)?;
    let file = ContentDisposition::attachment("my-account.json");
    Ok(HttpResponse::Ok().content_type(ContentType::json()).insert_header(file).body(json))
}

async fn delete(page: Page, call: Call, player: SignedIn, form: Form) -> Result<HttpResponse> {
    match deletion::delete_own(&call, &player, Some(&form.secret("current_password"))).await {
        Ok(()) => {
            let done = say!("flash-deleted", within = grace(&page).within());
            sign_out::farewell(&page, Flash::info(done))
        }
        Err(error) => show(&page, &player, &form.refused(error)?),
    }
}
