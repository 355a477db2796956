//! The way to a sign-in provider and back: signing up, signing in, linking and unlinking.

use actix_web::HttpResponse;
use actix_web::http::StatusCode;
use actix_web::web::{self, Data, Path, ServiceConfig, post};
use askama::Template;
use url::form_urlencoded;

use super::account::security;
use super::entrance::admit;
use super::page::{render, see_other};
use super::{Flash, Form, Page, get};
use crate::core::accounts::Account;
use crate::core::sessions::SignedIn;
use crate::core::{Call, Error, Refusal, Result};
use crate::flows::entrance::admit::Outcome;
use crate::flows::providers::{
    self, Arrival, Callback, Choices, Departure, Ending, Identity, Intent, Offer, Proposal, Provider, Providers,
    Setback, Wishes,
};
use crate::ground::words::say;
use crate::http::cookies::BROWSER;
use crate::http::guests::forget_key;
use crate::http::headers::LeadsOffSite;

#[derive(Template)]
#[template(path = "providers/sign_up.html")]
struct SignUpPage<'a> {
    page: &'a Page,
    form: &'a Form,
    provider: &'a Provider,
    proposal: Proposal,
    /// The guest who is signed in, and would be left behind by a new account.
    guest: Option<Account>,
}

#[derive(Template)]
#[template(path = "providers/setback.html")]
struct SetbackPage<'a> {
    page: &'a Page,
    provider: &'a Provider,
    setback: &'a Setback,
    ways: WaysOn,
}

/// Where a player can go after a trip that failed. Paths are without the public URL's.
struct WaysOn {
    /// The page that the trip began on.
    back: String,
    /// A link needs a POST, so it has none.
    retry: Option<String>,
}

impl Page {
    pub(super) fn providers(&self) -> Vec<Offer> {
        providers::offers(&self.app().config)
    }

    /// A platform, or one that is not built in, signs in through the game, and may have no button here.
    pub(super) fn is_switched_off(&self, slug: &str) -> bool {
        crate::ground::config::is_built_in(slug) && self.app().config.ways_in().all(|on| on.slug != slug)
    }

    pub(super) fn providers_besides(&self, linked: &[Identity]) -> Vec<Offer> {
        let mut offers = self.providers();
        offers.retain(|offer| linked.iter().all(|identity| identity.provider != offer.provider));
        offers
    }

    /// For a page with a form that posts to `…/link`, and so ends at a provider.
    pub(super) fn leading_to_providers(&self, mut response: HttpResponse) -> HttpResponse {
        if !self.app().config.providers.is_empty() {
            response.extensions_mut().insert(LeadsOffSite);
        }
        response
    }
}

/// Apple sends the player back with a form of its own site.
pub(super) const POSTED_CALLBACK: &str = "/auth/apple/callback";
const LONGEST_POSTED_CALLBACK: usize = 4096;

pub(super) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/auth/{provider}", get().to(set_out))
        // No HEAD: it would use the state up.
        .route("/auth/{provider}/callback", web::get().to(come_back))
        .route(POSTED_CALLBACK, post().to(come_back_by_post))
        .route("/auth/{provider}/sign-up", get().to(open_sign_up))
        .route("/auth/{provider}/sign-up", post().to(sign_up))
        .route("/auth/{provider}/link", post().to(link))
        .route("/auth/{provider}/unlink", post().to(unlink));
}

impl Form {
    /// The query string that takes this form's wishes along to a provider.
    pub(super) fn to_provider(&self) -> String {
        query(&Wishes::from(self), self.is_checked("again"))
    }
}

impl From<&Form> for Wishes {
    fn from(form: &Form) -> Self {
        Self {
            next: form.next().map(str::to_owned),
            invite: form.given("invite").map(str::to_owned),
            remember: form.is_checked("remember"),
        }
    }
}

async fn set_out(page: Page, call: Call, all: Data<Providers>, slug: Path<String>, form: Form) -> Result<HttpResponse> {
    let (provider, wishes) = (all.find(&slug)?, Wishes::from(&form));
    let (visitor, again) = (page.visitor().await?, form.is_checked("again"));
    let ways = WaysOn::of_sign_in(provider, &wishes, again && visitor.is_some());
    depart(&page, provider, providers::begin_sign_in(&call, provider, visitor.as_ref(), again, wishes).await?, ways)
}

async fn link(
    page: Page,
    call: Call,
    player: SignedIn,
    all: Data<Providers>,
    slug: Path<String>,
    form: Form,
) -> Result<HttpResponse> {
    let (provider, wishes) = (all.find(&slug)?, Wishes::from(&form));
    let ways = WaysOn::of_link(&player, &wishes);
    match providers::begin_link(&call, provider, &player, Some(&form.secret("current_password")), wishes).await {
        Ok(departure) => depart(&page, provider, departure, ways),
        Err(error) => show_refusal(&page, &player, error).await,
    }
}

fn depart(page: &Page, provider: &Provider, departure: Departure, ways: WaysOn) -> Result<HttpResponse> {
    match departure {
        Departure::To { url, browser } => {
            Ok(see_other(url.as_str()).cookie(BROWSER.holding(page.site(), &browser)).finish())
        }
        Departure::Unavailable => show_setback(page, provider, &Setback::Unavailable, ways),
    }
}

async fn come_back(page: Page, call: Call, all: Data<Providers>, slug: Path<String>) -> Result<HttpResponse> {
    let (provider, visitor) = (all.find(&slug)?, page.visitor().await?);
    let callback = Callback::parse(page.request.query_string());
    let Arrival { intent, wishes, ending } = providers::finish(&call, provider, &callback, visitor.as_ref()).await?;
    let ways = match (intent, &visitor) {
        (Some(Intent::Link { .. }) | None, Some(player)) => WaysOn::of_link(player, &wishes),
        (intent, _) => WaysOn::of_sign_in(provider, &wishes, matches!(intent, Some(Intent::SignInAgain { .. }))),
    };
    let name = provider.name();
    match ending {
        Ending::SignIn(outcome) => admit::proceed(&page, outcome, wishes.next.as_deref()).await,
        Ending::SignUp(token) => Ok(page.redirect(&format!("/auth/{slug}/sign-up?token={}", token.expose()))),
        Ending::Linked => page.redirect_with(security::PATH, Flash::success(say!("flash-linked", provider = name))),
        Ending::GuestUpgraded(outcome) => welcome_former_guest(&page, outcome, wishes).await,
        Ending::Cancelled => {
            page.redirect_with(&ways.back, Flash::info(say!("flash-provider-cancelled", provider = name)))
        }
        Ending::Setback(setback) => show_setback(&page, provider, &setback, ways),
    }
}

/// Lax cookies do not come with another site's POST, but with the GET that follows it. This step does nothing else.
async fn come_back_by_post(page: Page, all: Data<Providers>, form: Form) -> Result<HttpResponse> {
    all.find("apple")?;
    let query = form_urlencoded::Serializer::new(String::new()).extend_pairs(form.pairs()).finish();
    if query.len() > LONGEST_POSTED_CALLBACK {
        return Err(Refusal::TooLarge(LONGEST_POSTED_CALLBACK).into());
    }
    Ok(page.redirect(&format!("{POSTED_CALLBACK}?{query}")))
}

/// The username is still a guest's, so the profile comes next unless the game is waiting.
async fn welcome_former_guest(page: &Page, outcome: Outcome, wishes: Wishes) -> Result<HttpResponse> {
    let next = wishes.next.unwrap_or_else(|| page.site().path("/settings/profile"));
    let response = forget_key(&page.request, admit::proceed(page, outcome, Some(&next)).await?).await?;
    let welcome = say!("flash-upgraded-by-provider");
    page.leave_flash(Flash::success(welcome))?;
    Ok(response)
}

fn show_setback(page: &Page, provider: &Provider, setback: &Setback, ways: WaysOn) -> Result<HttpResponse> {
    let mut response = render(&SetbackPage { page, provider, setback, ways })?;
    *response.status_mut() = match setback {
        Setback::Expired | Setback::Unconfirmed => StatusCode::BAD_REQUEST,
        Setback::NotThisAccount => StatusCode::FORBIDDEN,
        Setback::LinkedElsewhere | Setback::AlreadyLinked => StatusCode::CONFLICT,
        Setback::Unavailable => StatusCode::SERVICE_UNAVAILABLE,
    };
    Ok(response)
}

async fn open_sign_up(
    page: Page,
    call: Call,
    all: Data<Providers>,
    slug: Path<String>,
    form: Form,
) -> Result<HttpResponse> {
    show_sign_up(&page, &call, all.find(&slug)?, form).await
}

async fn show_sign_up(page: &Page, call: &Call, provider: &Provider, form: Form) -> Result<HttpResponse> {
    let proposal = providers::proposal(call, provider, &form.secret("token")).await?;
    let mut form = form.or("username", &proposal.username).or("display_name", &proposal.display_name);
    form = form.or("invite", proposal.wishes.invite.as_deref().unwrap_or_default());
    if let Some(next) = &proposal.wishes.next {
        form = form.or("next", next);
    }
    let guest = page.visitor().await?.map(|player| player.account).filter(|account| account.guest);
    let offers_link = guest.is_some();
    let response = form.respond(&SignUpPage { page, form: &form, provider, proposal, guest })?;
    Ok(if offers_link { page.leading_to_providers(response) } else { response })
}

async fn sign_up(page: Page, call: Call, all: Data<Providers>, slug: Path<String>, form: Form) -> Result<HttpResponse> {
    let provider = all.find(&slug)?;
    let choices = Choices {
        username: form.value("username"),
        display_name: form.value("display_name"),
        invite: form.given("invite"),
        accept_terms: form.is_checked("accept_terms"),
    };
    match providers::sign_up(&call, provider, &form.secret("token"), choices).await {
        Ok((outcome, wishes)) => admit::proceed(&page, outcome, wishes.next.as_deref()).await,
        // The account is made, with the ban that its identity brought, so there is no form to go back to.
        Err(error @ Error::Refused(Refusal::Banned(_))) => Err(error),
        Err(error) => show_sign_up(&page, &call, provider, form.refused(error)?).await,
    }
}

async fn unlink(page: Page, call: Call, player: SignedIn, slug: Path<String>, form: Form) -> Result<HttpResponse> {
    match providers::unlink(&call, &player, &slug, Some(&form.secret("current_password"))).await {
        Ok(name) => page.redirect_with(security::PATH, Flash::success(say!("flash-unlinked", provider = name))),
        // A second click, or another tab, was first.
        Err(Error::Refused(Refusal::NotFound)) => Ok(page.redirect(security::PATH)),
        Err(error) => show_refusal(&page, &player, error).await,
    }
}

async fn show_refusal(page: &Page, player: &SignedIn, error: Error) -> Result<HttpResponse> {
    security::show(page, player, Form::default().named("providers").refused(error)?).await
}

impl WaysOn {
    fn of_sign_in(provider: &Provider, wishes: &Wishes, again: bool) -> Self {
        let query = query(wishes, again);
        Self { back: format!("/login{query}"), retry: Some(format!("/auth/{}{query}", provider.slug())) }
    }

    fn of_link(player: &SignedIn, wishes: &Wishes) -> Self {
        let back = if player.account.guest {
            format!("/guest/upgrade{}", query(wishes, false))
        } else {
            security::PATH.into()
        };
        Self { back, retry: None }
    }
}

fn query(wishes: &Wishes, again: bool) -> String {
    let fields = [
        ("next", wishes.next.as_deref()),
        ("invite", wishes.invite.as_deref()),
        ("remember", wishes.remember.then_some("true")),
        ("again", again.then_some("true")),
    ];
    let given = fields.into_iter().filter_map(|(name, value)| Some((name, value?)));
    let query = form_urlencoded::Serializer::new(String::new()).extend_pairs(given).finish();
    if query.is_empty() { query } else { format!("?{query}") }
}
