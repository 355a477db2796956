//! The audit trail of all accounts.

use actix_web::HttpResponse;
use actix_web::web::ServiceConfig;
use askama::Template;

use super::window;
use crate::core::Result;
use crate::core::audit::Event;
use crate::flows::admin::trail::{self, Entry, Filter};
use crate::http::caller::Admin;
use crate::web::{Form, Page, get};

#[derive(Template)]
#[template(path = "admin/trail.html")]
struct AuditPage<'a> {
    page: &'a Page,
    form: &'a Form,
    events: Vec<Event>,
    entries: &'a [Entry],
    next_cursor: Option<&'a str>,
}

pub(super) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/admin/audit", get().to(show));
}

async fn show(page: Page, _: Admin, form: Form) -> Result<HttpResponse> {
    let filter = Filter { event: form.value("event"), user: form.value("user"), staff: form.is_checked("staff") };
    let (form, entries, next) = match trail::entries(page.app(), filter, window(&form)).await {
        Ok(found) => (form, found.rows, found.next_cursor),
        Err(error) => (form.refused(error)?, Vec::new(), None),
    };
    let mut events = Event::ALL.to_vec();
    events.sort_by_cached_key(|event| event.label().to_string());
    form.respond(&AuditPage { page: &page, form: &form, events, entries: &entries, next_cursor: next.as_deref() })
}
