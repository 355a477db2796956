//! A classroom behind one address: good sign-ins count against their accounts, and all else against the address.

use futures_util::future::join_all;
use serde_json::json;

use crate::providers::site;
use crate::support::{Actor, Authenticator, Console, MINUTE, PASSWORD, Passkey, TestApp, Text, count};

const SCHOOL: &str = "203.0.113.7";
const TIGHT: [(&str, &str); 5] = [
    ("GWAR_RATE_LIMITS", "on"),
    ("GWAR_GUESTS", "true"),
    ("GWAR_LIMIT_LOGIN", "3/min"),
    ("GWAR_LIMIT_GUEST", "3/min"),
    ("GWAR_LIMIT_CEREMONY", "2/min"),
];

fn pupil(app: &TestApp) -> Actor {
    app.stranger().via(SCHOOL)
}

#[tokio::test]
async fn a_class_logs_in_at_once_and_each_account_has_the_limit() {
    let app = TestApp::with(&TIGHT).await;
    let names: Vec<_> = (0..9).map(|seat| format!("pupil{seat}")).collect();
    for name in &names {
        app.player(name).await;
    }
    let replies = join_all(names.iter().map(async |name| pupil(&app).log_in(name, PASSWORD).await)).await;
    assert_eq!(count(&replies, 200), names.len());

    for (address, status) in [("198.51.100.1", 200), ("198.51.100.2", 200), ("198.51.100.3", 429), (SCHOOL, 429)] {
        app.stranger().via(address).log_in("pupil0", PASSWORD).await.is(status);
    }
    pupil(&app).log_in("pupil1", PASSWORD).await.is(200);
}

#[tokio::test]
async fn failures_count_against_the_address_however_many_come_at_once() {
    let app = TestApp::with(&TIGHT).await;
    app.player("mira").await;
    let replies =
        join_all((0..20).map(async |seat| pupil(&app).log_in(&format!("nobody{seat}"), "a guess").await)).await;
    assert_eq!((count(&replies, 401), count(&replies, 429)), (3, 17));
    pupil(&app).log_in("mira", PASSWORD).await.is(429);
    app.advance(MINUTE);
    pupil(&app).log_in("mira", PASSWORD).await.is(200);
}

#[tokio::test]
async fn old_guests_come_back_while_new_ones_and_unknown_keys_are_held_off() {
    let app = TestApp::with(&TIGHT).await;
    let guest = async |body| pupil(&app).post("/auth/guest", body).await;
    let mut keys = Vec::new();
    for _ in 0..2 {
        keys.push(json!({"guest_key": guest(json!({})).await.is(201).json()["guest_key"]}));
    }
    guest(json!({"guest_key": "unknown"})).await.is(401);
    for body in [json!({}), json!({"guest_key": "unknown"})] {
        guest(body).await.is(429);
    }
    for key in keys {
        for status in [200, 200, 200, 429] {
            guest(key.clone()).await.is(status);
        }
    }
}

#[tokio::test]
async fn no_other_good_way_in_costs_the_address_anything() {
    let (app, steam) = site("steam", &TIGHT).await;
    let mut passkeys = Vec::new();
    for seat in 0..4 {
        let (name, home) = (format!("pupil{seat}"), format!("198.51.100.{seat}"));
        steam.switch_to(seat + 1);
        let player = app.player(&name).await;
        steam.link(&app.browser_of(&name).await.via(&home)).await.is(303);
        passkeys.push(Passkey::enrol(&app, &player).await);
    }
    app.advance(MINUTE);
    let browser = app.browser().via(SCHOOL);
    for (seat, passkey) in (1..).zip(&mut passkeys) {
        steam.switch_to(seat);
        steam.sign_in(&app.browser().via(SCHOOL)).await.leads_to("/dashboard");
        let token = passkey.log_in(&pupil(&app)).await.is(200).json().text("token");
        let authenticator = Authenticator::enrol(&app, &app.client(&token)).await;
        let challenge = pupil(&app).challenge(&format!("pupil{}", seat - 1)).await;
        pupil(&app).answer(&challenge, &authenticator.recovery_codes[0]).await.is(200);
    }
    browser.register_on_page("teacher").await.is(303);
    for name in ["desk", "beamer", "couch"] {
        let console = Console::switch_on(&app, name).await;
        console.decide(&browser, "approve").await;
        console.poll_at_once(&app).await.is(200);
    }
}

#[tokio::test]
async fn every_kind_of_failure_counts_against_the_address() {
    let (app, _steam) = site("steam", &TIGHT).await;
    pupil(&app).answer("no challenge", "000000").await.is(401);
    pupil(&app).post("/auth/login/passkey", json!({"challenge": "none", "credential": {}})).await.is(422);
    app.browser().via(SCHOOL).open("/auth/steam/callback?state=none").await.is(400);
    app.browser().via(SCHOOL).open("/auth/steam/callback?state=none").await.is(429);
    pupil(&app).log_in("nobody", "a guess").await.is(429);
}

#[tokio::test]
async fn an_exempt_address_has_no_request_limits_but_still_the_rules_against_guessing() {
    let exempt = [("GWAR_LIMIT_EXEMPT", "203.0.113.0/28, 2001:db8::1"), ("GWAR_LIMIT_API", "2/min")];
    let app = TestApp::with(&[&TIGHT[..], &exempt].concat()).await;
    for (address, last) in [(SCHOOL, 201), ("2001:db8::1", 201), ("2001:db8::2", 429), ("203.0.113.16", 429)] {
        for status in [201, 201, 201, last] {
            app.stranger().via(address).post("/auth/guest", json!({})).await.is(status);
        }
    }
    let mira = app.player("mira").await.via(SCHOOL);
    for _ in 0..5 {
        mira.me().await;
        pupil(&app).log_in("mira", "a guess").await.is(401);
    }
    pupil(&app).log_in("mira", "a guess").await.is(429);
    app.with(&[("GWAR_LIMIT_EXEMPT", "school")]).run("check").await.fails_with("GWAR_LIMIT_EXEMPT");
}

#[tokio::test]
async fn right_passwords_past_an_accounts_limit_count_against_the_address_even_if_it_never_got_in() {
    let app = TestApp::with(&[&TIGHT[..], &[("GWAR_REQUIRE_VERIFIED_EMAIL", "true")]].concat()).await;
    app.stranger().register("mira").await.is(202);
    for status in [403, 403, 403, 429, 429, 429] {
        pupil(&app).log_in("mira", PASSWORD).await.is(status);
    }
    pupil(&app).log_in("nobody", "a guess").await.is(429);
}
