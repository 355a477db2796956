//! The language of an answer: by `?lang=`, the account, the last `?lang=` of this browser, the header, the default.

use std::sync::Arc;

use actix_web::{HttpMessage, HttpRequest};
use url::form_urlencoded;

use super::{app, cookies, header};
use crate::core::LanguageWish;
use crate::core::accounts::Account;
use crate::ground::words::Language;

struct AccountsChoice(Arc<Language>);

/// Call it once the request is known to be this account's.
pub(super) fn note(request: &HttpRequest, account: &Account) {
    if let Some(language) = account.locale.as_ref().and_then(|tag| app(request).config.languages.find(tag)) {
        request.extensions_mut().insert(AccountsChoice(Arc::clone(language)));
    }
}

pub(crate) fn of(request: &HttpRequest) -> Arc<Language> {
    let chosen = in_query(request)
        .map(|wish| wish.language)
        .or_else(|| request.extensions().get().map(|AccountsChoice(own)| Arc::clone(own)));
    let language = chosen.or_else(|| wish(request).map(|wish| wish.language));
    language.unwrap_or_else(|| Arc::clone(&app(request).config.languages.default))
}

/// What the request itself asks for.
pub(super) fn wish(request: &HttpRequest) -> Option<LanguageWish> {
    let languages = &app(request).config.languages;
    in_query(request).or_else(|| cookies::language::read(request)).or_else(|| {
        let language = Arc::clone(languages.negotiate(header(request, "accept-language")?)?);
        Some(LanguageWish { language, is_chosen: false })
    })
}

/// `lang`, else OpenID Connect's list `ui_locales`, which is the app's guess and not the player's choice.
pub(crate) fn in_query(request: &HttpRequest) -> Option<LanguageWish> {
    request.uri().query()?;
    let languages = &app(request).config.languages;
    [("lang", true), ("ui_locales", false)].into_iter().find_map(|(wanted, is_chosen)| {
        let (_, tags) = form_urlencoded::parse(request.query_string().as_bytes()).find(|(name, _)| name == wanted)?;
        Some(LanguageWish { language: Arc::clone(languages.negotiate(&tags.replace(' ', ","))?), is_chosen })
    })
}
