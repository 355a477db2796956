//! The player's home. For a player with an address, it shows only what the session check has already read.

use std::borrow::Cow;

use actix_web::HttpResponse;
use actix_web::web::ServiceConfig;
use askama::Template;

use crate::core::Result;
use crate::core::accounts::{Account, Bans};
use crate::core::sessions::SignedIn;
use crate::flows::account::profile;
use crate::ground::clock::Timestamp;
use crate::ground::words::{Words, say};
use crate::http::language;
use crate::web::page::render;
use crate::web::{Page, get};

#[derive(Template)]
#[template(path = "account/dashboard.html")]
struct DashboardPage<'a> {
    page: &'a Page,
    account: &'a Account,
    entitlements: Vec<Allowance<'a>>,
    restrictions: Bans,
    renamed_at: Option<Timestamp>,
}

impl DashboardPage<'_> {
    fn initial(&self) -> char {
        self.account.shown_name().chars().find(|c| c.is_alphanumeric()).unwrap_or('★')
    }

    fn role(&self) -> Words {
        if self.account.guest { say!("role-guest") } else { self.account.role.words() }
    }
}

struct Allowance<'a> {
    label: Cow<'a, str>,
    value: i64,
    until: Option<Timestamp>,
}

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/dashboard", get().to(dashboard)).route("/", get().to(home));
}

async fn home(page: Page) -> Result<HttpResponse> {
    let path = if page.visitor().await?.is_some() { "/dashboard" } else { "/login" };
    let asked = language::in_query(&page.request);
    let query =
        asked.map(|wish| format!("?{}={}", if wish.is_chosen { "lang" } else { "ui_locales" }, wish.language.tag()));
    Ok(page.redirect(&[path, &query.unwrap_or_default()].concat()))
}

async fn dashboard(page: Page, player: SignedIn) -> Result<HttpResponse> {
    let (account, now) = (&player.account, page.app().now());
    let values = account.entitlements.values(&page.app().config.accounts, now);
    let allowance = |(name, value): (&str, i64)| Allowance {
        label: page.language().entitlement(name),
        value,
        until: account.entitlements.granted(name, now).and_then(|granted| granted.expires_at),
    };
    let entitlements = values.into_iter().map(allowance).collect();
    let renamed_at = profile::untold_rename(page.app(), account).await?;
    render(&DashboardPage {
        page: &page,
        account,
        entitlements,
        restrictions: account.restrictions.at(now),
        renamed_at,
    })
}
