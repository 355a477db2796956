//! The trip to a provider and back.

use serde_json::json;

use super::mock::Call;
use super::{ALL, Mock, site};
use crate::support::{Authenticator, DAY, Install, MINUTE, TestApp, Text};

#[tokio::test]
async fn a_provider_shows_and_answers_only_once_it_is_set_up() {
    let bare = TestApp::start().await;
    assert_eq!(bare.stranger().get("/auth/providers").await.is(200).json(), json!({"providers": []}));
    assert!(!bare.browser().open("/login").await.mentions("Continue with"));

    let (app, _mock) = site("oidc", &[("OIDC_NAME", "Campus <ID>")]).await;
    let url = format!("{}/auth/oidc", app.public_url);
    let offers = app.stranger().get("/auth/providers").await.is(200).json();
    assert_eq!(offers, json!({"providers": [{"provider": "oidc", "name": "Campus <ID>", "url": url}]}));
    for path in ["/login", "/register"] {
        assert!(app.browser().open(path).await.says("Campus <ID>").links().contains(&url), "{path}");
    }
    for path in ["/auth/github", "/auth/github/callback?code=1&state=2", "/auth/nobody", "/auth/github/sign-up"] {
        app.browser().open(path).await.is(404);
    }
}

#[tokio::test]
async fn two_tabs_can_both_finish() {
    for slug in ALL {
        let (app, mock) = site(slug, &[]).await;
        let user = mock.sign_up(&app.browser(), "pia").await;
        let browser = app.browser();
        let (first, second) = (mock.set_out(&browser, "?next=/settings/data").await, mock.set_out(&browser, "").await);
        browser.open(&second).await.leads_to("/dashboard");
        browser.open(&first).await.leads_to("/settings/data");
        assert_eq!(browser.me().await["id"], user["id"], "{slug}");
    }
}

#[tokio::test]
async fn cancel_returns_to_the_login_page_calmly_and_keeps_the_destination() {
    for slug in ALL {
        let (app, mock) = site(slug, &[]).await;
        mock.state().cancels = true;
        let browser = app.browser();
        let back = browser.open(&mock.set_out(&browser, "?next=/device").await).await.leads_to("/login");
        assert_eq!(back.location_parameter("next").as_deref(), Some("/device"), "{slug}");
        let page = browser.follow(&back).await.is(200).says("was cancelled");
        assert!(page.links().contains(&format!("{}/auth/{slug}?next=%2Fdevice", app.public_url)), "{slug}");
        assert_eq!(app.db.count("audit_events").await, 0, "{slug}");
    }
}

#[tokio::test]
async fn a_callback_works_once_in_its_own_browser_and_for_a_while() {
    for slug in ALL {
        let (app, mock) = site(slug, &[]).await;
        mock.sign_up(&app.browser(), "pia").await;
        let (browser, other) = (app.browser(), app.browser());
        let callback = mock.set_out(&browser, "").await;
        let before = browser.snapshot();
        mock.set_out(&other, "").await;
        for stranger in [app.browser(), other] {
            stranger.open(&callback).await.is(400).says("expired");
            assert!(!stranger.is_signed_in().await, "{slug}");
        }
        browser.open(&callback).await.leads_to("/dashboard");
        before.open(&callback).await.is(400).says("expired");

        let late = mock.set_out(&before, "").await;
        app.advance(16 * MINUTE);
        before.open(&late).await.is(400).says("expired");
        assert_eq!(mock.calls(Call::Token), 2, "{slug}");
    }
}

#[tokio::test]
async fn a_state_is_good_only_at_the_provider_that_it_was_made_for() {
    let (mock, steam) = (Mock::start("github"), Mock::start("steam"));
    let app = steam.switch_on(&mock.switch_on(&Install::new().await)).start().await;
    let browser = app.browser();
    let callback = mock.set_out(&browser, "").await;
    browser.open(&callback.replace("/auth/github/", "/auth/steam/")).await.is(400).says("expired");
    for query in ["", "?code=1", "?state=", "?state=%00%ff&code=%"] {
        browser.open(&format!("/auth/github/callback{query}")).await.is(400).says("expired");
    }
}

#[tokio::test]
async fn next_leads_to_the_game_but_to_no_other_site() {
    let (app, mock) = site("github", &[("GWAR_ALLOWED_ORIGINS", "https://play.example.org")]).await;
    let (browser, lobby) = (app.browser(), "https://play.example.org/lobby");
    let page = mock.proposal(&browser, &format!("?next={lobby}")).await;
    assert!(!page.header("content-security-policy").contains("form-action"));
    assert_eq!(browser.fill(&page, "/sign-up", &[("username", "pia")]).await.header("location"), lobby);

    for (next, expected) in
        [(lobby, lobby), ("https://elsewhere.example/", "/dashboard"), ("//elsewhere.example", "/dashboard")]
    {
        let browser = app.browser();
        let callback = mock.set_out(&browser, &format!("?next={next}")).await;
        assert_eq!(browser.open(&callback).await.header("location"), expected);
    }
}

#[tokio::test]
async fn every_step_keeps_the_path_of_the_public_url() {
    for slug in ["github", "steam"] {
        let (app, mock) = site(slug, &[("GWAR_PUBLIC_URL", "https://example.org/accounts")]).await;
        let browser = app.browser();
        let callback = mock.set_out(&browser, "").await;
        assert!(callback.starts_with(&format!("https://example.org/accounts/auth/{slug}/callback?")), "{callback}");
        let page = browser.follow(&browser.open(&callback).await).await.is(200);
        browser.fill(&page, "/sign-up", &[("username", "pia")]).await.leads_to("/accounts/dashboard");
        for page in [page, app.browser().open(&callback).await.is(400)] {
            assert!(page.links().iter().all(|link| link.starts_with("/accounts/")), "{:?}", page.links());
        }
    }
}

#[tokio::test]
async fn a_registered_redirect_uri_is_sent_as_typed() {
    let registered = "https://Old.example.org/return";
    let (app, mock) = site("42", &[("INTRA_REDIRECT_URI", registered)]).await;
    let browser = app.browser();
    let departure = browser.open("/auth/42").await;
    assert_eq!(departure.location_parameter("redirect_uri").as_deref(), Some(registered));
    let callback = mock.visit(&departure.location());
    browser.open(&format!("/auth/42/callback?{}", callback.query().unwrap())).await.leads_to("/auth/42/sign-up");
}

#[tokio::test]
async fn a_trip_can_end_on_another_node() {
    let (app, mock) = site("oidc", &[]).await;
    mock.sign_up(&app.browser(), "pia").await;
    let (node, browser) = (app.second_node().await, app.browser());
    let callback = mock.set_out(&browser, "").await;
    browser.at(&node).open(&callback).await.leads_to("/dashboard");
}

#[tokio::test]
async fn the_session_is_long_only_when_the_player_asks() {
    let (app, mock) = site("github", &[]).await;
    let (brief, kept) = (app.browser(), app.browser());
    mock.sign_up(&brief, "pia").await;
    kept.open(&mock.set_out(&kept, "?remember=true").await).await.leads_to("/dashboard");
    app.advance(2 * DAY);
    assert_eq!((brief.is_signed_in().await, kept.is_signed_in().await), (false, true));
}

#[tokio::test]
async fn only_the_id_tells_who_a_player_is() {
    let (app, mock) = site("github", &[]).await;
    let user = mock.sign_up(&app.browser(), "pia").await;

    let avatar = "https://avatars.example/new.png";
    mock.edit_account(&json!({"id": "9000000042", "login": "renamed", "avatar_url": avatar}));
    let browser = app.browser();
    mock.sign_in(&browser).await.leads_to("/dashboard");
    let again = browser.me().await;
    assert_eq!([again.text("id"), again.text("username"), again.text("avatar_url")], [&user.text("id"), "pia", avatar]);
    assert_eq!(browser.get("/user/providers").await.json()["providers"][0]["name"], "renamed");

    mock.edit_account(&json!({"id": 5, "login": "pquill"}));
    mock.sign_in(&app.browser()).await.leads_to("/auth/github/sign-up");
}

#[tokio::test]
async fn the_same_subject_at_another_issuer_is_another_player() {
    let (app, mock) = site("oidc", &[]).await;
    mock.sign_up(&app.browser(), "pia").await;
    let other = Mock::start("oidc");
    let app = app.restart(&[("OIDC_ISSUER", &other.url)]).await;
    other.sign_in(&app.browser()).await.leads_to("/auth/oidc/sign-up");
}

#[tokio::test]
async fn the_authenticator_code_is_still_asked_for() {
    let (app, mock) = site("steam", &[]).await;
    let first = app.browser();
    mock.sign_up(&first, "pia").await;
    let authenticator = Authenticator::enrol(&app, &first).await;

    let browser = app.browser();
    let paused = browser.open(&mock.set_out(&browser, "?next=/settings/data").await).await.leads_to("/login/2fa");
    assert!(!browser.is_signed_in().await);
    let page = browser.follow(&paused).await.is(200);
    browser.fill(&page, "/login/2fa", &[("code", &authenticator.next_code())]).await.leads_to("/settings/data");
}

#[tokio::test]
async fn a_banned_player_is_told_why() {
    let (app, mock) = site("discord", &[]).await;
    mock.sign_up(&app.browser(), "pia").await;
    app.run("user ban pia --reason Botting").await.succeeds();
    mock.sign_in(&app.browser()).await.is(403).says("Botting");
}

#[tokio::test]
async fn a_deleted_account_comes_back_only_when_its_player_confirms() {
    let (app, mock) = site("discord", &[]).await;
    let browser = app.browser();
    let user = mock.sign_up(&browser, "pia").await;
    browser.delete("/user").await.is(204);

    let page = browser.follow(&mock.sign_in(&browser).await).await.is(200).says("restore");
    assert!(!browser.is_signed_in().await);
    browser.fill(&page, "/restore", &[]).await.leads_to("/dashboard");
    assert_eq!(browser.me().await["id"], user["id"]);
}

#[tokio::test]
async fn setting_out_is_rate_limited() {
    let (app, _mock) = site("github", &[("GWAR_RATE_LIMITS", "on"), ("GWAR_LIMIT_CEREMONY", "2/hour")]).await;
    app.browser().open("/auth/github").await.is(303);
    app.browser().open("/auth/github").await.is(303);
    assert!(app.browser().open("/auth/github").await.retry_after() > 0);
    assert_eq!(app.db.count("tokens").await, 2);
}
