//! The page for any mailed link that no longer works.

use actix_web::HttpResponse;
use askama::Template;

use crate::core::{Error, Refusal, Result};
use crate::web::{Form, Page};

#[derive(Template)]
#[template(path = "account/dead_link.html")]
struct DeadLinkPage<'a> {
    page: &'a Page,
    expired: bool,
    new_link: &'a str,
}

/// `new_link` is the page that sends another. An error that is not about the link is passed on.
pub(in crate::web) fn dead_link(page: &Page, error: Error, new_link: &str) -> Result<HttpResponse> {
    let expired = match error {
        Error::Refused(Refusal::ExpiredLink) => true,
        Error::Refused(Refusal::InvalidLink) => false,
        _ => return Err(error),
    };
    Form::default().refused(error)?.respond(&DeadLinkPage { page, expired, new_link })
}
