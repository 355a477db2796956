//! The list of players, one player, and a new one.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, post};
use askama::Template;

use super::window;
use crate::core::accounts::{Account, Ban, Role};
use crate::core::{Actor, Call, Result};
use crate::flows::admin::players::{self, Player, PlayerDetail};
use crate::flows::admin::search::{self, Filter};
use crate::flows::admin::{bans, change};
use crate::flows::entrance::register::{self, SignUp};
use crate::http::caller::{Admin, Staff};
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
    actor: &'a Actor,
    /// False for a moderator who looks at other staff.
    may_act: bool,
}

impl PlayerPage<'_> {
    fn may_lift(&self, ban: &Ban) -> bool {
        self.may_act && bans::may_lift(self.actor, ban)
    }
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

async fn list(page: Page, staff: Staff, form: Form) -> Result<HttpResponse> {
    let filter = form.parsed("filter", |name| if name.is_empty() { Ok(Filter::All) } else { Filter::parse(name) })?;
    let found = search::players(&staff.call, form.value("q"), filter, window(&form)).await?;
    let players = Player::all(page.app(), &found.rows);
    render(&PlayersPage { page: &page, form: &form, players, next_cursor: found.next_cursor.as_deref() })
}

async fn show(page: Page, Staff { call, .. }: Staff, id: Path<String>) -> Result<HttpResponse> {
    let account = players::by_id(&call, &id).await?;
    let detail = players::detail(&call, &account).await?;
    let reset_link = page.take(RESET_LINK).and_then(|(owner, link): (String, String)| (owner == *id).then_some(link));
    render(&PlayerPage {
        page: &page,
        account: &account,
        detail: &detail,
        here: page.site().path(&path(&id)),
        reset_link: reset_link.filter(|_| page.is_admin()),
        actor: &call.actor,
        may_act: change::is_below(&call.actor, &account),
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
    register::create(call, sign_up, form.parsed("role", Role::parse)?).await
}
