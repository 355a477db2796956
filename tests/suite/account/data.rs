//! What is stored about a player, and what never is.

use serde_json::json;

use crate::support::{Authenticator, DAY, Install, NEW_PASSWORD, PASSWORD, Passkey, TestApp, Text, eventually};

#[tokio::test]
async fn players_see_their_own_activity_for_180_days() {
    let app = TestApp::with(&[("GWAR_SESSION_CLEANUP_INTERVAL", "1")]).await;
    let (mira, noor) = (app.player("mira").await, app.player("noor").await);
    app.stranger().via("203.0.113.7").log_in("mira", PASSWORD).await.is(200);
    mira.get("/user/activity").await.is(200).says("203.0.113.7");
    assert!(!noor.get("/user/activity").await.is(200).mentions("203.0.113"));

    app.advance(179 * DAY);
    eventually("a sweep", async || (app.db.count("sessions").await == 0).then_some(())).await;
    let mira = app.client_of("mira").await;
    mira.get("/user/activity").await.says("203.0.113.7");
    app.advance(2 * DAY);
    let gone = async || (!mira.get("/user/activity").await.is(200).mentions("203.0.113")).then_some(());
    eventually("old events to go", gone).await;
}

#[tokio::test]
async fn the_export_holds_the_players_own_data_and_no_secret() {
    let app = TestApp::start().await;
    let (mira, noor) = (app.verified_player("mira").await, app.player("noor").await);
    let browser = app.browser().via("203.0.113.7");
    browser.log_in_on_page("mira", PASSWORD).await.is(303);
    Passkey::enrol(&app, &mira).await;
    let authenticator = Authenticator::enrol(&app, &mira).await;

    let download = browser.open("/settings/data/export").await.is(200);
    assert!(download.header("content-disposition").starts_with("attachment"));
    for export in [download, mira.get("/user/export").await.is(200)] {
        let export = export.json().to_string();
        for own in [&mira.id, &mira.email, "203.0.113.7", "Laptop", "bank_slots"] {
            assert!(export.contains(own), "no {own} in {export}");
        }
        for private in ["argon2", &authenticator.secret, &mira.token, &noor.id] {
            assert!(!export.contains(private), "{private} in {export}");
        }
    }
}

#[tokio::test]
async fn no_token_code_or_password_reaches_the_database_or_the_log() {
    let settings = [("GWAR_LOG_REQUESTS", "true"), ("GWAR_GUESTS", "true")];
    let mut app = Install::new().await.with(&settings).start_binary().await;
    let mira = app.player("mira").await;
    let verification = app.mail.next(&mira.email, "/verify-email").await;
    let reset = app.reset_token(&mira.email).await;
    app.browser().open(&verification.link()).await.is(200);
    app.browser().open(&format!("/reset-password?token={reset}")).await.is(200);
    // A password typed into the wrong field is a secret all the same.
    app.browser().log_in_on_page(NEW_PASSWORD, NEW_PASSWORD).await.is(401);
    app.stranger().post("/auth/login", json!({"username": "mira", "password": [PASSWORD]})).await;

    let grant = app.jwt_grant("mira").await;
    let refreshed = app.stranger().refresh(&grant.text("refresh_token")).await.is(200).json();
    let guest = app.stranger().post("/auth/guest", json!({})).await.is(201).json();
    let client = app.run("client add console --json").await.json();
    let asking = app.stranger().submit("/oauth/device_authorization", &[]);
    let device = asking.basic_auth(&client.text("client_id"), &client.text("client_secret")).await.is(200).json();
    let authenticator = Authenticator::enrol(&app, &mira).await;

    let mut secrets = vec![
        PASSWORD.into(),
        NEW_PASSWORD.into(),
        mira.token.clone(),
        verification.token(),
        reset,
        grant.text("access_token"),
        grant.text("refresh_token"),
        refreshed.text("refresh_token"),
        guest.text("guest_key"),
        client.text("client_secret"),
        device.text("device_code"),
        device.text("user_code"),
        app.run("invite create --json").await.json().text("code"),
        app.stranger().challenge("mira").await,
        authenticator.secret,
    ];
    secrets.extend(authenticator.recovery_codes);
    app.terminate().await;

    let (database, log) = (app.db.dump().await.join("\n"), app.log());
    assert!(database.contains(&mira.email) && log.contains("/reset-password"));
    for (place, text) in [("database", database), ("log", log)] {
        for secret in &secrets {
            for form in [secret.clone(), secret.replace('-', ""), secret.replace(' ', "+")] {
                assert!(!text.contains(&form), "{secret} is in the {place}");
            }
        }
        let mut words = text.split(|letter: char| !letter.is_alphanumeric() && letter != '.');
        assert!(!words.any(|word| word == verification.code()), "the code is in the {place}");
    }
}

#[tokio::test]
async fn mail_that_cannot_leave_yet_waits_encrypted_and_outlives_a_restart() {
    let install = Install::new().await;
    let app = install.start().await;
    let in_the_way = app.folder().join("mail");
    std::fs::write(&in_the_way, "").unwrap();
    let mira = app.player("mira").await;
    let queued = app.db.dump().await.join("\n");
    assert!(queued.contains("\nmail: ") && !queued.contains("verify-email"), "{queued}");

    let app = app.restart(&[]).await;
    let _second_node = app.second_node().await;
    std::fs::remove_file(&in_the_way).unwrap();
    app.advance(DAY / 24);
    assert_eq!(app.mail.count(&mira.email, "/verify-email?token=").await, 1);
}
