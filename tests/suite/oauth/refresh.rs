//! A refresh whose answer is lost can be tried again, and a copied token still ends the session.

use futures_util::future::join_all;

use crate::support::{MINUTE, TestApp, Text};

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

#[tokio::test]
async fn a_token_that_was_used_under_the_first_release_gets_no_retry() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let first = first_token(&app).await;
    trade(&app, &first).await;
    app.db.execute("UPDATE refresh_tokens SET parent_hash = NULL").await;
    let within_grace = trade(&app, &first).await;
    app.advance(MINUTE);
    ends_the_session(&app, &first, &within_grace).await;
}
