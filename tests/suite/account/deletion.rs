//! Deleting, restoring and erasing an account.

use serde_json::json;

use crate::support::{Authenticator, DAY, PASSWORD, Passkey, TestApp, Text, eventually};

#[tokio::test]
async fn a_deleted_account_is_restored_by_signing_in_and_confirming() {
    let app = TestApp::start().await;
    let mira = app.verified_player("mira").await;
    let browser = app.browser_of("mira").await;
    browser.submit("/settings/data/delete", &[("current_password", "wrong")]).await.marks("current_password");
    browser.submit("/settings/data/delete", &[("current_password", PASSWORD)]).await.is(303);
    assert!(!mira.is_signed_in().await && !browser.is_signed_in().await);
    app.mail.next(&mira.email, "delet").await;
    app.stranger().register("mira").await.is(409);

    app.advance(29 * DAY);
    let redirect = browser.log_in_on_page("mira", PASSWORD).await.leads_to("/login/restore");
    let page = browser.follow(&redirect).await.is(200);
    assert!(!browser.is_signed_in().await);
    browser.fill(&page, "/login/restore", &[]).await.leads_to("/dashboard");
    assert_eq!(browser.me().await["id"], *mira.id);
}

#[tokio::test]
async fn the_api_restores_only_with_the_password_and_within_30_days() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let restore = |password| {
        app.stranger().post("/auth/login", json!({"username": "mira", "password": password, "restore": true}))
    };
    mira.delete("/user").await.is(204);
    restore("wrong").await.is_error(401, "invalid_credentials");
    app.stranger().log_in("mira", PASSWORD).await.is_error(403, "account_deleted");
    let token = restore(PASSWORD).await.is(200).json().text("token");

    app.client(&token).delete("/user").await.is(204);
    app.advance(31 * DAY);
    restore(PASSWORD).await.is_error(401, "invalid_credentials");
}

#[tokio::test]
async fn after_30_days_nothing_personal_is_left_in_any_table() {
    let app = TestApp::with(&[("GWAR_SESSION_CLEANUP_INTERVAL", "1")]).await;
    app.player("bystander").await;
    let browser = app.browser().via("203.0.113.7");
    browser.register_on_page("zebulon").await.is(303);
    let id = browser.me().await.text("id");
    app.verify("zebulon@example.org").await;
    browser.patch("/user/profile", json!({"username": "zebulon2", "display_name": "Quarry King"})).await.is(200);
    browser.post("/auth/change-email", json!({"email": "quarry@example.org"})).await.is(202);
    browser.log_in("zebulon@example.org", "wrong").await.is(401);
    app.reset_token("zebulon@example.org").await;
    app.jwt_grant("zebulon2").await;
    app.run("user entitle zebulon2 patron_tier 3").await.succeeds();
    app.run("user rename zebulon2 zebulon3").await.succeeds();
    app.run("user note zebulon3 Quarrelsome-quarry-owner").await.succeeds();
    let keyed = app.trusted_backend().await.with_header("idempotency-key", "order-1");
    keyed.patch(&format!("/server/users/{id}/entitlements"), json!({})).await.is(200);
    Passkey::enrol(&app, &browser).await;
    Authenticator::enrol(&app, &browser).await;
    browser.delete("/user").await.is(204);

    let personal = ["zebulon", "quarry", "203.0.113.7", "firefox", "laptop", &id];
    let traces = async || {
        let mut rows = app.db.dump().await;
        rows.retain(|row| personal.iter().any(|trace| row.to_lowercase().contains(trace)));
        rows
    };
    assert!(traces().await.len() > 5);
    app.advance(31 * DAY);
    // The feed must tell the studio's servers which id is gone, and holds nothing else of the player.
    let is_event = |row: &String| row.starts_with("events: ") || row.starts_with("unnumbered_events: ");
    eventually("every trace but the id to go", async || traces().await.iter().all(is_event).then_some(())).await;
    let left = traces().await.concat().replace(&id, "").to_lowercase();
    assert!(left.contains("user.erased") && !personal.iter().any(|trace| left.contains(trace)), "{left}");
    app.advance(31 * DAY);
    eventually("every trace to go", async || traces().await.is_empty().then_some(())).await;
    app.client_of("bystander").await;
    app.player("zebulon").await;
}
