//! The language that a visitor has picked, so that it holds on the next page too.

use actix_web::{HttpRequest, HttpResponse};
use anyhow::Context;

use super::{LONG_LIFE, build, name, values};
use crate::core::Result;
use crate::http::app;

fn own_name(request: &HttpRequest) -> String {
    name(&app(request).config.site, "language", false)
}

pub(crate) fn read(request: &HttpRequest) -> Option<String> {
    request.headers().get("cookie")?;
    values(request, &own_name(request)).next().map(str::to_owned)
}

/// `None` removes it.
pub(crate) fn keep(request: &HttpRequest, response: &mut HttpResponse, tag: Option<&str>) -> Result<()> {
    if read(request).as_deref() == tag {
        return Ok(());
    }
    let cookie = build(&app(request).config.site, own_name(request), tag.unwrap_or_default().to_owned());
    let cookie = cookie.max_age(LONG_LIFE).finish();
    let written = if tag.is_some() { response.add_cookie(&cookie) } else { response.add_removal_cookie(&cookie) };
    Ok(written.context("cannot write the language cookie")?)
}
