//! Each figure in the rules is a default that a setting changes.

use serde_json::json;

use crate::support::{Authenticator, DAY, HOUR, MINUTE, NEW_PASSWORD, PASSWORD, TestApp, Text};

#[tokio::test]
async fn lengths_and_sizes_follow_their_settings() {
    let settings = [
        ("GWAR_USERNAME_MIN_LENGTH", "2"),
        ("GWAR_DISPLAY_NAME_MAX_LENGTH", "40"),
        ("GWAR_PASSWORD_MIN_LENGTH", "6"),
        ("GWAR_MAX_BODY_KIB", "4"),
    ];
    let app = TestApp::with(&settings).await;
    let body =
        json!({"username": "Io", "display_name": "é".repeat(40), "email": "io@example.org", "password": "k3#vq!"});
    app.stranger().post("/auth/register", body).await.is(201);
    app.stranger().log_in("Io", &"x".repeat(4096)).await.is(413).says("4 KiB");
}

#[tokio::test]
async fn lifetimes_follow_their_settings() {
    let settings = [
        ("GWAR_RECENT_SIGN_IN_MINUTES", "120"),
        ("GWAR_ACCESS_TOKEN_MINUTES", "5"),
        ("GWAR_TICKET_MINUTES", "1"),
        ("GWAR_RESET_HOURS", "0.25"),
        ("GWAR_VERIFICATION_HOURS", "72"),
        ("GWAR_REMEMBER_IDLE_DAYS", "1"),
        ("GWAR_DELETION_GRACE_DAYS", "1"),
    ];
    let app = TestApp::with(&settings).await;
    let (mira, noor) = (app.player("mira").await, app.player("noor").await);
    let (grant, reset) = (app.jwt_grant("mira").await, app.reset_token(&mira.email).await);
    assert_eq!(grant["expires_in"], 300);
    assert_eq!(mira.post("/auth/ticket", json!({"audience": "arena"})).await.json()["expires_in"], 60);

    app.advance(16 * MINUTE);
    assert!(!app.client(&grant.text("access_token")).is_signed_in().await);
    app.stranger().reset_password(&reset, NEW_PASSWORD).await.is_error(400, "expired_token");
    noor.delete("/user").await.is(204);

    app.advance(2 * DAY);
    assert!(!mira.is_signed_in().await);
    app.verify(&mira.email).await;
    app.stranger()
        .post("/auth/login", json!({"username": "noor", "password": PASSWORD, "restore": true}))
        .await
        .is(401);
}

#[tokio::test]
async fn the_rules_against_guessing_follow_their_settings() {
    let settings = [
        ("GWAR_FAILURES_BEFORE_DELAY", "1"),
        ("GWAR_FIRST_DELAY_MINUTES", "5"),
        ("GWAR_FAILURES_BEFORE_LOCK", "2"),
        ("GWAR_LOCK_MINUTES", "60"),
    ];
    let app = TestApp::with(&settings).await;
    app.player("mira").await;
    let from = |host, password| app.stranger().via(&format!("203.0.113.{host}")).log_in("mira", password);
    from(1, "wrong").await.is(401);
    assert!((200..=300).contains(&from(1, PASSWORD).await.retry_after()));
    from(2, "wrong").await.is(401);
    assert!((3500..=3600).contains(&from(3, PASSWORD).await.is_error(429, "account_locked").retry_after()));
    app.advance(HOUR);
    from(3, PASSWORD).await.is(200);
}

#[tokio::test]
async fn a_game_names_its_own_entitlements_and_their_defaults() {
    let app = TestApp::with(&[("GWAR_ENTITLEMENTS", "bank_slots=80,hangars=1")]).await;
    let mira = app.player("mira").await;
    app.run("user entitle mira hangars 4").await.succeeds();
    app.run("user entitle mira hangers 4").await.fails_with("hangars");
    let expected =
        json!({"patron_tier": 0, "character_slots": 2, "bank_slots": 80, "marketplace_slots": 10, "hangars": 4});
    assert_eq!(mira.me().await["entitlements"], expected);
}

#[tokio::test]
async fn keys_from_the_settings_need_no_key_file() {
    let keys = [
        ("SESSION_SECRET", "a secret of more than thirty-two bytes"),
        ("TOTP_ENCRYPTION_KEY", "another of more than thirty-two bytes"),
    ];
    let app = TestApp::with(&keys).await;
    let authenticator = Authenticator::enrol(&app, &*app.player("mira").await).await;
    let app = app.restart(&[]).await;
    app.stranger().answer(&app.stranger().challenge("mira").await, &authenticator.next_code()).await.is(200);
    assert!(!app.folder().join("gwar-auth.keys").exists());
}
