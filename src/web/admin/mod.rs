//! The pages under `/admin`.

mod ban_form;
mod chart;
mod invites;
mod moderation;
mod overview;
mod players;
mod sessions;
mod trail;
mod words;

use std::time::Duration;

use actix_web::web::ServiceConfig;
use url::form_urlencoded;

use super::Form;
use crate::core::{Call, Result};
use crate::flows::admin::paging::Window;
use crate::ground::clock::{Timestamp, parse_span};
use crate::http::fields;

pub(super) fn routes(cfg: &mut ServiceConfig) {
    cfg.configure(overview::routes)
        .configure(players::routes)
        .configure(moderation::routes)
        .configure(sessions::routes)
        .configure(trail::routes)
        .configure(invites::routes);
}

fn window(form: &Form) -> Window<'_> {
    Window { cursor: form.value("cursor"), limit: None }
}

/// The query string of another page of the same list. An empty cursor leads to the first.
fn page_query(form: &Form, cursor: &str) -> String {
    let filters = ["q", "filter", "event", "user", "staff"].map(|field| (field, form.value(field)));
    let kept = filters.into_iter().chain([("cursor", cursor)]).filter(|(_, value)| !value.is_empty());
    form_urlencoded::Serializer::new(String::new()).extend_pairs(kept).finish()
}

fn whole_number(typed: &str) -> Result<i64, String> {
    fields::whole_number(typed).ok_or_else(|| "Give a whole number.".into())
}

/// The field `for`. Empty means without end.
fn span(form: &Form) -> Result<Option<Duration>> {
    form.parsed("for", |typed| (!typed.is_empty()).then(|| parse_span(typed)).transpose())
}

/// When that span ends, counted from now.
fn end(call: &Call, form: &Form) -> Result<Option<Timestamp>> {
    Ok(span(form)?.map(|span| call.now() + span))
}
