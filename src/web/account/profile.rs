//! Names, language, and the opt-in to the contributor role.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, post};
use askama::Template;

use crate::core::accounts::{Account, Role};
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::account::profile::{self, Changes};
use crate::ground::words::say;
use crate::http::cookies;
use crate::web::{Flash, Form, Page, get};

const PATH: &str = "/settings/profile";

#[derive(Template)]
#[template(path = "account/profile.html")]
struct ProfilePage<'a> {
    page: &'a Page,
    account: &'a Account,
    form: &'a Form,
}

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/settings", get().to(async |page: Page| page.redirect(PATH)))
        .route(PATH, get().to(async |page: Page, player: SignedIn| show(&page, &player.account, Form::default())))
        .route(PATH, post().to(save));
}

fn show(page: &Page, account: &Account, form: Form) -> Result<HttpResponse> {
    let display_name = account.display_name.as_deref().unwrap_or_default();
    let form = form
        .or("username", &account.username)
        .or("display_name", display_name)
        .or("locale", account.locale.as_deref().unwrap_or_default());
    form.respond(&ProfilePage { page, account, form: &form })
}

async fn save(page: Page, call: Call, player: SignedIn, form: Form) -> Result<HttpResponse> {
    let changes = Changes {
        username: form.given("username"),
        display_name: form.given("display_name"),
        locale: form.given("locale"),
        contributor_opt_in: form.is_checked("contributor_opt_in"),
    };
    match profile::update(&call, &player, changes).await {
        Ok(saved) if player.account.role == Role::User && saved.role == Role::Contributor => {
            page.redirect_with(PATH, Flash::success(say!("flash-contributor")))
        }
        Ok(saved) => {
            let mut response = page.redirect_with(PATH, Flash::success(say!("flash-profile-saved")))?;
            if form.given("locale").is_some() {
                cookies::language::keep(&page.request, &mut response, saved.locale.as_deref())?;
            }
            Ok(response)
        }
        Err(error) => show(&page, &player.account, form.refused(error)?),
    }
}
