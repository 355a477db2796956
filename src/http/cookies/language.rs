//! The language that a visitor has picked, so that it holds on the next page too.

use std::sync::Arc;

use actix_web::{HttpRequest, HttpResponse};
use anyhow::Context;

use super::{LONG_LIFE, build, name, pairs, values};
use crate::core::{LanguageWish, Result};
use crate::http::app;

const PURPOSE: &str = "language";
/// Before a tag that an app has suggested. That one goes with the browser.
const SUGGESTED: &str = "app.";

fn own_name(request: &HttpRequest) -> String {
    name(&app(request).config.site, PURPOSE, false)
}

pub(crate) fn read(request: &HttpRequest) -> Option<LanguageWish> {
    // Most requests have none, and this spares them the making of its name.
    pairs(request).find(|(name, _)| name.ends_with(PURPOSE.as_bytes()))?;
    let name = own_name(request);
    let value = values(request, &name).next()?;
    let language = app(request).config.languages.find(value.trim_start_matches(SUGGESTED))?;
    Some(LanguageWish { language: Arc::clone(language), is_chosen: !value.starts_with(SUGGESTED) })
}

/// `None` removes it.
pub(crate) fn keep(request: &HttpRequest, response: &mut HttpResponse, tag: Option<&str>) -> Result<()> {
    let cookie = build(&app(request).config.site, own_name(request), tag.unwrap_or_default().to_owned());
    let cookie = cookie.max_age(LONG_LIFE).finish();
    let written = if tag.is_some() { response.add_cookie(&cookie) } else { response.add_removal_cookie(&cookie) };
    Ok(written.context("cannot write the language cookie")?)
}

/// `keep`, for what a link has asked for. An app's suggestion never displaces the player's choice.
pub(crate) fn note(request: &HttpRequest, response: &mut HttpResponse, wish: &LanguageWish) -> Result<()> {
    if wish.is_chosen {
        return keep(request, response, Some(wish.language.tag()));
    }
    if read(request).is_none_or(|kept| !kept.is_chosen) {
        let cookie = build(&app(request).config.site, own_name(request), [SUGGESTED, wish.language.tag()].concat());
        response.add_cookie(&cookie.finish()).context("cannot write the language cookie")?;
    }
    Ok(())
}
