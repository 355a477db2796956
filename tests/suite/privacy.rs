//! What is stored and logged, what a player can take away, and what is left afterwards.

use serde_json::json;

use crate::support::{Authenticator, DAY, Install, NEW_PASSWORD, PASSWORD, Passkey, TestApp, Text, eventually};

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
    Passkey::enrol(&app, &browser).await;
    Authenticator::enrol(&app, &browser).await;
    browser.delete("/user").await.is(204);

    let traces = async || {
        let personal = ["zebulon", "quarry", "203.0.113.7", "firefox", "laptop", &id];
        let mut rows = app.db.dump().await;
        rows.retain(|row| personal.iter().any(|trace| row.to_lowercase().contains(trace)));
        rows
    };
    assert!(traces().await.len() > 5);
    app.advance(31 * DAY);
    eventually("every trace to go", async || traces().await.is_empty().then_some(())).await;
    app.client_of("bystander").await;
    app.player("zebulon").await;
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
