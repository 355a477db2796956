//! The "recent sign-in" rule.

use reqwest::Method;
use serde_json::json;

use crate::support::{MINUTE, PASSWORD, TestApp, Text};

#[tokio::test]
async fn after_ten_minutes_a_sensitive_change_needs_the_password() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let grant = app.jwt_grant("mira").await;
    app.advance(8 * MINUTE);
    app.client(&grant.text("access_token")).post("/auth/2fa/enable", json!({})).await.is(200);
    app.advance(3 * MINUTE);
    let refreshed = app.stranger().refresh(&grant.text("refresh_token")).await.is(200).json();
    let mira = app.client(&refreshed.text("access_token"));

    for (method, route, status) in [
        (Method::POST, "/auth/change-email", 202),
        (Method::POST, "/auth/2fa/enable", 200),
        (Method::POST, "/auth/passkeys/options", 200),
        (Method::DELETE, "/user", 204),
    ] {
        let call = |password: Option<&str>| {
            mira.call(method.clone(), route).json(json!({"email": "new@example.org", "current_password": password}))
        };
        call(None).await.is_error(403, "reauthentication_required");
        call(Some("wrong")).await.is_error(403, "incorrect_password");
        call(Some(PASSWORD)).await.is(status);
    }
}

#[tokio::test]
async fn a_page_sends_the_player_to_sign_in_again_and_back() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    app.advance(11 * MINUTE);

    let redirect = browser.submit("/settings/2fa/enable", &[]).await.leads_to("/login");
    let page = browser.follow(&redirect).await.is(200);
    let typed = [("username", "mira"), ("password", PASSWORD)];
    browser.fill(&page, "/login", &typed).await.leads_to("/settings/2fa");
    browser.submit("/settings/2fa/enable", &[]).await.leads_to("/settings/2fa");
}
