//! Where every way in goes on: to a session, or to the step that the sign-in waits for.

use actix_web::{HttpResponse, HttpResponseBuilder};
use serde::{Deserialize, Serialize};

use crate::core::Result;
use crate::core::accounts::Account;
use crate::flows::entrance::admit::{Grant, Outcome, Step};
use crate::ground::secret::Secret;
use crate::http::admit::hand_over;
use crate::web::Page;
use crate::web::account::terms;
use crate::web::page::see_other;

pub(super) const PAUSED: &str = "paused";

/// The cookie only names the challenge. Its row decides whether it is still good.
#[derive(Serialize, Deserialize)]
pub(super) struct Paused {
    pub(super) challenge: Secret,
    pub(super) next: Option<String>,
}

/// `next` must come from `Form::next`.
pub(in crate::web) async fn proceed(page: &Page, outcome: Outcome, next: Option<&str>) -> Result<HttpResponse> {
    match outcome {
        Outcome::SignedIn(grant) => Ok(enter(page, &grant, next).await?.finish()),
        Outcome::Paused { step, challenge } => {
            // The cookie has no room for two long addresses.
            if next.is_some_and(|next| next.len() > 1000) {
                page.end_detour();
            }
            page.leave(PAUSED, Paused { challenge, next: next.map(str::to_owned) })?;
            Ok(page.redirect(match step {
                Step::SecondFactor => "/login/2fa",
                Step::Restore => "/login/restore",
                Step::VerifyEmail => "/login/email",
                Step::Invite => "/login/invite",
            }))
        }
    }
}

/// Puts the session in the browser, and leads to `next` or the dashboard. Leave a flash only afterwards.
pub(in crate::web) async fn enter(page: &Page, grant: &Grant, next: Option<&str>) -> Result<HttpResponseBuilder> {
    let mut response = onward_with(page, &grant.signed_in.account, next);
    hand_over(&page.request, grant, &mut response).await?;
    Ok(response)
}

/// `Page::onward`, by way of the terms if the account owes them. The settings decide that page by page.
pub(in crate::web) fn onward_with(page: &Page, account: &Account, next: Option<&str>) -> HttpResponseBuilder {
    match next.filter(|next| account.owes_terms(page.app()) && !next.starts_with(&page.site().path("/settings"))) {
        Some(next) => see_other(&terms::on_the_way_to(page, next)),
        None => page.onward(next),
    }
}

/// Forgets a paused sign-in, and tells where it was going.
pub(in crate::web) fn abandon(page: &Page) -> Option<String> {
    page.take::<Paused>(PAUSED)?.next
}
