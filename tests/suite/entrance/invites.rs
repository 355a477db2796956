//! Where addresses must be verified, an invite is spent by the verification.

use serde_json::json;

use crate::support::{NEW_PASSWORD, PASSWORD, TestApp, Text};

const SETTINGS: [(&str, &str); 2] = [("GWAR_REGISTRATION", "invite"), ("GWAR_REQUIRE_VERIFIED_EMAIL", "true")];

async fn invite(app: &TestApp, options: &str) -> String {
    app.run(&format!("invite create {options} --json")).await.json().text("code")
}

async fn sign_up(app: &TestApp, name: &str, email: &str, invite: &str) -> u16 {
    let body = json!({"username": name, "email": email, "password": PASSWORD, "invite": invite});
    app.stranger().post("/auth/register", body).await.status
}

async fn uses(app: &TestApp) -> i64 {
    app.run("invite list --json").await.json()["invites"][0]["uses"].as_i64().unwrap()
}

#[tokio::test]
async fn a_taken_address_costs_no_invite_and_the_count_does_not_tell() {
    let app = TestApp::with(&SETTINGS).await;
    assert_eq!(sign_up(&app, "mira", "mira@example.org", &invite(&app, "").await).await, 202);
    assert_eq!(uses(&app).await, 0);
    app.verify("mira@example.org").await;
    assert_eq!(uses(&app).await, 1);

    let code = invite(&app, "").await;
    assert_eq!(sign_up(&app, "noor", "mira@example.org", &code).await, 202);
    assert_eq!(uses(&app).await, 0);
    assert_eq!(sign_up(&app, "omar", "omar@example.org", &code).await, 202);
    app.stranger().reset_password(&app.reset_token("omar@example.org").await, NEW_PASSWORD).await.is(204);
    app.stranger().log_in("omar", NEW_PASSWORD).await.is(200);
    assert_eq!(uses(&app).await, 1);
    assert_eq!(sign_up(&app, "vega", "vega@example.org", &code).await, 403);
}

#[tokio::test]
async fn one_use_admits_one_and_the_others_get_in_with_another_invite() {
    let app = TestApp::with(&SETTINGS).await;
    let code = invite(&app, "").await;
    let names = ["mira", "noor", "omar"];
    for name in names {
        assert_eq!(sign_up(&app, name, &format!("{name}@example.org"), &code).await, 202);
    }
    for name in names {
        app.verify(&format!("{name}@example.org")).await;
    }
    app.client_of("mira").await;
    let log_in = |invite: &str| {
        app.stranger().post("/auth/login", json!({"username": "noor", "password": PASSWORD, "invite": invite}))
    };
    app.stranger().log_in("noor", PASSWORD).await.is_error(403, "invalid_invite");
    log_in(&code).await.is_error(403, "invalid_invite");

    let (second, browser) = (invite(&app, "--uses 2").await, app.browser());
    log_in(&second).await.is(200);
    let page = browser.follow(&browser.log_in_on_page("omar", PASSWORD).await.leads_to("/login/invite")).await;
    let page = browser.fill(&page, "/login/invite", &[("invite", &code)]).await.marks("invite");
    browser.fill(&page, "/login/invite", &[("invite", &second)]).await.leads_to("/dashboard");
    assert_eq!(uses(&app).await, 2);
}

#[tokio::test]
async fn who_signed_up_in_time_may_verify_after_the_invite_has_expired() {
    let app = TestApp::with(&SETTINGS).await;
    let code = invite(&app, "--for 1h").await;
    assert_eq!(sign_up(&app, "mira", "mira@example.org", &code).await, 202);
    app.db.execute("UPDATE invites SET expires_at = 1").await;
    app.run("sessions cleanup").await.succeeds();
    app.verify("mira@example.org").await;
    app.client_of("mira").await;
}

#[tokio::test]
async fn an_invite_is_still_spent_once_if_verification_is_no_longer_required() {
    let app = TestApp::with(&SETTINGS).await;
    let code = invite(&app, "").await;
    for name in ["mira", "noor"] {
        assert_eq!(sign_up(&app, name, &format!("{name}@example.org"), &code).await, 202);
    }
    let app = app.restart(&[("GWAR_REQUIRE_VERIFIED_EMAIL", "")]).await;
    app.client_of("mira").await;
    app.stranger().log_in("noor", PASSWORD).await.is_error(403, "invalid_invite");
    app.restart(&[("GWAR_REGISTRATION", "")]).await.client_of("noor").await;
}
