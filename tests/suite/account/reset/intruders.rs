//! A recovery leaves an intruder no way back that its player cannot see.

use serde_json::json;

use crate::providers::site;
use crate::support::{Actor, Authenticator, Console, MINUTE, NEW_PASSWORD, PASSWORD, Passkey, TestApp, Text};

const THIEF: &str = "thief@example.org";

#[tokio::test]
async fn a_link_from_an_operator_ends_the_first_address_that_an_intruder_asked_for() {
    let (app, steam) = site("steam", &[]).await;
    let stolen = app.browser();
    steam.sign_up(&stolen, "pia").await;
    stolen.post("/auth/change-email", json!({"email": THIEF})).await.is(202);
    let mail = app.mail.next(THIEF, "/verify-email").await;
    let console = Console::switch_on(&app, "couch").await;
    console.decide(&stolen, "approve").await;

    app.stranger().reset_password(&app.operators_reset_token("pia").await, NEW_PASSWORD).await.is(204);
    for proof in [json!({"token": mail.token()}), json!({"email": THIEF, "code": mail.code()})] {
        app.stranger().post("/auth/verify-email", proof).await.is(400);
    }
    app.stranger().post("/auth/resend-verification", json!({"email": THIEF})).await.is(202);
    assert_eq!(app.mail.count(THIEF, "").await, 1);
    console.poll(&app).await.is(400);
}

#[tokio::test]
async fn a_changed_password_ends_a_first_address_too_but_a_first_password_does_not() {
    let (app, steam) = site("steam", &[]).await;
    let pia = app.browser();
    steam.sign_up(&pia, "pia").await;
    pia.post("/auth/change-email", json!({"email": THIEF})).await.is(202);
    pia.post("/auth/change-password", json!({"new_password": PASSWORD})).await.is(204);
    assert_eq!(pia.get("/user/export").await.json()["pending_email"], THIEF);

    let token = app.mail.next(THIEF, "/verify-email").await.token();
    pia.post("/auth/change-password", json!({"current_password": PASSWORD, "new_password": NEW_PASSWORD}))
        .await
        .is(204);
    app.stranger().post("/auth/verify-email", json!({"token": token})).await.is(400);
}

#[tokio::test]
async fn after_a_reset_the_player_is_shown_the_other_ways_in_and_removing_one_ends_its_sessions() {
    let (app, discord) = site("discord", &[]).await;
    let mira = app.verified_player("mira").await;
    discord.link(&app.browser_of("mira").await).await.is(303);
    let mut passkey = Passkey::enrol(&app, &mira).await;

    let browser = app.browser();
    let page = browser.open(&format!("/reset-password?token={}", app.reset_token(&mira.email).await)).await;
    let typed = [("password", NEW_PASSWORD), ("confirm_password", NEW_PASSWORD)];
    let done = browser.fill(&page, "/reset-password", &typed).await.leads_to("/login");
    let login = browser.follow(&done).await.says("Discord").says("a passkey");
    let mail = app.mail.next(&mira.email, "password was reset").await;
    assert!(mail.text.contains("Discord; a passkey"), "{}", mail.text);

    let intruder = app.browser();
    discord.sign_in(&intruder).await.leads_to("/dashboard");
    let by_passkey = app.client(passkey.log_in(&app.stranger()).await.json()["token"].as_str().unwrap());
    let signed_in = browser.fill(&login, "/login", &[("username", "mira"), ("password", NEW_PASSWORD)]).await;
    let security = browser.follow(&signed_in.leads_to("/settings/security")).await;
    browser.fill(&security, "/discord/unlink", &[]).await.is(303);
    assert!(!intruder.is_signed_in().await && by_passkey.is_signed_in().await);
    browser.fill(&security, "/remove", &[]).await.is(303);
    assert!(!by_passkey.is_signed_in().await && browser.is_signed_in().await);
}

#[tokio::test]
async fn a_link_from_an_operator_also_shows_where_reset_mail_goes() {
    let app = TestApp::start().await;
    let mira = app.verified_player("mira").await;
    let (browser, token) = (app.browser(), app.operators_reset_token("mira").await);
    let fields = [("token", token.as_str()), ("password", NEW_PASSWORD), ("confirm_password", NEW_PASSWORD)];
    browser.follow(&browser.submit("/reset-password", &fields).await).await.says(&mira.email);
}

#[tokio::test]
async fn each_notice_advises_what_would_undo_its_change() {
    let (app, discord) = site("discord", &[]).await;
    let mira = app.verified_player("mira").await;
    discord.link(&app.browser_of("mira").await).await.is(303);
    Passkey::enrol(&app, &mira).await;
    Authenticator::enrol(&app, &mira).await;
    app.run("user reset-2fa mira").await.succeeds();
    for (notice, advice) in [
        ("provider was linked", "remove it"),
        ("passkey was added", "remove it"),
        ("authentication is on", "contact the game's team"),
        ("authentication is off", "contact the game's team"),
    ] {
        let text = app.mail.next(&mira.email, notice).await.text;
        assert!(text.contains(advice) && !text.contains("reset"), "{text}");
    }
}

#[tokio::test]
async fn a_reset_makes_its_own_browser_known_and_forgets_the_others() {
    let app = TestApp::with(&[("GWAR_FAILURES_BEFORE_LOCK", "2")]).await;
    let mira = app.verified_player("mira").await;
    let (earlier, browser, token) = (app.browser_of("mira").await, app.browser(), app.reset_token(&mira.email).await);
    let fields = [("token", token.as_str()), ("password", NEW_PASSWORD), ("confirm_password", NEW_PASSWORD)];
    browser.submit("/reset-password", &fields).await.is(303);
    for _ in 0..2 {
        app.stranger().via("203.0.113.9").log_in("mira", "a guess").await.is(401);
    }
    earlier.log_in_on_page("mira", NEW_PASSWORD).await.is(429);
    browser.log_in_on_page("mira", NEW_PASSWORD).await.leads_to("/dashboard");
}

#[tokio::test]
async fn removing_a_way_in_ends_the_address_and_the_console_that_were_asked_for_through_it() {
    for way in ["/discord/unlink", "/remove"] {
        let (app, discord) = site("discord", &[]).await;
        let mira = app.verified_player("mira").await;
        let (owner, intruder) = (app.browser_of("mira").await, app.browser());
        discord.link(&owner).await.is(303);
        Passkey::enrol(&app, &mira).await;
        discord.sign_in(&intruder).await.leads_to("/dashboard");
        intruder.post("/auth/change-email", json!({"email": THIEF})).await.is(202);
        let token = app.mail.next(THIEF, "/verify-email").await.token();
        let console = Console::switch_on(&app, "couch").await;
        console.decide(&intruder, "approve").await;

        owner.fill(&owner.open("/settings/security").await, way, &[]).await.is(303);
        app.stranger().post("/auth/verify-email", json!({"token": token})).await.is(400);
        console.poll(&app).await.is(400);
    }
}

#[tokio::test]
async fn removing_a_way_in_keeps_the_address_that_the_same_session_asked_for() {
    let (app, discord) = site("discord", &[]).await;
    app.verified_player("mira").await;
    let mira = app.browser_of("mira").await;
    discord.link(&mira).await.is(303);
    mira.post("/auth/change-email", json!({"email": "new@example.org"})).await.is(202);
    mira.fill(&mira.open("/settings/security").await, "/discord/unlink", &[]).await.is(303);
    app.verify("new@example.org").await;
    assert_eq!(mira.me().await["email"], "new@example.org");
}

#[tokio::test]
async fn a_first_password_ends_the_first_address_that_another_session_asked_for() {
    let (app, steam) = site("steam", &[]).await;
    let (pia, intruder) = (app.browser(), app.browser());
    steam.sign_up(&pia, "pia").await;
    steam.sign_in(&intruder).await.leads_to("/dashboard");
    intruder.post("/auth/change-email", json!({"email": THIEF})).await.is(202);
    let token = app.mail.next(THIEF, "/verify-email").await.token();
    pia.post("/auth/change-password", json!({"new_password": PASSWORD})).await.is(204);
    app.stranger().post("/auth/verify-email", json!({"token": token})).await.is(400);
}

#[tokio::test]
async fn a_reset_ends_the_key_of_a_guest_who_waits_for_verification() {
    let app = TestApp::with(&[("GWAR_GUESTS", "true"), ("GWAR_REQUIRE_VERIFIED_EMAIL", "true")]).await;
    let grant = app.stranger().post("/auth/guest", json!({})).await.json();
    let upgrade = json!({"username": "mira", "email": "mira@example.org", "password": PASSWORD});
    app.client(&grant.text("token")).post("/auth/guest/upgrade", upgrade).await.is(200);
    app.stranger().reset_password(&app.operators_reset_token("mira").await, NEW_PASSWORD).await.is(204);
    app.stranger().post("/auth/guest", json!({"guest_key": grant["guest_key"]})).await.is(401);

    let owner = app.browser();
    owner.log_in_on_page("mira", NEW_PASSWORD).await;
    owner.submit("/login/email", &[("email", "right@example.org")]).await.is(303);
    app.verify("right@example.org").await;
    owner.log_in_on_page("mira", NEW_PASSWORD).await.leads_to("/dashboard");
}

#[tokio::test]
async fn a_double_click_on_a_reset_shows_the_ways_left_and_a_used_link_does_no_more() {
    let (app, discord) = site("discord", &[]).await;
    let mira = app.verified_player("mira").await;
    discord.link(&app.browser_of("mira").await).await.is(303);
    let browser = app.browser();
    let page = browser.open(&format!("/reset-password?token={}", app.reset_token(&mira.email).await)).await;
    let send = |browser: &Actor, password| {
        browser.fill(&page, "/reset-password", &[("password", password), ("confirm_password", password)])
    };
    // The browser discards the first answer, with its cookies.
    send(&browser.snapshot(), NEW_PASSWORD).await.is(303);
    browser.follow(&send(&browser, NEW_PASSWORD).await.leads_to("/login")).await.says("Discord");

    send(&browser, PASSWORD).await.is(400);
    send(&app.browser(), NEW_PASSWORD).await.is(400);
    app.advance(MINUTE);
    send(&browser, NEW_PASSWORD).await.is(400);
    assert_eq!(app.mail.count(&mira.email, "password was reset").await, 1);
}
