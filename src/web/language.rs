//! The words of a page, and the switch between languages.

use std::sync::Arc;

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, post};
use askama::Template;
use url::form_urlencoded::byte_serialize;

use super::page::see_other;
use super::sentence::{Is, Sentence};
use super::{Form, Page, get};
use crate::core::accounts::languages;
use crate::core::{Call, Refusal, Result};
use crate::flows::account::profile::{self, Changes};
use crate::ground::clock::Timestamp;
use crate::ground::words::{Language, Phrase, Words};
use crate::http::{caller, cookies, language};

#[derive(Template)]
#[template(path = "language.html")]
struct SwitchPage<'a> {
    page: &'a Page,
    form: &'a Form,
}

impl Page {
    pub(super) fn language(&self) -> &Language {
        self.language.get_or_init(|| {
            if self.is_for_staff() {
                Arc::clone(self.app().config.languages.english())
            } else {
                language::of(&self.request)
            }
        })
    }

    /// Those pages are in English.
    pub(super) fn is_for_staff(&self) -> bool {
        caller::is_staff(&self.request) || self.is_at("/dev/")
    }

    /// A message without variables.
    pub(super) fn t(&self, id: &str) -> &Phrase {
        self.language().phrase(id)
    }

    pub(super) fn say(&self, id: &'static str) -> Sentence<'_> {
        Sentence::new(self.language(), Words::Message { id: id.into(), values: Vec::new() })
    }

    pub(super) fn words(&self, words: impl Is<Words>) -> String {
        self.language().say(&words.get())
    }

    pub(super) fn date(&self, at: impl Is<Timestamp>) -> String {
        self.language().date(at.get())
    }

    pub(super) fn date_time(&self, at: impl Is<Timestamp>) -> String {
        self.language().date_time(at.get())
    }

    /// A label within a sentence. Other languages have rules of their own for capitals, so theirs stays as it is.
    pub(super) fn in_sentence(&self, label: &str) -> String {
        if self.language().bare_tag() == "en" { label.to_lowercase() } else { label.to_owned() }
    }

    pub(super) fn languages(&self) -> &[Arc<Language>] {
        self.app().config.languages.all()
    }

    /// A player's switch changes the account, so it is a form, on a page of its own. A visitor gets `None`, and links.
    pub(super) fn next_after_switch(&self) -> Option<String> {
        caller::is_signed_in(&self.request).then(|| byte_serialize(self.own_address().as_bytes()).collect())
    }
}

pub(super) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/language", get().to(open)).route("/language", post().to(switch));
}

async fn open(page: Page, form: Form) -> Result<HttpResponse> {
    form.respond(&SwitchPage { page: &page, form: &form })
}

/// The session may have ended since the page was shown. Then only the browser keeps the choice.
async fn switch(page: Page, call: Call, form: Form) -> Result<HttpResponse> {
    let typed = form.value("locale");
    let tag = languages::parse(&call, typed).map_err(|reason| Refusal::invalid("locale", reason))?;
    if let Some(player) = page.visitor().await? {
        profile::update(&call, &player, Changes { locale: Some(typed), ..Changes::default() }).await?;
    }
    let mut response = see_other(form.next().unwrap_or(&page.site().path("/"))).finish();
    cookies::language::keep(&page.request, &mut response, tag)?;
    Ok(response)
}
