//! The list of players, one player, and a new one.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, post};
use askama::Template;

use super::{parsed, window};
use crate::core::accounts::{Account, Role};
use crate::core::{Call, Result};
use crate::flows::admin::players::{self, Player, PlayerDetail};
use crate::flows::admin::search::{self, Filter};
use crate::flows::entrance::register::{self, SignUp};
use crate::http::caller::Admin;
use crate::web::page::render;
use crate::web::{Flash, Form, Page, get};

/// Where a reset link waits in the cookie, with its player's id, to be shown once.
pub(super) const RESET_LINK: &str = "reset_link";
const SESSIONS_SHOWN: usize = 10;

#[derive(Template)]
#[template(path = "admin/players.html")]
struct PlayersPage<'a> {
    page: &'a Page,
    form: &'a Form,
    players: Vec<Player<'a>>,
    next_cursor: Option<&'a str>,
}

#[derive(Template)]
#[template(path = "admin/player.html")]
struct PlayerPage<'a> {
    page: &'a Page,
    account: &'a Account,
    detail: &'a PlayerDetail<'a>,
    /// This page's own address, which starts that of each action.
    here: String,
    reset_link: Option<String>,
}

#[derive(Template)]
#[template(path = "admin/new_player.html")]
struct NewPlayerPage<'a> {
    page: &'a Page,
    form: &'a Form,
}

pub(super) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/admin/users", get().to(list))
        .route("/admin/users/new", get().to(async |page: Page, _: Admin| show_new(&page, &Form::default())))
        .route("/admin/users/new", post().to(create))
        .route("/admin/users/{id}", get().to(show));
}

pub(super) fn path(id: &str) -> String {
    format!("/admin/users/{id}")
}

async fn list(page: Page, _: Admin, form: Form) -> Result<HttpResponse> {
    let filter = parsed(&form, "filter", |name| if name.is_empty() { Ok(Filter::All) } else { Filter::parse(name) })?;
    let found = search::players(page.app(), form.value("q"), filter, window(&form)).await?;
    let players = Player::all(page.app(), &found.rows);
    render(&PlayersPage { page: &page, form: &form, players, next_cursor: found.next_cursor.as_deref() })
}

async fn show(page: Page, _: Admin, id: Path<String>) -> Result<HttpResponse> {
    let account = players::by_id(page.app(), &id).await?;
    let detail = players::detail(page.app(), &account).await?;
    let reset_link = page.take(RESET_LINK).and_then(|(owner, link): (String, String)| (owner == *id).then_some(link));
    render(&PlayerPage {
        page: &page,
        account: &account,
        detail: &detail,
        here: page.site().path(&path(&id)),
        reset_link,
    })
}

fn show_new(page: &Page, form: &Form) -> Result<HttpResponse> {
    form.respond(&NewPlayerPage { page, form })
}

async fn create(page: Page, admin: Admin, form: Form) -> Result<HttpResponse> {
    match make_account(&admin.call, &form).await {
        Ok(new) => page.redirect_with(&path(&new.id), Flash::success(format!("{} can now sign in.", new.username))),
        Err(error) => show_new(&page, &form.refused(error)?),
    }
}

async fn make_account(call: &Call, form: &Form) -> Result<Account> {
    let sign_up = SignUp {
        username: Some(form.value("username").into()),
        email: form.value("email").into(),
        password: form.secret("password"),
        confirm_password: Some(form.secret("confirm_password")),
        ..SignUp::default()
    };
    register::create(call, sign_up, parsed(form, "role", Role::parse)?).await
}
