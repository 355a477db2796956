//! Looking after accounts from the command line, while the server runs.

use serde_json::json;

use crate::support::{Actor, Console, DAY, PASSWORD, TestApp, Text, claims};

/// One player, signed in by token, by cookie and by access token.
async fn three_grants(app: &TestApp) -> [Actor; 3] {
    let jwt = app.client(&app.jwt_grant("mira").await.text("access_token"));
    [app.client_of("mira").await, app.browser_of("mira").await, jwt]
}

#[tokio::test]
async fn the_first_admin_is_made_by_a_command_and_cannot_be_removed() {
    let app = TestApp::start().await;
    let create = ["user", "create", "admin", "--email", "admin@example.org", "--role", "admin", "--password-stdin"];
    app.run_with(&create, "password\n").await.fails_with("common");
    app.run_with(&create, &format!("{PASSWORD}\n")).await.succeeds();
    app.run_with(&create, PASSWORD).await.fails_with("already");

    let admin = app.client_of("admin").await;
    for line in ["user role admin user", "user ban admin --reason test", "user delete admin"] {
        app.run(line).await.fails_with("admin");
    }
    admin.delete("/user").json(json!({"current_password": PASSWORD})).await.is(409);
    assert_eq!(admin.me().await["role"], "admin");

    app.admin("noor").await;
    app.run("user role admin user").await.succeeds();
}

#[tokio::test]
async fn a_user_is_found_by_name_address_or_id() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    for user in ["MIRA", &mira.email, &mira.id] {
        let shown = app.run(&format!("user show {user} --json")).await.json().to_string();
        assert!(shown.contains(&mira.id) && !shown.contains("argon2"), "{shown}");
    }
    assert!(app.run("user list").await.succeeds().stdout.contains("mira"));
    for command in ["show", "unlock", "unban", "delete", "reset-link", "reset-2fa"] {
        app.run(&format!("user {command} nobody")).await.fails_with("nobody");
    }
    app.run("user role mira emperor").await.fails_with("contributor");
}

#[tokio::test]
async fn a_role_change_and_a_logout_hold_at_the_next_request_for_every_grant() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let grants = three_grants(&app).await;
    for role in ["contributor", "user"] {
        app.run(&format!("user role mira {role}")).await.succeeds();
        for actor in &grants {
            assert_eq!(actor.me().await["role"], role);
        }
    }
    for actor in grants {
        actor.call(reqwest::Method::POST, "/auth/logout").await.is(204);
        assert!(!actor.is_signed_in().await);
    }
}

#[tokio::test]
async fn a_ban_holds_at_once_shows_its_reason_and_runs_out() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let grants = three_grants(&app).await;
    app.run("user ban mira --reason <b>Botting</b> --for 7d").await.succeeds();
    for actor in grants {
        assert!(!actor.is_signed_in().await);
    }

    app.stranger().log_in("mira", "wrong").await.is_error(401, "invalid_credentials");
    app.stranger().log_in("mira", PASSWORD).await.is_error(403, "banned").says("Botting");
    let end = app.db.number("SELECT ban_expires_at FROM users").await / 1000;
    let end = time::OffsetDateTime::from_unix_timestamp(end).unwrap();
    let page = app.browser().log_in_on_page("mira", PASSWORD).await.is(403);
    page.says("<b>Botting</b>").says(&format!("{} {} {}", end.day(), end.month(), end.year()));

    app.advance(6 * DAY);
    app.stranger().log_in("mira", PASSWORD).await.is(403);
    app.advance(2 * DAY);
    app.client_of("mira").await;
}

#[tokio::test]
async fn a_ban_without_an_end_lasts_until_it_is_lifted() {
    let app = TestApp::start().await;
    app.player("mira").await;
    app.run("user ban mira --reason Botting --for soon").await.fails_with("7d");
    app.run("user ban mira --reason Botting").await.succeeds();
    app.advance(3650 * DAY);
    app.stranger().log_in("mira", PASSWORD).await.is_error(403, "banned");
    app.run("user unban mira").await.succeeds();
    app.client_of("mira").await;
}

#[tokio::test]
async fn an_entitlement_shows_everywhere_and_falls_back_when_it_expires() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    app.run("user entitle mira bank_slots 7531 --for 10d").await.succeeds();
    app.run("user entitle mira patron_tier 2").await.succeeds();
    app.run("user entitle mira patron_tier gold").await.fails_with("gold");

    let expected = json!({"patron_tier": 2, "character_slots": 2, "bank_slots": 7531, "marketplace_slots": 10});
    assert_eq!(mira.me().await["entitlements"], expected);
    let ticket = mira.post("/auth/ticket", json!({"audience": "arena"})).await.json().text("ticket");
    assert_eq!(claims(&ticket)["entitlements"], expected);
    app.browser_of("mira").await.open("/dashboard").await.says("7531");

    app.advance(11 * DAY);
    let later = &mira.me().await["entitlements"];
    assert_eq!((&later["bank_slots"], &later["patron_tier"]), (&json!(50), &json!(2)));
}

#[tokio::test]
async fn deleting_a_user_ends_their_sessions() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    app.run("user delete mira").await.succeeds();
    assert!(!mira.is_signed_in().await);
}

#[tokio::test]
async fn an_operator_signs_everyone_out_and_voids_approved_device_codes() {
    let app = TestApp::start().await;
    let (mira, bo) = (app.player("mira").await, app.player("boris").await);
    let (browser, console) = (app.browser_of("mira").await, Console::switch_on(&app, "Starbox").await);
    console.decide(&browser, "approve").await;
    assert!(!app.run("sessions end-all").await.status.success() && mira.is_signed_in().await);

    assert_eq!(app.run("sessions end-all --yes --json").await.json()["ended"], 3);
    assert!(!mira.is_signed_in().await && !bo.is_signed_in().await && !browser.is_signed_in().await);
    console.poll(&app).await.is(400);
    assert!(app.client_of("mira").await.is_signed_in().await);
}
