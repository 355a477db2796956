//! The rules for failed logins: a guesser gets nowhere, and locks nobody out.

use futures_util::future::join_all;
use serde_json::json;

use crate::support::{Actor, MINUTE, NEW_PASSWORD, PASSWORD, SECOND, TestApp, count};

async fn fail(guesser: &Actor, name: &str, times: usize) {
    for _ in 0..times {
        guesser.log_in(name, "wrong").await.is_error(401, "invalid_credentials");
    }
}

/// Ten failures, each from another address.
async fn lock(app: &TestApp, name: &str) {
    for host in 1..=10 {
        fail(&app.stranger().via(&format!("203.0.113.{host}")), name, 1).await;
    }
    app.stranger().log_in(name, PASSWORD).await.is_error(429, "account_locked");
}

#[tokio::test]
async fn five_failures_make_one_address_wait_longer_each_time() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let guesser = app.stranger().via("203.0.113.7");
    for name in ["mira", "nobody"] {
        fail(&guesser, name, 4).await;
        for minutes in [1, 2, 4, 8, 15, 15] {
            fail(&guesser, name, 1).await;
            let wait = guesser.log_in(name, PASSWORD).await.retry_after();
            assert!((minutes * 60 - 30..=minutes * 60).contains(&wait), "{name}: {wait} s for {minutes} min");
            app.advance(u32::try_from(wait + 1).unwrap() * SECOND);
        }
    }
    guesser.log_in("mira", PASSWORD).await.is(200);
}

#[tokio::test]
async fn the_wait_binds_one_identifier_at_one_address_across_doors_nodes_and_restarts() {
    let app = TestApp::start().await;
    app.player("mira").await;
    app.player("noor").await;
    let guesser = app.stranger().via("203.0.113.7");
    fail(&guesser, "mira", 3).await;
    fail(&guesser.at(&app.second_node().await), " MIRA ", 2).await;

    let app = app.restart(&[]).await;
    guesser.at(&app).log_in("mira", PASSWORD).await.is_error(429, "rate_limited");
    let page = app.browser().via("203.0.113.7").log_in_on_page("mira", PASSWORD).await;
    assert!(page.retry_after() <= 60 && (page.mentions("minute") || page.mentions("second")));
    guesser.at(&app).log_in("noor", PASSWORD).await.is(200);
    app.client_of("mira").await;
}

#[tokio::test]
async fn success_clears_the_counts() {
    let app = TestApp::start().await;
    app.player("mira").await;
    for _ in 0..3 {
        fail(&app.stranger(), "mira", 4).await;
        app.client_of("mira").await;
    }
}

#[tokio::test]
async fn ten_failures_from_anywhere_lock_for_15_minutes_whether_or_not_the_account_exists() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    lock(&app, "nobody").await;
    lock(&app, "mira").await;
    assert!(mira.is_signed_in().await);

    app.advance(13 * MINUTE);
    app.stranger().log_in("mira", PASSWORD).await.is_error(429, "account_locked");
    app.advance(3 * MINUTE);
    app.client_of("mira").await;
}

#[tokio::test]
async fn the_name_and_the_address_of_an_account_share_one_count() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    fail(&app.stranger().via("203.0.113.1"), "mira", 5).await;
    fail(&app.stranger().via("203.0.113.2"), &mira.email, 5).await;
    app.stranger().log_in("mira", PASSWORD).await.is_error(429, "account_locked");
}

#[tokio::test]
async fn a_browser_that_has_signed_in_before_passes_the_lock_on_a_count_of_its_own() {
    let app = TestApp::start().await;
    app.player("mira").await;
    app.player("noor").await;
    let (own, noors) = (app.browser_of("mira").await, app.browser_of("noor").await);
    own.submit("/logout", &[]).await.is(303);
    lock(&app, "mira").await;

    noors.log_in_on_page("mira", PASSWORD).await.is(429);
    own.log_in_on_page("mira", PASSWORD).await.leads_to("/dashboard");

    for host in 1..=10 {
        own.via(&format!("198.51.100.{host}")).log_in_on_page("mira", "wrong").await;
    }
    own.log_in_on_page("mira", PASSWORD).await.is(429);
}

#[tokio::test]
async fn a_reset_or_an_operator_clears_a_lock_at_once() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let forgetful = app.stranger().via("198.51.100.1");
    let lock_out = async || {
        fail(&forgetful, "mira", 5).await;
        fail(&app.stranger().via("198.51.100.2"), &mira.email, 5).await;
        forgetful.log_in("mira", PASSWORD).await.is(429);
    };

    lock_out().await;
    app.run("user unlock mira").await.succeeds();
    forgetful.log_in("mira", PASSWORD).await.is(200);

    lock_out().await;
    forgetful.reset_password(&app.reset_token(&mira.email).await, NEW_PASSWORD).await.is(204);
    forgetful.log_in("mira", NEW_PASSWORD).await.is(200);
}

#[tokio::test]
async fn of_fifty_guesses_at_once_no_more_than_the_limit_are_checked() {
    let app = TestApp::start().await;
    for (name, addresses, limit) in [("mira", 1, 5), ("noor", 50, 10)] {
        app.player(name).await;
        let guess = |n| app.stranger().via(&format!("203.0.113.{}", n % addresses)).log_in(name, "wrong");
        let replies = join_all((0..50).map(|n| guess(n).into_future())).await;
        assert_eq!((count(&replies, 401), count(&replies, 429)), (limit, 50 - limit));
    }
}

#[tokio::test]
async fn a_wrong_current_password_counts_as_a_failed_login() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let change = |current| {
        mira.post("/auth/change-password", json!({"current_password": current, "new_password": NEW_PASSWORD}))
    };
    for _ in 0..5 {
        change("wrong").await.is(403);
    }
    change(PASSWORD).await.is(429);
    app.stranger().log_in("mira", PASSWORD).await.is(429);
}

#[tokio::test]
async fn an_ipv6_network_counts_as_one_address() {
    let app = TestApp::start().await;
    app.player("mira").await;
    for host in 1..=5 {
        fail(&app.stranger().via(&format!("2001:db8:0:1::{host}")), "mira", 1).await;
    }
    app.stranger().via("2001:db8:0:1::6").log_in("mira", PASSWORD).await.is_error(429, "rate_limited");
    app.stranger().via("2001:db8:0:2::1").log_in("mira", PASSWORD).await.is(200);
}

#[tokio::test]
async fn a_locked_out_player_is_offered_a_reset_on_the_page_and_then_logs_in_at_once() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    lock(&app, "mira").await;
    let browser = app.browser();
    let page = browser.log_in_on_page("mira", PASSWORD).await.is(429).says("15 minutes");
    assert!(page.links().iter().any(|link| link.starts_with("/forgot-password")), "{page:?}");

    let token = app.reset_token(&mira.email).await;
    let typed = [("token", &*token), ("password", NEW_PASSWORD), ("confirm_password", NEW_PASSWORD)];
    browser.submit("/reset-password", &typed).await.leads_to("/login");
    browser.log_in_on_page("mira", NEW_PASSWORD).await.leads_to("/dashboard");
}
