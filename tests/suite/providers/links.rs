//! Linking and unlinking, and a guest's way to a full account.

use futures_util::future::join;
use serde_json::{Value, json};

use super::{ALL, Mock, site};
use crate::support::{Actor, Console, Install, MINUTE, NEW_PASSWORD, PASSWORD, Text};

const SECURITY: &str = "/settings/security";
const GUESTS: (&str, &str) = ("GWAR_GUESTS", "true");

async fn linked(actor: &Actor) -> Vec<Value> {
    serde_json::from_value(actor.get("/user/providers").await.is(200).json()["providers"].take()).unwrap()
}

#[tokio::test]
async fn each_provider_is_linked_and_unlinked_on_the_security_page_and_the_player_is_told() {
    for slug in ALL {
        let (app, mock) = site(slug, &[]).await;
        let mira = app.player("mira").await;
        let browser = app.browser_of("mira").await;
        let page = browser.open(SECURITY).await;
        assert!(!page.header("content-security-policy").contains("form-action"));
        let departure = browser.fill(&page, &format!("/auth/{slug}/link"), &[]).await.is(303);
        browser.open(mock.visit(&departure.location()).as_str()).await.leads_to(SECURITY);
        app.mail.next(&mira.email, "provider was linked").await;

        let elsewhere = app.browser();
        mock.sign_in(&elsewhere).await.leads_to("/dashboard");
        let user = elsewhere.me().await;
        assert_eq!((user.text("id"), user.text("email")), (mira.id.clone(), mira.email.clone()), "{slug}");

        let page = browser.open(SECURITY).await.says("is now linked");
        browser.fill(&page, &format!("/auth/{slug}/unlink"), &[]).await.leads_to(SECURITY);
        app.mail.next(&mira.email, "provider was unlinked").await;
        mock.sign_in(&app.browser()).await.leads_to(&format!("/auth/{slug}/sign-up"));
        assert_eq!(app.db.count("audit_events WHERE event IN ('provider_linked', 'provider_unlinked')").await, 2);
    }
}

#[tokio::test]
async fn the_api_lists_and_unlinks() {
    let (app, mock) = site("steam", &[]).await;
    let (mira, noor) = (app.player("mira").await, app.player("noor").await);
    mock.link(&app.browser_of("mira").await).await.leads_to(SECURITY);
    let identity = linked(&mira).await.remove(0);
    let fields = ["provider", "provider_name", "subject", "name"].map(|field| identity.text(field));
    assert_eq!(fields, ["steam", "Steam", "76561190000000042", "Pia Quill"]);

    app.stranger().get("/user/providers").await.is_error(401, "unauthenticated");
    noor.delete("/user/providers/steam").await.is_error(404, "not_found");
    app.advance(11 * MINUTE);
    let unlink = |body| mira.delete("/user/providers/steam").json(body);
    unlink(json!({})).await.is_error(403, "reauthentication_required");
    unlink(json!({"current_password": NEW_PASSWORD})).await.is_error(403, "incorrect_password");
    unlink(json!({"current_password": PASSWORD})).await.is(204);
    assert!(linked(&mira).await.is_empty());
}

#[tokio::test]
async fn linking_needs_a_recent_sign_in_on_this_site() {
    let game = "https://play.example.org";
    let (app, mock) = site("github", &[("GWAR_ALLOWED_ORIGINS", game)]).await;
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    app.browser().submit("/auth/github/link", &[]).await.leads_to("/login");
    for origin in [game, "https://elsewhere.example"] {
        browser.on_site(origin).submit("/auth/github/link", &[]).await.is(403);
    }

    app.advance(11 * MINUTE);
    for action in ["link", "unlink"] {
        let sent_away = browser.submit(&format!("/auth/github/{action}"), &[]).await.leads_to("/login");
        assert_eq!(sent_away.location_parameter("next").as_deref(), Some(SECURITY));
    }
    let departure = browser.submit("/auth/github/link", &[("current_password", PASSWORD)]).await.is(303);
    browser.open(mock.visit(&departure.location()).as_str()).await.leads_to(SECURITY);
}

#[tokio::test]
async fn signing_in_again_must_end_in_the_same_account() {
    let (app, mock) = site("github", &[]).await;
    mock.sign_up(&app.browser(), "pia").await;
    mock.switch_to(2);
    let browser = app.browser();
    let noor = mock.sign_up(&browser, "noor").await;
    app.advance(11 * MINUTE);
    let page = browser.follow(&browser.submit("/auth/github/unlink", &[]).await).await.is(200);
    let button = page.links().into_iter().find(|link| link.contains("/auth/github?")).unwrap();
    let press = async || browser.open(mock.visit(&browser.open(&button).await.location()).as_str()).await;

    for someone_else in [9_000_000_042, 3] {
        mock.switch_to(someone_else);
        press().await.is(403).says("is not linked");
    }
    mock.switch_to(2);
    press().await.leads_to(SECURITY);
    assert_eq!(browser.me().await["id"], noor["id"]);
    browser.delete("/user").await.is(204);
}

#[tokio::test]
async fn a_link_does_not_outlive_the_session_that_began_it() {
    let (app, mock) = site("github", &[]).await;
    app.player("mira").await;
    app.player("noor").await;
    let browser = app.browser_of("mira").await;
    let (first, second) = (mock.set_out_to_link(&browser).await, mock.set_out_to_link(&browser).await);
    browser.submit("/logout", &[]).await.leads_to("/login");
    browser.open(&first).await.is(400).says("expired");
    browser.log_in_on_page("noor", PASSWORD).await.leads_to("/dashboard");
    browser.open(&second).await.is(400).says("expired");
    assert_eq!(app.db.count("identities").await, 0);
}

#[tokio::test]
async fn an_identity_has_one_account_and_an_account_one_identity_of_a_provider() {
    let (app, mock) = site("discord", &[]).await;
    let pia = app.browser();
    mock.sign_up(&pia, "pia").await;
    app.player("mira").await;
    let mira = app.browser_of("mira").await;
    mock.link(&mira).await.is(409).says("belongs to another account");
    assert_eq!(mira.me().await["username"], "mira");

    mock.link(&pia).await.leads_to(SECURITY);
    mock.switch_to(2);
    mock.link(&pia).await.is(409).says("Unlink it first");
    assert_eq!(app.db.count("identities").await, 1);
}

#[tokio::test]
async fn cancelling_a_link_returns_to_the_security_page() {
    let (app, mock) = site("google", &[]).await;
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    mock.state().cancels = true;
    browser.follow(&mock.link(&browser).await.leads_to(SECURITY)).await.says("was cancelled");
}

#[tokio::test]
async fn the_last_way_in_stays_even_when_two_are_unlinked_at_once() {
    let (github, steam) = (Mock::start("github"), Mock::start("steam"));
    let app = steam.switch_on(&github.switch_on(&Install::new().await)).start().await;
    let browser = app.browser();
    github.sign_up(&browser, "pia").await;
    let refused = browser.submit("/auth/github/unlink", &[]).await;
    refused.is(409).says("only way into the account");

    steam.link(&browser).await.leads_to(SECURITY);
    let unlink = |slug| browser.delete(&format!("/user/providers/{slug}")).into_future();
    let (one, other) = join(unlink("github"), unlink("steam")).await;
    let (done, refused) = if one.status == 204 { (one, other) } else { (other, one) };
    done.is(204);
    refused.is_error(409, "last_way_in");
    assert_eq!(linked(&browser).await.len(), 1);
}

#[tokio::test]
async fn a_provider_that_was_switched_off_is_no_way_in_but_can_be_unlinked() {
    let (github, steam) = (Mock::start("github"), Mock::start("steam"));
    let app = steam.switch_on(&github.switch_on(&Install::new().await)).start().await;
    let browser = app.browser();
    github.sign_up(&browser, "pia").await;
    steam.link(&browser).await.leads_to(SECURITY);

    let app = app.restart(&[("STEAM_ENABLED", "false")]).await;
    let browser = browser.at(&app);
    browser.delete("/user/providers/github").await.is_error(409, "last_way_in");
    let page = browser.open(SECURITY).await.says("switched off");
    browser.fill(&page, "/auth/steam/unlink", &[]).await.leads_to(SECURITY);
    assert_eq!(linked(&browser).await.len(), 1);
}

#[tokio::test]
async fn a_console_can_neither_list_nor_unlink() {
    let (app, mock) = site("github", &[]).await;
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    mock.link(&browser).await.leads_to(SECURITY);
    let console = Console::switch_on(&app, "Starbox").await;
    console.decide(&browser, "approve").await;
    let device = app.client(&console.poll(&app).await.is(200).json().text("access_token"));
    device.get("/user/providers").await.is_error(403, "forbidden");
    device.delete("/user/providers/github").await.is_error(403, "forbidden");
}

#[tokio::test]
async fn a_reset_that_first_proves_the_address_drops_the_providers() {
    let (app, mock) = site("github", &[]).await;
    let mira = app.player("mira").await;
    mock.link(&app.browser_of("mira").await).await.leads_to(SECURITY);
    app.stranger().reset_password(&app.reset_token(&mira.email).await, NEW_PASSWORD).await.is(204);
    mock.sign_in(&app.browser()).await.leads_to("/auth/github/sign-up");
}

#[tokio::test]
async fn a_guest_becomes_a_full_account_with_the_same_id_and_the_key_stops_working() {
    for slug in ALL {
        let (app, mock) = site(slug, &[GUESTS]).await;
        let browser = app.browser();
        browser.submit("/guest", &[]).await.is(303);
        let (guest, before) = (browser.me().await, browser.snapshot());
        app.advance(60 * MINUTE);

        mock.link(&browser).await.leads_to("/settings/profile");
        let user = browser.me().await;
        assert_eq!((&user["id"], &user["guest"]), (&guest["id"], &json!(false)), "{slug}");
        assert_eq!(user["email_verified"], !matches!(slug, "42" | "steam"), "{slug}");
        assert_eq!(user["avatar_url"].is_string(), !matches!(slug, "apple" | "microsoft"), "{slug}");
        assert!(!before.is_signed_in().await, "{slug}");
        assert_eq!(app.db.count("users WHERE guest_key_hash IS NOT NULL").await, 0, "{slug}");

        let elsewhere = app.browser();
        mock.sign_in(&elsewhere).await.leads_to("/dashboard");
        assert_eq!(elsewhere.me().await["id"], guest["id"], "{slug}");
    }
}

#[tokio::test]
async fn a_guest_whose_identity_already_has_an_account_stays_a_guest() {
    let (app, mock) = site("discord", &[GUESTS]).await;
    mock.sign_up(&app.browser(), "pia").await;
    let browser = app.browser();
    browser.submit("/guest", &[]).await.is(303);
    mock.link(&browser).await.is(409).says("belongs to another account");
    assert_eq!(browser.me().await["guest"], true);
}

#[tokio::test]
async fn a_guest_who_is_about_to_make_a_second_account_is_offered_to_keep_the_first() {
    let (app, mock) = site("discord", &[GUESTS]).await;
    let browser = app.browser();
    browser.submit("/guest", &[]).await.is(303);
    let guest = browser.me().await;
    let page = mock.proposal(&browser, "").await.says(&guest.text("username"));
    let departure = browser.fill(&page, "/auth/discord/link", &[]).await.is(303);
    browser.open(mock.visit(&departure.location()).as_str()).await.leads_to("/settings/profile");
    assert_eq!(browser.me().await["id"], guest["id"]);
}
