//! Signing in with a mailed code.

use std::time::Instant;

use futures_util::future::join_all;
use serde_json::json;

use crate::support::{Actor, Authenticator, DAY, MINUTE, NEW_PASSWORD, PASSWORD, Request, TestApp, Text, count};

const MIRA: &str = "mira@example.org";
const ON: (&str, &str) = ("GWAR_CODE_LOGIN", "true");
const LIMITED: [(&str, &str); 2] = [ON, ("GWAR_RATE_LIMITS", "on")];
const SUBJECT: &str = "sign-in code";

impl Actor {
    fn ask_for_code(&self, email: &str) -> Request {
        self.post("/auth/login/code", json!({"email": email}))
    }

    fn give_code(&self, email: &str, code: &str) -> Request {
        self.post("/auth/login/code/verify", json!({"email": email, "code": code}))
    }
}

async fn code(app: &TestApp) -> String {
    app.stranger().ask_for_code(MIRA).await.is(202);
    app.mail.next(MIRA, SUBJECT).await.code()
}

#[tokio::test]
async fn it_shows_nothing_until_it_is_switched_on() {
    let app = TestApp::start().await;
    assert!(!app.browser().open("/login").await.body.contains("/login/code"));
    for route in ["/login/code", "/login/code/verify"] {
        app.browser().open(route).await.is(404);
        app.browser().submit(route, &[("email", MIRA)]).await.is(404);
        app.stranger().post(&format!("/auth{route}"), json!({})).await.is_error(404, "not_found");
    }
}

#[tokio::test]
async fn a_code_works_once_for_ten_minutes_and_a_new_one_voids_no_other() {
    let app = TestApp::with(&[ON]).await;
    let (mira, game) = (app.verified_player("mira").await, app.stranger());
    app.verified_player("zed").await;
    let [first, second, third] = [code(&app).await, code(&app).await, code(&app).await];
    assert_eq!(first.len(), 8);
    assert!(!app.db.dump().await.concat().contains(&first));
    game.give_code("zed@example.org", &first).await.is_error(401, "invalid_code");
    let both = join_all([(); 2].map(|()| game.give_code(MIRA, &first).into_future())).await;
    assert_eq!((count(&both, 200), count(&both, 401)), (1, 1));
    app.advance(9 * MINUTE);
    let spaced = format!(" {} {}", &second[..4], &second[4..]);
    assert_eq!(game.give_code(" Mira@Example.org", &spaced).await.is(200).json()["user"]["id"], mira.id.as_str());
    app.advance(MINUTE);
    game.give_code(MIRA, &third).await.is_error(401, "invalid_code");
}

#[tokio::test]
async fn the_page_leads_from_the_address_to_the_code_and_on_to_next() {
    let app = TestApp::with(&[ON]).await;
    app.verified_player("mira").await;
    let browser = app.browser();
    assert!(browser.open("/login?next=/device").await.links().contains(&"/login/code?next=%2Fdevice".to_owned()));
    browser.open("/login/code/verify").await.leads_to("/login/code");
    let form = browser.open("/login/code?next=/device").await;
    browser.fill(&form, "/login/code", &[("email", "mira")]).await.marks("email");
    let page = browser.follow(&browser.fill(&form, "/login/code", &[("email", MIRA)]).await).await.says(MIRA);
    let code = app.mail.next(MIRA, SUBJECT).await.code();
    let page = browser.fill(&page, "/verify", &[("code", "1")]).await.marks("code");
    browser.on_site("https://elsewhere.example").fill(&page, "/verify", &[("code", &code)]).await.is(403);
    browser.fill(&page, "/verify", &[("code", &code)]).await.leads_to("/device");
}

#[tokio::test]
async fn known_unverified_and_unknown_addresses_answer_alike_and_close_alike() {
    let app = TestApp::with(&[ON]).await;
    let (mira, game) = (app.verified_player("mira").await, app.stranger());
    app.player("tess").await;
    let mut stories = Vec::new();
    for email in [MIRA, "tess@example.org", "nobody@example.org"] {
        let mut story = Vec::new();
        for request in
            [game.ask_for_code(email)].into_iter().chain([(); 11].map(|()| game.give_code(email, "00000000")))
        {
            let started = Instant::now();
            let reply = request.await;
            // The floor that hides the work, which no fast machine can undercut.
            assert!(started.elapsed().as_millis() >= 100);
            story.push((reply.status, reply.body));
        }
        stories.push(story);
    }
    assert!(stories[0] == stories[1] && stories[0] == stories[2], "{stories:?}");
    assert_eq!([0, 10, 11].map(|step| stories[0][step].0), [202, 401, 429]);
    assert_eq!(app.mail.count("tess@example.org", SUBJECT).await + app.mail.count("nobody@example.org", "").await, 0);

    app.mail.next(MIRA, SUBJECT).await;
    assert!(game.give_code(MIRA, &code(&app).await).await.is_error(429, "rate_limited").retry_after() > 23 * 3600);
    game.log_in(MIRA, PASSWORD).await.is(200);
    assert!(mira.is_signed_in().await);
    app.advance(DAY);
    game.give_code(MIRA, &code(&app).await).await.is(200);
}

#[tokio::test]
async fn neither_new_codes_nor_a_right_one_nor_haste_buys_a_guesser_more_tries() {
    let app = TestApp::with(&[ON]).await;
    app.verified_player("mira").await;
    let game = app.stranger();
    for _ in 0..4 {
        game.give_code(MIRA, "00000000").await.is(401);
    }
    game.give_code(MIRA, &code(&app).await).await.is(200);
    for _ in 0..12 {
        game.ask_for_code(MIRA).await.is(202);
    }
    assert_eq!(app.db.count("tokens WHERE purpose = 'login_code'").await, 10);
    let guesses =
        join_all((0..20).map(|n| game.via(&format!("198.51.100.{n}")).give_code(MIRA, "00000000").into_future())).await;
    assert_eq!((count(&guesses, 401), count(&guesses, 429)), (6, 14));
    app.run("user unlock mira").await.succeeds();
    game.give_code(MIRA, &app.mail.next(MIRA, SUBJECT).await.code()).await.is(200);
}

#[tokio::test]
async fn a_stranger_who_asks_for_codes_neither_floods_the_inbox_nor_leaves_the_player_without_one() {
    let app = TestApp::with(&LIMITED).await;
    app.verified_player("mira").await;
    let (game, stranger) = (app.stranger(), app.stranger().via("198.51.100.1"));
    let codes = [code(&app).await, code(&app).await, code(&app).await];
    for _ in 0..5 {
        stranger.ask_for_code(MIRA).await.is(202);
    }
    assert_eq!(app.mail.count(MIRA, SUBJECT).await, 3);
    game.give_code(MIRA, &codes[0]).await.is(200);

    app.advance(10 * MINUTE);
    for _ in 0..5 {
        stranger.ask_for_code(MIRA).await.is(202);
    }
    assert_eq!(app.mail.count(MIRA, SUBJECT).await, 4);
    game.give_code(MIRA, &codes[2]).await.is(401);
    let grant = game.give_code(MIRA, &app.mail.next(MIRA, SUBJECT).await.code()).await.is(200).json();
    code(&app).await;
    app.client(&grant.text("token")).post("/auth/logout-all", json!({})).await.is(204);
    game.give_code(MIRA, &code(&app).await).await.is(200);
}

#[tokio::test]
async fn wrong_codes_from_before_an_address_was_verified_do_not_count() {
    let app = TestApp::with(&[ON, ("GWAR_LOGIN_CODE_TRIES", "1")]).await;
    app.player("mira").await;
    for status in [401, 429] {
        app.stranger().give_code(MIRA, "00000000").await.is(status);
    }
    app.verify(MIRA).await;
    app.stranger().give_code(MIRA, &code(&app).await).await.is(200);
}

#[tokio::test]
async fn a_second_factor_a_ban_and_a_deletion_still_stand() {
    let app = TestApp::with(&[ON]).await;
    let (mira, game) = (app.verified_player("mira").await, app.stranger());
    let authenticator = Authenticator::enrol(&app, &mira).await;
    let paused = game.give_code(MIRA, &code(&app).await).await.is(200).json();
    assert!(paused["requires_2fa"] == true && paused["token"].is_null());
    game.answer(&paused.text("challenge"), &authenticator.next_code()).await.is(200);

    app.run("user reset-2fa mira").await.succeeds();
    app.run("user ban mira --reason cheating").await.succeeds();
    game.give_code(MIRA, &code(&app).await).await.is_error(403, "banned");
    app.run("user unban mira").await.succeeds();
    app.run("user delete mira").await.succeeds();
    game.give_code(MIRA, &code(&app).await).await.is_error(403, "account_deleted");
    let restore = json!({"email": MIRA, "code": code(&app).await, "restore": true});
    game.post("/auth/login/code/verify", restore).await.is(200);
}

#[tokio::test]
async fn a_reset_and_a_new_address_end_the_codes() {
    let app = TestApp::with(&[ON]).await;
    app.verified_player("mira").await;
    let (game, before_reset) = (app.stranger(), code(&app).await);
    game.reset_password(&app.reset_token(MIRA).await, NEW_PASSWORD).await.is(204);
    game.give_code(MIRA, &before_reset).await.is(401);

    let mira = app.client(&game.log_in("mira", NEW_PASSWORD).await.json().text("token"));
    let before_change = code(&app).await;
    for email in ["new@example.org", MIRA] {
        mira.post("/auth/change-email", json!({"email": email})).await.is(202);
        let token = app.mail.next(email, "verify-email?token=").await.token();
        game.post("/auth/verify-email", json!({"token": token})).await.is(200);
        game.give_code(email, &before_change).await.is(401);
    }
}

#[tokio::test]
async fn it_is_no_way_round_an_invite_that_is_owed() {
    let app = TestApp::with(&[ON, ("GWAR_REGISTRATION", "invite"), ("GWAR_REQUIRE_VERIFIED_EMAIL", "true")]).await;
    let invite = app.run("invite create --json").await.json().text("code");
    app.stranger().post("/auth/register", json!({"email": MIRA, "password": PASSWORD, "invite": invite})).await.is(202);
    app.db.execute("UPDATE invites SET uses = max_uses").await;
    app.verify(MIRA).await;
    app.stranger().give_code(MIRA, &code(&app).await).await.is_error(403, "invalid_invite");
}

#[tokio::test]
async fn it_counts_as_a_way_in_when_the_last_provider_is_unlinked() {
    for (switch, status) in [("false", 409), ("true", 204)] {
        let (app, provider) = crate::providers::site("github", &[("GWAR_CODE_LOGIN", switch)]).await;
        let browser = app.browser();
        provider.sign_up(&browser, "pia").await;
        browser.delete("/user/providers/github").await.is(status);
    }
}
