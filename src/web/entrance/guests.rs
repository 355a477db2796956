//! Playing as a guest, and turning the guest into a full account.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, post};
use askama::Template;

use super::admit;
use crate::core::sessions::SignedIn;
use crate::core::{Call, Result};
use crate::flows::entrance::admit::Preferences;
use crate::flows::entrance::guests::{self, Entry};
use crate::flows::entrance::register::{Admission, SignUp};
use crate::ground::words::say;
use crate::http::cookies::GUEST;
use crate::http::guests::{forget_key, keep_key};
use crate::web::{Flash, Form, Page, get};

#[derive(Template)]
#[template(path = "entrance/guest_admission.html")]
struct AdmissionPage<'a> {
    page: &'a Page,
    form: &'a Form,
}

#[derive(Template)]
#[template(path = "entrance/guest_upgrade.html")]
struct UpgradePage<'a> {
    page: &'a Page,
    owes_terms: bool,
    form: &'a Form,
}

impl Page {
    pub(in crate::web) fn has_guest_key(&self) -> bool {
        GUEST.read(&self.request).is_some()
    }

    /// Whether a new guest has a form to fill in.
    pub(in crate::web) fn asks_guests_first(&self) -> bool {
        self.offers_new_guests() && (self.needs_invite() || self.terms().version.is_some())
    }

    /// A guest who has a key may come back even when new ones are not let in.
    pub(in crate::web) fn offers_guests(&self) -> bool {
        self.offers_new_guests() || self.has_guest_key()
    }

    pub(in crate::web) fn offers_new_guests(&self) -> bool {
        self.app().config.accounts.guests && self.offers_registration()
    }
}

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/guest", get().to(ask_first))
        .route("/guest", post().to(play))
        .route("/guest/upgrade", get().to(open_upgrade))
        .route("/guest/upgrade", post().to(upgrade));
}

async fn ask_first(page: Page, form: Form) -> Result<HttpResponse> {
    if page.asks_guests_first() {
        form.respond(&AdmissionPage { page: &page, form: &form })
    } else {
        Ok(page.redirect("/"))
    }
}

async fn play(page: Page, call: Call, form: Form) -> Result<HttpResponse> {
    let kept = GUEST.read(&page.request);
    let admission = Admission { invite: form.given("invite"), accept_terms: form.is_checked("accept_terms") };
    match guests::enter(&call, kept.as_ref(), form.is_checked("anew"), admission, Preferences::browser(true)).await {
        Ok(Entry::Known(outcome)) => {
            keep_key(&page.request, admit::proceed(&page, outcome, form.next()).await?, &kept.unwrap_or_default())
        }
        Ok(Entry::New(grant, key)) => {
            keep_key(&page.request, admit::enter(&page, &grant, form.next()).await?.finish(), &key)
        }
        Err(error) if page.asks_guests_first() => ask_first(page, form.or("invite", "").refused(error)?).await,
        Err(error) => Err(error),
    }
}

async fn open_upgrade(page: Page, player: SignedIn, form: Form) -> Result<HttpResponse> {
    if player.account.guest { show_upgrade(&page, &player, &form) } else { Ok(page.onward(form.next()).finish()) }
}

fn show_upgrade(page: &Page, player: &SignedIn, form: &Form) -> Result<HttpResponse> {
    let owes_terms = player.account.owes_terms(page.app());
    Ok(page.leading_to_providers(form.respond(&UpgradePage { page, owes_terms, form })?))
}

async fn upgrade(page: Page, call: Call, player: SignedIn, form: Form) -> Result<HttpResponse> {
    let grant = match guests::upgrade(&call, &player, &SignUp::from(&form), Preferences::browser(true)).await {
        Ok(grant) => grant,
        Err(error) => return show_upgrade(&page, &player, &form.refused(error)?),
    };
    let response = admit::enter(&page, &grant, form.next()).await?.finish();
    if grant.signed_in.account.guest {
        page.leave_flash(Flash::info(say!("flash-upgrade-waits")))?;
        return Ok(response);
    }
    page.leave_flash(Flash::success(say!("flash-upgraded")))?;
    forget_key(&page.request, response).await
}
