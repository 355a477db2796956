//! Asking a player to accept the terms: with a new account, and again after a new version.

use actix_web::HttpResponse;
use actix_web::http::uri::PathAndQuery;
use actix_web::web::{ServiceConfig, post};
use askama::Template;
use url::form_urlencoded::Serializer;

use crate::core::accounts::Account;
use crate::core::accounts::terms::sentence;
use crate::core::sessions::SignedIn;
use crate::core::{Call, Refusal, Result};
use crate::flows::account::terms;
use crate::ground::config::TermsSettings;
use crate::web::page::see_other;
use crate::web::sentence::Sentence;
use crate::web::{Form, Page, get};

pub(in crate::web) const PATH: &str = "/terms";
/// The pages that wait for the terms. Whoever declines can still secure, download and delete the account.
const WAITING: [&str; 3] = ["/dashboard", "/settings/profile", "/device"];

#[derive(Template)]
#[template(path = "account/terms.html")]
struct TermsPage<'a> {
    page: &'a Page,
    form: &'a Form,
    account: &'a Account,
}

impl Page {
    pub(in crate::web) fn terms(&self) -> &TermsSettings {
        &self.app().config.terms
    }

    pub(in crate::web) fn terms_sentence(&self) -> Sentence<'_> {
        let mut sentence = Sentence::new(self.language(), sentence(&self.app().config));
        if let Some(url) = &self.terms().url {
            sentence = sentence.link_aside("terms", url, "terms-link-terms");
        }
        if let Some(url) = &self.terms().privacy_url {
            sentence = sentence.link_aside("privacy", url, "terms-link-privacy");
        }
        sentence
    }
}

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route(PATH, get().to(open)).route(PATH, post().to(accept));
}

/// With the public URL's path.
pub(in crate::web) fn on_the_way_to(page: &Page, next: &str) -> String {
    format!("{}{PATH}?{}", page.base, Serializer::new(String::new()).append_pair("next", next).finish())
}

/// For a player who owes the terms: the way to them, if this page waits for that.
pub(in crate::web) fn detour(page: &Page) -> Option<HttpResponse> {
    // As the router reads it, with `%64` for `d`.
    let path = page.request.match_info().as_str().strip_prefix(&page.base)?;
    WAITING.contains(&path).then(|| {
        see_other(&on_the_way_to(page, page.request.uri().path_and_query().map_or(path, PathAndQuery::as_str))).finish()
    })
}

async fn open(page: Page, player: SignedIn, form: Form) -> Result<HttpResponse> {
    page.terms().version.as_ref().ok_or(Refusal::NotFound)?;
    let account = &player.account;
    if account.owes_terms(page.app()) {
        form.respond(&TermsPage { page: &page, form: &form, account })
    } else {
        Ok(page.onward(form.next()).finish())
    }
}

async fn accept(page: Page, call: Call, player: SignedIn, form: Form) -> Result<HttpResponse> {
    match terms::accept(&call, &player, form.is_checked("accept_terms"), form.given("version")).await {
        Ok(_) => Ok(page.onward(form.next()).finish()),
        Err(error) => open(page, player, form.refused(error)?).await,
    }
}
