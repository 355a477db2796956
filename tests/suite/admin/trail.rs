//! Each change is recorded and mailed, in the transaction that makes it.

use serde_json::{Value, json};

use crate::support::{Actor, Authenticator, Console, NEW_PASSWORD, PASSWORD, Passkey, SECOND, TestApp, Text};

const HOME: &str = "203.0.113.7";

/// Oldest first.
async fn activity(player: &Actor) -> Vec<Value> {
    let answer = player.get("/user/activity").await.is(200).json();
    answer["activity"].as_array().unwrap().iter().rev().cloned().collect()
}

#[tokio::test]
async fn each_change_by_a_player_is_recorded_with_its_address_and_each_sensitive_one_is_mailed() {
    let app = TestApp::start().await;
    let player = app.verified_player("mira").await;
    let (mira, stranger) = (player.via(HOME), app.stranger().via(HOME));
    let (mut events, mut mails) = (activity(&mira).await.len(), app.mail.count(&player.email, "").await);
    let mut expect = async |event: &str, mailed: bool| {
        let trail = activity(&mira).await;
        let recorded = trail[events..].iter().find(|entry| entry["event"] == event);
        let recorded = recorded.unwrap_or_else(|| panic!("no {event} in {:?}", &trail[events..]));
        assert_eq!((recorded.text("actor"), recorded.text("address")), ("player".into(), HOME.into()), "{event}");
        let delivered = app.mail.count(&player.email, "").await;
        assert!(delivered > mails || !mailed, "{event} was not mailed");
        (events, mails) = (trail.len(), delivered);
    };

    let grant = stranger.log_in("mira", PASSWORD).await.is(200).json();
    expect("login", false).await;
    stranger.log_in("mira", "wrong").await.is(401);
    expect("login_failed", false).await;
    app.client(&grant.text("token")).via(HOME).post("/auth/logout", json!({})).await.is(204);
    expect("logout", false).await;
    let stolen = app.jwt_grant("mira").await.text("refresh_token");
    let next = stranger.refresh(&stolen).await.is(200).json().text("refresh_token");
    stranger.refresh(&next).await.is(200);
    app.advance(11 * SECOND);
    stranger.refresh(&stolen).await.is(401);
    expect("refresh_token_reused", false).await;
    Console::switch_on(&app, "Starbox").await.decide(&app.browser_of("mira").await.via(HOME), "approve").await;
    expect("device_approved", false).await;
    mira.delete("/auth/sessions").await.is(204);
    expect("sessions_ended", false).await;
    mira.patch("/user/profile", json!({"username": "Mira"})).await.is(200);
    expect("profile_changed", false).await;
    mira.get("/user/export").await.is(200);
    expect("data_exported", false).await;

    Passkey::enrol(&app, &mira).await;
    expect("passkey_added", true).await;
    let id = mira.get("/auth/passkeys").await.json()["passkeys"][0].text("id");
    mira.delete(&format!("/auth/passkeys/{id}")).await.is(204);
    expect("passkey_removed", true).await;
    let authenticator = Authenticator::enrol(&app, &mira).await;
    expect("two_factor_enabled", true).await;
    stranger.answer(&stranger.challenge("mira").await, &authenticator.recovery_codes[0]).await.is(200);
    expect("recovery_code_used", true).await;
    mira.post("/auth/2fa/recovery-codes", json!({"code": authenticator.next_code()})).await.is(200);
    expect("recovery_codes_renewed", true).await;
    mira.post("/auth/2fa/disable", json!({"code": authenticator.next_code()})).await.is(204);
    expect("two_factor_disabled", true).await;
    mira.post("/auth/change-password", json!({"current_password": PASSWORD, "new_password": NEW_PASSWORD}))
        .await
        .is(204);
    expect("password_changed", true).await;
    stranger.post("/auth/forgot-password", json!({"email": player.email})).await.is(202);
    expect("password_reset_requested", true).await;
    mira.post("/auth/change-email", json!({"email": "new@example.org"})).await.is(202);
    expect("email_change_requested", true).await;
    let token = app.mail.next("new@example.org", "?token=").await.token();
    stranger.post("/auth/verify-email", json!({"token": token})).await.is(200);
    expect("email_changed", true).await;
}

#[tokio::test]
async fn each_way_in_is_recorded_and_listed_by_its_name() {
    let app = TestApp::with(&[("GWAR_GUESTS", "true")]).await;
    let guest = app.stranger().post("/auth/guest", json!({})).await.is(201).json();
    let account = json!({"username": "mira", "email": "mira@example.org", "password": PASSWORD});
    let upgraded = app.client(&guest.text("token")).post("/auth/guest/upgrade", account).await.is(200).json();
    let mira = app.client(&upgraded.text("token"));
    Passkey::enrol(&app, &mira).await.log_in(&app.stranger()).await.is(200);
    let console = Console::switch_on(&app, "Starbox").await;
    console.decide(&app.browser_of("mira").await, "approve").await;
    console.poll(&app).await.is(200);

    let trail = activity(&mira).await;
    let ways: Vec<_> =
        trail.iter().filter(|entry| entry["event"] == "login").map(|entry| entry.text("detail")).collect();
    assert_eq!(ways, ["guest", "password", "passkey", "password", "device"]);
    mira.get("/auth/sessions").await.says("password").says("passkey").says("device");
}

#[tokio::test]
async fn a_change_that_cannot_be_recorded_or_mailed_does_not_happen() {
    let app = TestApp::start().await;
    let mira = app.verified_player("mira").await;
    let change = json!({"current_password": PASSWORD, "new_password": NEW_PASSWORD});
    for table in ["audit_events", "mail"] {
        app.db.execute(&format!("ALTER TABLE {table} RENAME TO away")).await;
        app.stranger().register("noor").await.is(503);
        mira.post("/auth/change-password", change.clone()).await.is(503);
        app.db.execute(&format!("ALTER TABLE away RENAME TO {table}")).await;

        assert_eq!(app.db.count("users").await, 1);
        app.client_of("mira").await;
    }
    assert_eq!(app.mail.count(&mira.email, "password was changed").await, 0);
    assert_eq!(app.mail.count("noor@example.org", "").await, 0);
}

#[tokio::test]
async fn players_read_their_activity_on_a_page() {
    let app = TestApp::start().await;
    app.player("mira").await;
    app.stranger().via(HOME).log_in("mira", "wrong").await.is(401);
    app.stranger().via(HOME).log_in("mira", PASSWORD).await.is(200);
    app.browser_of("mira").await.open("/settings/sessions").await.says("Failed sign-in").says(HOME);
}
