//! A refresh whose answer is lost can be tried again, and a copied token still ends the session.

use aws_lc_rs::digest::{SHA256, digest};
use futures_util::future::join_all;
use serde_json::json;

use crate::support::{Authenticator, MINUTE, PASSWORD, TestApp, Text};

async fn first_token(app: &TestApp) -> String {
    app.jwt_grant("mira").await.text("refresh_token")
}

async fn trade(app: &TestApp, token: &str) -> String {
    app.stranger().refresh(token).await.is(200).json().text("refresh_token")
}

async fn ends_the_session(app: &TestApp, copied: &str, latest: &str) {
    for token in [copied, latest] {
        app.stranger().refresh(token).await.is_error(401, "invalid_token");
    }
}

#[tokio::test]
async fn a_token_can_be_tried_again_until_one_that_it_yielded_is_used() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let first = first_token(&app).await;
    let mut latest = String::new();
    for _ in 0..3 {
        latest = trade(&app, &first).await;
        app.advance(MINUTE);
    }
    let latest = trade(&app, &latest).await;
    ends_the_session(&app, &first, &latest).await;
}

#[tokio::test]
async fn a_retry_kills_every_token_of_the_tries_before_it() {
    let app = TestApp::start().await;
    app.player("mira").await;
    for kept in 0..2 {
        let first = first_token(&app).await;
        let lost = [trade(&app, &first).await, trade(&app, &first).await];
        app.advance(MINUTE);
        let latest = trade(&app, &first).await;
        ends_the_session(&app, &lost[kept], &latest).await;
    }
}

#[tokio::test]
async fn a_retry_that_is_sent_twice_at_once_gives_two_working_pairs() {
    let app = TestApp::start().await;
    app.player("mira").await;
    for kept in 0..2 {
        let first = first_token(&app).await;
        trade(&app, &first).await;
        app.advance(MINUTE);
        let tokens = join_all([0, 1].map(|_| trade(&app, &first))).await;
        app.advance(MINUTE);
        trade(&app, &tokens[kept]).await;
    }
}

/// A session as it was stored before there were chains, with these rows: token, parent and seconds since its use.
async fn from_before_chains(rows: &[(&str, Option<&str>, Option<i64>)]) -> TestApp {
    let app = TestApp::start().await;
    app.player("mira").await;
    let hash = |token: &str| {
        let hex = hex::encode(digest(&SHA256, token.as_bytes()));
        if app.db.is_postgres() { format!("decode('{hex}', 'hex')") } else { format!("x'{hex}'") }
    };
    for (token, parent, used) in rows {
        let parent = parent.map_or("NULL".into(), hash);
        let used = used.map_or("NULL".into(), |ago| ((app.clock.unix_seconds() - ago) * 1000).to_string());
        let columns = "refresh_tokens (token_hash, session_id, parent_hash, used_at)";
        app.db
            .execute(&format!("INSERT INTO {columns} SELECT {}, id, {parent}, {used} FROM sessions", hash(token)))
            .await;
    }
    app
}

#[tokio::test]
async fn a_token_that_was_used_under_the_first_release_gets_no_retry() {
    let app = from_before_chains(&[("first", None, Some(0)), ("second", None, None)]).await;
    let within_grace = trade(&app, "first").await;
    app.advance(MINUTE);
    ends_the_session(&app, "first", &within_grace).await;
}

#[tokio::test]
async fn tokens_from_before_chains_keep_their_retry_and_are_known_when_copied() {
    for copied in ["first", "second", "lost"] {
        let app = from_before_chains(&[
            ("first", None, Some(7200)),
            ("twin", Some("first"), None),
            ("second", Some("first"), Some(3600)),
            ("lost", Some("second"), None),
        ])
        .await;
        let mut latest = trade(&app, "second").await;
        trade(&app, "twin").await;
        for _ in 0..3 {
            app.advance(MINUTE);
            latest = trade(&app, &latest).await;
        }
        ends_the_session(&app, copied, &latest).await;
    }
}

#[tokio::test]
async fn a_token_that_was_never_issued_ends_no_session() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let real = first_token(&app).await;
    for place in [0, 25, 35, 45] {
        let mut forged = real.clone();
        forged.replace_range(place..=place, if &real[place..=place] == "A" { "B" } else { "A" });
        app.stranger().refresh(&forged).await.is_error(401, "invalid_token");
    }
    trade(&app, &real).await;
}

#[tokio::test]
async fn a_token_ends_no_other_session_that_has_come_by_its_number() {
    let app = TestApp::start().await;
    let noor = app.player("noor").await;
    app.player("mira").await;
    let token = first_token(&app).await;
    let number = app.db.number("SELECT number FROM sessions WHERE refresh_chain IS NOT NULL").await;
    app.db.execute(&format!("DELETE FROM sessions WHERE number = {number}")).await;
    app.db.execute(&format!("UPDATE sessions SET number = {number} WHERE user_id = '{}'", noor.id)).await;
    app.stranger().refresh(&token).await.is_error(401, "invalid_token");
    assert_eq!(app.db.count(&format!("sessions WHERE number = {number}")).await, 1);
}

#[tokio::test]
async fn a_login_that_asks_for_a_jwt_only_with_its_second_factor_can_refresh() {
    let app = TestApp::start().await;
    let mut authenticator = Authenticator::enrol(&app, &*app.player("mira").await).await;
    let paused = app.stranger().log_in("mira", PASSWORD).await.is(200).json();
    let code = authenticator.recovery_codes.remove(0);
    let last_step = json!({"challenge": paused["challenge"], "code": code, "token_format": "jwt"});
    trade(&app, &app.stranger().post("/auth/login/2fa", last_step).await.is(200).json().text("refresh_token")).await;
}
