//! A player's own profile, password and activity, and the rule of the recent sign-in.

use reqwest::Method;
use serde_json::json;

use crate::support::{DAY, MINUTE, NEW_PASSWORD, PASSWORD, TestApp, Text, eventually};

#[tokio::test]
async fn a_player_changes_names_under_the_rules_of_sign_up() {
    let app = TestApp::start().await;
    let (mira, _noor) = (app.player("mira").await, app.player("noor").await);
    let change = |body| mira.patch("/user/profile", body);
    change(json!({"username": "NOOR", "display_name": "Half done"})).await.is_error(409, "username_taken");
    change(json!({"username": "admin"})).await.is_invalid("username");
    change(json!({"display_name": "x"})).await.is_invalid("display_name");
    assert_eq!(mira.me().await["display_name"], "mira");

    change(json!({"username": "MIRA"})).await.is(200);
    change(json!({"display_name": "Captain Mira"})).await.is(200);
    let user = change(json!({"username": "vega"})).await.is(200).json();
    assert_eq!((user.text("id"), user.text("display_name")), (mira.id.clone(), "Captain Mira".into()));
    assert_eq!(change(json!({"display_name": ""})).await.is(200).json()["display_name"], "vega");

    app.client_of("vega").await;
    app.stranger().log_in("mira", PASSWORD).await.is(401);
}

#[tokio::test]
async fn the_profile_page_saves_and_shows_text_as_text() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    let save =
        |username| browser.submit("/settings/profile", &[("username", username), ("display_name", "<i>Mira</i> & co")]);
    assert_eq!(save("?").await.marks("username").input("display_name", "value"), "<i>Mira</i> & co");
    save("mira").await.leads_to("/settings/profile");
    assert!(!browser.open("/dashboard").await.says("<i>Mira</i> & co").body.contains("<i>Mira"));
}

#[tokio::test]
async fn opting_in_to_contributor_goes_one_way_and_never_demotes_an_admin() {
    let app = TestApp::start().await;
    for (player, role) in [(app.player("mira").await, "contributor"), (app.admin("noor").await, "admin")] {
        for wish in [true, false] {
            player.patch("/user/profile", json!({"contributor_opt_in": wish})).await.is(200);
            assert_eq!(player.me().await["role"], role);
        }
    }
}

#[tokio::test]
async fn changing_the_password_needs_the_current_one_and_ends_other_sessions() {
    let app = TestApp::start().await;
    let mira = app.verified_player("mira").await;
    let other = app.browser_of("mira").await;
    let change =
        |current, new| mira.post("/auth/change-password", json!({"current_password": current, "new_password": new}));
    change("wrong", NEW_PASSWORD).await.is_error(403, "incorrect_password");
    change(PASSWORD, PASSWORD).await.is_invalid("new_password");
    change(PASSWORD, "password").await.is_invalid("new_password");
    let without_current = mira.post("/auth/change-password", json!({"new_password": NEW_PASSWORD})).await;
    assert!(matches!(without_current.status, 403 | 422));
    assert!(other.is_signed_in().await);

    change(PASSWORD, NEW_PASSWORD).await.is(204);
    assert!(mira.is_signed_in().await && !other.is_signed_in().await);
    app.stranger().log_in("mira", NEW_PASSWORD).await.is(200);
    app.mail.next(&mira.email, "password was changed").await;
}

#[tokio::test]
async fn the_well_known_address_leads_to_a_form_that_changes_the_password() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    let redirect = browser.open("/.well-known/change-password").await.leads_to("/settings/security");
    let page = browser.follow(&redirect).await.is(200);
    let change = |current, again| {
        let typed = [("current_password", current), ("new_password", NEW_PASSWORD), ("confirm_password", again)];
        browser.fill(&page, "/settings/security/password", &typed)
    };
    change("wrong", NEW_PASSWORD).await.marks("current_password");
    change(PASSWORD, "typo").await.marks("confirm_password");
    change(PASSWORD, NEW_PASSWORD).await.is(303);
    app.stranger().log_in("mira", NEW_PASSWORD).await.is(200);
}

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

#[tokio::test]
async fn players_see_their_own_activity_for_180_days() {
    let app = TestApp::with(&[("GWAR_SESSION_CLEANUP_INTERVAL", "1")]).await;
    let (mira, noor) = (app.player("mira").await, app.player("noor").await);
    app.stranger().via("203.0.113.7").log_in("mira", "wrong").await.is(401);
    app.stranger().via("203.0.113.8").log_in("mira", PASSWORD).await.is(200);
    mira.get("/user/activity").await.is(200).says("203.0.113.7").says("203.0.113.8");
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
async fn the_dashboard_tells_who_i_am_and_what_would_make_the_account_safer() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let browser = app.browser_of("mira").await;
    mira.patch("/user/profile", json!({"display_name": "Captain Vega", "contributor_opt_in": true})).await.is(200);
    let page = browser.open("/dashboard").await.is(200);
    for words in ["Captain Vega", "mira", "contributor", "member since", "last login", "bank slots", "verify"] {
        assert!(page.mentions(words), "no {words:?} in {page:?}");
    }
    assert!(page.links().contains(&"/settings/2fa".to_owned()));
}

#[tokio::test]
async fn a_new_password_cancels_a_change_of_address_and_the_page_says_so() {
    let app = TestApp::start().await;
    let mira = app.verified_player("mira").await;
    mira.post("/auth/change-email", json!({"email": "new@example.org"})).await.is(202);
    let token = app.mail.next("new@example.org", "?token=").await.token();

    let browser = app.browser_of("mira").await;
    let typed = [("current_password", PASSWORD), ("new_password", NEW_PASSWORD), ("confirm_password", NEW_PASSWORD)];
    browser.follow(&browser.submit("/settings/security/password", &typed).await).await.says("cancelled");
    app.stranger().post("/auth/verify-email", json!({"token": token})).await.is(400);
}
