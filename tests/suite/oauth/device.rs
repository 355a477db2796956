//! The device flow, and how little its sessions may do.

use futures_util::future::join_all;
use reqwest::Method;
use serde_json::json;

use crate::support::{Console, MINUTE, NEW_PASSWORD, PASSWORD, Reply, TestApp, Text, claims, count};

#[track_caller]
fn oauth_error(reply: Reply) -> String {
    reply.is(400).json().text("error")
}

#[tokio::test]
async fn a_console_waits_until_the_player_approves_and_then_plays() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let console = Console::switch_on(&app, "Starbox").await;
    assert_eq!(console.codes["verification_uri"], format!("{}/device", app.public_url));
    assert_eq!(oauth_error(console.poll(&app).await), "authorization_pending");
    assert_eq!(oauth_error(console.poll_at_once(&app).await), "slow_down");

    let browser = app.browser_of("mira").await;
    browser.open(&console.codes.text("verification_uri_complete")).await.is(200);
    let typed = format!(" {} ", console.codes.text("user_code").to_lowercase().replace('-', " "));
    let found = browser.submit("/device", &[("user_code", &typed)]).await.leads_to("/device");
    let page = browser.follow(&found).await.is(200).says("Starbox");
    assert_eq!(oauth_error(console.poll(&app).await), "authorization_pending");

    browser.fill(&page, "/device", &[("decision", "approve")]).await.is(303);
    let reply = console.poll(&app).await.is(200);
    assert_eq!(reply.header("cache-control"), "no-store");
    assert_eq!(app.client(&reply.json().text("access_token")).me().await["id"], *mira.id);
    assert_eq!(oauth_error(console.poll(&app).await), "invalid_grant");
    browser.open("/settings/sessions").await.says("Starbox");
}

#[tokio::test]
async fn a_console_learns_of_a_refusal_an_expiry_or_a_mix_up() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    let (denied, ignored) = (Console::switch_on(&app, "one").await, Console::switch_on(&app, "two").await);
    denied.decide(&browser, "deny").await;
    assert_eq!(oauth_error(denied.poll(&app).await), "access_denied");

    let other_client = Console { client_id: denied.client_id, codes: ignored.codes.clone() };
    assert_eq!(oauth_error(other_client.poll(&app).await), "invalid_grant");
    let unknown = app.stranger().submit("/oauth/device_authorization", &[("client_id", "nobody")]).await;
    assert_eq!(unknown.json()["error"], "invalid_client");
    let fields = [("grant_type", "password"), ("client_id", &ignored.client_id)];
    assert_eq!(oauth_error(app.stranger().submit("/oauth/token", &fields).await), "unsupported_grant_type");

    app.advance(20 * MINUTE);
    assert_eq!(oauth_error(ignored.poll(&app).await), "expired_token");
    browser.submit("/device", &[("user_code", &ignored.codes.text("user_code"))]).await.marks("user_code");
}

#[tokio::test]
async fn a_device_code_is_redeemed_once() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let console = Console::switch_on(&app, "Starbox").await;
    console.decide(&app.browser_of("mira").await, "approve").await;
    assert_eq!(count(&join_all((0..20).map(|_| console.poll_at_once(&app))).await, 200), 1);
}

#[tokio::test]
async fn guessing_user_codes_is_limited() {
    let app = TestApp::with(&[("GWAR_RATE_LIMITS", "on")]).await;
    app.player("mira").await;
    let (browser, console) = (app.browser_of("mira").await, Console::switch_on(&app, "Starbox").await);
    for _ in 0..25 {
        browser.submit("/device", &[("user_code", "BBBB-BBBB")]).await;
    }
    let right = browser.submit("/device", &[("user_code", &console.codes.text("user_code"))]).await;
    assert!(right.retry_after() > 0);
}

#[tokio::test]
async fn even_an_admins_device_session_is_for_playing_only() {
    let app = TestApp::start().await;
    let mira = app.admin("mira").await;
    let console = Console::switch_on(&app, "Starbox").await;
    console.decide(&app.browser_of("mira").await, "approve").await;
    let refresh_token = console.poll(&app).await.is(200).json().text("refresh_token");
    let fields =
        [("grant_type", "refresh_token"), ("refresh_token", &refresh_token), ("client_id", &console.client_id)];
    let refreshed = app.stranger().submit("/oauth/token", &fields).await.is(200).json();
    let token = app.stranger().refresh(&refreshed.text("refresh_token")).await.is(200).json().text("access_token");
    let device = app.client(&token);

    let ticket = device.post("/auth/ticket", json!({"audience": "arena"})).await.is(200).json().text("ticket");
    for shown in [device.me().await, claims(&token), claims(&ticket)] {
        assert_eq!(shown["role"], "user");
    }
    let body = json!({"email": "new@example.org", "password": NEW_PASSWORD, "current_password": PASSWORD, "new_password": NEW_PASSWORD, "code": "123456"});
    for (method, route) in [
        (Method::GET, "/auth/sessions"),
        (Method::DELETE, "/auth/sessions"),
        (Method::POST, "/auth/logout-all"),
        (Method::POST, "/auth/change-password"),
        (Method::POST, "/auth/change-email"),
        (Method::POST, "/auth/2fa/enable"),
        (Method::POST, "/auth/2fa/disable"),
        (Method::GET, "/auth/passkeys"),
        (Method::POST, "/auth/passkeys/options"),
        (Method::POST, "/auth/guest/upgrade"),
        (Method::GET, "/auth/forward"),
        (Method::PATCH, "/user/profile"),
        (Method::GET, "/user/export"),
        (Method::GET, "/user/activity"),
        (Method::DELETE, "/user"),
    ] {
        device.call(method, route).json(body.clone()).await.is(403);
    }
    assert_ne!(device.open("/settings/data/export").await.status, 200);

    device.post("/auth/logout", json!({})).await.is(204);
    assert!(!device.is_signed_in().await && mira.is_signed_in().await);
}

#[tokio::test]
async fn a_client_that_has_a_secret_needs_it_to_get_and_to_refresh_tokens() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let client = app.run("client add cloud --json").await.json();
    let (id, secret) = (client.text("client_id"), client.text("client_secret"));
    let ask = async |path, fields: &[(&str, &str)]| {
        app.stranger().submit(path, fields).basic_auth(&id, "wrong").await.is(401);
        app.stranger().submit(path, fields).basic_auth(&id, &secret).await.is(200)
    };
    let console = Console { client_id: id.clone(), codes: ask("/oauth/device_authorization", &[]).await.json() };
    console.decide(&app.browser_of("mira").await, "approve").await;
    let (grant, code) = ("urn:ietf:params:oauth:grant-type:device_code", console.codes.text("device_code"));
    let token =
        ask("/oauth/token", &[("grant_type", grant), ("device_code", &code)]).await.json().text("refresh_token");

    app.stranger().refresh(&token).await.is_error(401, "invalid_token");
    ask("/oauth/token", &[("grant_type", "refresh_token"), ("refresh_token", &token)]).await;
    ask("/oauth/revoke", &[("token", &token)]).await;
}

#[tokio::test]
async fn a_player_is_told_what_an_approval_grants_and_can_take_it_back() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let (browser, console) = (app.browser_of("mira").await, Console::switch_on(&app, "Starbox").await);
    let page = browser.open(&console.codes.text("verification_uri_complete")).await;
    page.says("Starbox").says("not be able to change your account").says("180 days at most");
    console.decide(&browser, "approve").await;
    let pair = console.poll(&app).await.is(200).json();

    let end = format!("/settings/sessions/{}/end", claims(&pair.text("access_token")).text("sid"));
    browser.fill(&browser.open("/settings/sessions").await, &end, &[]).await.is(303);
    assert!(!app.client(&pair.text("access_token")).is_signed_in().await && mira.is_signed_in().await);
    app.stranger().refresh(&pair.text("refresh_token")).await.is(401);
}
