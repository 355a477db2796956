//! Playing first and signing up later.

use serde_json::{Value, json};

use crate::support::{DAY, HOUR, PASSWORD, Reply, TestApp, Text, claims};

const GUESTS: (&str, &str) = ("GWAR_GUESTS", "true");

async fn new_guest(app: &TestApp) -> Value {
    app.stranger().post("/auth/guest", json!({})).await.is(201).json()
}

async fn come_back(app: &TestApp, guest: &Value) -> Reply {
    app.stranger().post("/auth/guest", json!({"guest_key": guest["guest_key"]})).await
}

fn upgrade(name: &str) -> Value {
    json!({"username": name, "email": format!("{name}@example.org"), "password": PASSWORD})
}

#[tokio::test]
async fn there_are_no_guests_unless_the_operator_wants_them() {
    let app = TestApp::start().await;
    app.stranger().post("/auth/guest", json!({})).await.is(403).error_code();
    app.browser().submit("/guest", &[]).await.is(403);
    assert!(!app.browser().open("/login").await.mentions("guest"));
}

#[tokio::test]
async fn a_guest_comes_back_with_the_key_and_with_nothing_else() {
    let app = TestApp::with(&[GUESTS]).await;
    let guest = new_guest(&app).await;
    let user = &guest["user"];
    assert!(user["guest"] == true && user["email"].is_null(), "{user}");

    app.advance(60 * DAY);
    assert_eq!(come_back(&app, &guest).await.is(200).json()["user"]["id"], user["id"]);
    come_back(&app, &json!({"guest_key": "A".repeat(64)})).await.is(401);
    app.stranger().log_in(&user.text("username"), &guest.text("guest_key")).await.is(401);
    assert!(!app.client(&guest.text("guest_key")).is_signed_in().await);
}

#[tokio::test]
async fn an_upgrade_keeps_the_id_and_retires_the_key() {
    let app = TestApp::with(&[GUESTS]).await;
    let noor = app.player("noor").await;
    let guest = new_guest(&app).await;
    let client = app.client(&guest.text("token"));
    app.advance(HOUR);

    client.post("/auth/guest/upgrade", upgrade("noor")).await.is(409);
    client.post("/auth/guest/upgrade", upgrade("admin")).await.is_invalid("username");
    come_back(&app, &guest).await.is(200);

    let grant = client.post("/auth/guest/upgrade", upgrade("mira")).await.is(200).json();
    assert_eq!((&grant["user"]["id"], &grant["user"]["guest"]), (&guest["user"]["id"], &json!(false)));
    assert_eq!(app.client_of("mira").await.me().await["id"], guest["user"]["id"]);
    come_back(&app, &guest).await.is(401);
    app.verify("mira@example.org").await;

    let not_a_guest = noor.post("/auth/guest/upgrade", upgrade("vega")).await;
    assert!(matches!(not_a_guest.status, 403 | 409), "{not_a_guest:?}");
}

#[tokio::test]
async fn the_key_works_until_the_new_way_in_does() {
    let app = TestApp::with(&[GUESTS, ("GWAR_REQUIRE_VERIFIED_EMAIL", "true")]).await;
    let guest = new_guest(&app).await;
    assert!(app.client(&guest.text("token")).post("/auth/guest/upgrade", upgrade("mira")).await.status < 300);
    app.stranger().log_in("mira", PASSWORD).await.is_error(403, "email_not_verified");
    come_back(&app, &guest).await.is(200);

    app.verify("mira@example.org").await;
    app.client_of("mira").await;
    come_back(&app, &guest).await.is(401);
}

#[tokio::test]
async fn a_password_that_works_once_verification_is_no_longer_required_retires_the_key() {
    let app = TestApp::with(&[GUESTS, ("GWAR_REQUIRE_VERIFIED_EMAIL", "true")]).await;
    let guest = new_guest(&app).await;
    app.client(&guest.text("token")).post("/auth/guest/upgrade", upgrade("mira")).await.is(200);

    let app = app.restart(&[("GWAR_REQUIRE_VERIFIED_EMAIL", "false")]).await;
    assert_eq!(app.stranger().log_in("mira", PASSWORD).await.is(200).json()["user"]["guest"], false);
    come_back(&app, &guest).await.is(401);
}

#[tokio::test]
async fn a_browser_keeps_its_guest_across_sessions_and_upgrades_it() {
    let app = TestApp::with(&[GUESTS]).await;
    let browser = app.browser();
    let page = browser.open("/login").await.says("Play as guest");
    let cookie = browser.fill(&page, "/guest", &[]).await.leads_to("/dashboard").cookie("gwar_guest");
    assert!(cookie.http_only() == Some(true) && cookie.max_age().unwrap() > 300 * DAY, "{cookie}");
    let id = browser.me().await.text("id");

    for way_out in ["/logout", "/settings/sessions"] {
        browser.open(way_out).await.is(200).says("lost for good");
    }
    assert!(browser.is_signed_in().await, "a guest is warned first");
    browser.forget_cookie("gwar_session");
    browser.submit("/guest", &[]).await.leads_to("/dashboard");
    assert_eq!(browser.me().await["id"], *id);

    let page = browser.open("/guest/upgrade").await.is(200);
    let typed = |again| {
        [("username", "mira"), ("email", "mira@example.org"), ("password", PASSWORD), ("confirm_password", again)]
    };
    browser.fill(&page, "/guest/upgrade", &typed("typo")).await.marks("confirm_password");
    browser.fill(&page, "/guest/upgrade", &typed(PASSWORD)).await.leads_to("/dashboard");
    assert_eq!(app.browser_of("mira").await.me().await["id"], *id);
}

#[tokio::test]
async fn the_key_is_a_guests_only_credential_until_the_upgrade() {
    let app = TestApp::with(&[GUESTS]).await;
    let client = app.client(&new_guest(&app).await.text("token"));
    for route in ["/auth/passkeys/options", "/auth/2fa/enable", "/auth/change-email"] {
        client.post(route, json!({"email": "mira@example.org"})).await.is_error(403, "upgrade_required");
    }
    let ticket = client.post("/auth/ticket", json!({"audience": "arena"})).await.is(200).json().text("ticket");
    assert_eq!(claims(&ticket)["guest"], true);
}

#[tokio::test]
async fn an_old_guest_still_gets_in_when_new_ones_no_longer_can() {
    let app = TestApp::with(&[GUESTS]).await;
    let guest = new_guest(&app).await;
    let app = app.restart(&[("GWAR_GUESTS", "false")]).await;
    come_back(&app, &guest).await.is(200);
    app.stranger().post("/auth/guest", json!({})).await.is_error(403, "guests_disabled");
}

#[tokio::test]
async fn the_api_restores_a_deleted_guest_or_starts_anew() {
    let app = TestApp::with(&[("GWAR_GUESTS", "true")]).await;
    let first = app.stranger().post("/auth/guest", json!({})).await.json();
    app.client(&first.text("token")).delete("/user").await.is(204);
    let come_back =
        |restore| app.stranger().post("/auth/guest", json!({"guest_key": first["guest_key"], "restore": restore}));
    come_back(false).await.is_error(403, "account_deleted");
    assert_eq!(come_back(true).await.is(200).json()["user"]["id"], first["user"]["id"]);

    let browser = app.browser();
    let play = |anew| browser.post("/auth/guest", json!({"token_format": "cookie", "anew": anew}));
    play(false).await.is(201);
    play(true).await.is(200);
    browser.delete("/user").await.is(204);
    play(false).await.is_error(403, "account_deleted");
    play(true).await.is(201);
    app.run(&format!("user ban {} --reason Botting", browser.me().await.text("id"))).await.succeeds();
    play(true).await.is_error(403, "banned");
}

#[tokio::test]
async fn the_restore_page_of_a_guest_has_both_ways_out() {
    let app = TestApp::with(&[("GWAR_GUESTS", "true")]).await;
    for (action, is_the_same) in [("/login/restore", true), ("/guest", false)] {
        let browser = app.browser();
        browser.submit("/guest", &[]).await.is(303);
        let deleted = browser.me().await["id"].take();
        browser.delete("/user").await.is(204);
        let page = browser.follow(&browser.submit("/guest", &[]).await.leads_to("/login/restore")).await;
        browser.fill(&page, action, &[]).await.leads_to("/dashboard");
        browser.submit("/logout", &[]).await.is(303);
        browser.submit("/guest", &[]).await.leads_to("/dashboard");
        assert_eq!(browser.me().await["id"] == deleted, is_the_same);
    }
}

#[tokio::test]
async fn the_api_renews_and_removes_the_guest_cookie_as_the_page_does() {
    let app = TestApp::with(&[("GWAR_GUESTS", "true")]).await;
    let browser = app.browser();
    let play = || browser.post("/auth/guest", json!({"token_format": "cookie"}));
    let first = play().await.is(201).cookie("gwar_guest");
    assert_eq!(play().await.is(200).cookie("gwar_guest"), first);

    let other = app.stranger().post("/auth/guest", json!({})).await.json()["guest_key"].take();
    let as_other = browser.post("/auth/guest", json!({"token_format": "cookie", "guest_key": other})).await;
    assert_eq!(as_other.is(200).cookie("gwar_guest"), first);
    play().await.is(200);
    let upgrade = json!({"email": "mira@example.org", "password": PASSWORD, "token_format": "cookie"});
    browser.post("/auth/guest/upgrade", upgrade).await.is(200);
    assert!(!browser.cookies().contains("gwar_guest"));
}
