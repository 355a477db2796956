//! Getting back in after forgetting the password.

mod intruders;

use futures_util::future::join_all;
use reqwest::Method;
use serde_json::json;

use crate::support::{Authenticator, MINUTE, NEW_PASSWORD, PASSWORD, Passkey, TestApp, count};

const LINK: &str = "/reset-password?token=";

#[tokio::test]
async fn a_player_resets_the_password_through_the_pages() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let browser = app.browser();
    browser.submit("/forgot-password", &[("email", " MIRA@example.org ")]).await.is(303);
    let link = app.mail.next(&mira.email, LINK).await.link();
    for method in [Method::HEAD, Method::GET] {
        app.stranger().request(method, &link).await.is(200);
    }

    let mut page = browser.open(&link).await.is(200);
    for (field, password, again) in [("password", "password", "password"), ("confirm_password", NEW_PASSWORD, "typo")] {
        let typed = [("password", password), ("confirm_password", again)];
        page = browser.fill(&page, "/reset-password", &typed).await.marks(field);
    }
    let typed = [("password", NEW_PASSWORD), ("confirm_password", NEW_PASSWORD)];
    browser.fill(&page, "/reset-password", &typed).await.leads_to("/login");

    assert!(!mira.is_signed_in().await);
    app.stranger().log_in("mira", PASSWORD).await.is(401);
    let grant = app.stranger().log_in("mira", NEW_PASSWORD).await.is(200).json();
    assert_eq!(grant["user"]["email_verified"], true);
    browser.open(&link).await.is(400);
}

#[tokio::test]
async fn known_and_unknown_addresses_get_the_same_answer() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let mut answers = Vec::new();
    for email in ["mira@example.org", "nobody@example.org"] {
        let api = app.stranger().post("/auth/forgot-password", json!({"email": email})).await.is(202);
        let browser = app.browser();
        let page = browser.follow(&browser.submit("/forgot-password", &[("email", email)]).await).await;
        answers.push((api.body, page.is(200).text().replace(email, "")));
    }
    assert_eq!(answers[0], answers[1]);
    assert_eq!(app.mail.count("nobody@example.org", "").await, 0);
}

#[tokio::test]
async fn an_expired_cut_or_wrong_purpose_link_gets_a_calm_page_with_a_way_forward() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let verification = app.mail.next(&mira.email, "/verify-email?token=").await.token();
    let token = app.reset_token(&mira.email).await;
    app.advance(58 * MINUTE);
    app.stranger().reset_password(&token, "short").await.is_invalid("password");
    app.advance(3 * MINUTE);

    for (bad, code) in [(&*token, "expired_token"), (&token[..20], "invalid_token"), (&verification, "invalid_token")] {
        let page = app.browser().open(&format!("{LINK}{bad}")).await.is(400);
        assert!(page.links().contains(&"/forgot-password".to_owned()), "{page:?}");
        app.stranger().reset_password(bad, NEW_PASSWORD).await.is_error(400, code);
    }
    assert!(mira.is_signed_in().await);
}

#[tokio::test]
async fn of_twenty_uses_of_a_link_at_once_one_wins() {
    let app = TestApp::start().await;
    let token = app.reset_token(&app.player("mira").await.email).await;
    let password = |n| format!("{NEW_PASSWORD} {n}");
    let uses = (0..20).map(|n| app.stranger().reset_password(&token, &password(n)).into_future());
    let replies = join_all(uses).await;
    assert_eq!((count(&replies, 204), count(&replies, 400)), (1, 19));
    let winner = replies.iter().position(|reply| reply.status == 204).unwrap();
    app.stranger().log_in("mira", &password(winner)).await.is(200);
}

#[tokio::test]
async fn a_new_password_ends_links_sent_before_it() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let token = app.reset_token(&mira.email).await;
    let change = json!({"current_password": PASSWORD, "new_password": NEW_PASSWORD});
    mira.post("/auth/change-password", change).await.is(204);
    app.stranger().reset_password(&token, PASSWORD).await.is(400);
}

#[tokio::test]
async fn a_reset_cancels_a_change_of_address_that_an_intruder_began() {
    let app = TestApp::start().await;
    let mira = app.verified_player("mira").await;
    mira.post("/auth/change-email", json!({"email": "intruder@example.org"})).await.is(202);
    let pending = app.mail.next("intruder@example.org", "?token=").await.token();

    app.stranger().reset_password(&app.reset_token(&mira.email).await, NEW_PASSWORD).await.is(204);
    app.stranger().post("/auth/verify-email", json!({"token": pending})).await.is(400);
}

#[tokio::test]
async fn a_reset_neither_skips_nor_removes_totp() {
    let app = TestApp::start().await;
    let mira = app.verified_player("mira").await;
    let authenticator = Authenticator::enrol(&app, &mira).await;
    let token = app.reset_token(&mira.email).await;
    let page = app.browser().open(&format!("{LINK}{token}")).await.is(200);
    assert_eq!(page.input("code", "autocomplete"), "one-time-code");

    let reset = |code: String| {
        app.stranger().post("/auth/reset-password", json!({"token": token, "password": NEW_PASSWORD, "code": code}))
    };
    assert!(matches!(app.stranger().reset_password(&token, NEW_PASSWORD).await.status, 401 | 422));
    reset(authenticator.wrong_code()).await.is_error(401, "invalid_code");
    assert!(mira.is_signed_in().await);

    reset(authenticator.next_code()).await.is(204);
    assert_eq!(app.stranger().log_in("mira", NEW_PASSWORD).await.is(200).json()["requires_2fa"], true);
}

#[tokio::test]
async fn a_reset_drops_passkeys_only_if_the_address_had_never_been_verified() {
    let app = TestApp::start().await;
    for (player, status) in [(app.player("mira").await, 401), (app.verified_player("noor").await, 200)] {
        let mut passkey = Passkey::enrol(&app, &player).await;
        let token = app.reset_token(&player.email).await;
        app.stranger().reset_password(&token, NEW_PASSWORD).await.is(204);
        passkey.log_in(&app.stranger()).await.is(status);
    }
    app.mail.next("mira@example.org", "passkeys").await;
}

#[tokio::test]
async fn a_link_from_an_admin_resets_but_proves_no_address() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let mut passkey = Passkey::enrol(&app, &mira).await;
    let token = app.operators_reset_token(&mira.name).await;
    app.stranger().reset_password(&token, NEW_PASSWORD).await.is(204);

    let grant = app.stranger().log_in("mira", NEW_PASSWORD).await.is(200).json();
    assert_eq!(grant["user"]["email_verified"], false);
    passkey.log_in(&app.stranger()).await.is(200);
}

#[tokio::test]
async fn the_page_says_when_a_reset_has_dropped_passkeys() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    Passkey::enrol(&app, &mira).await;
    let browser = app.browser();
    let page = browser.open(&format!("{LINK}{}", app.reset_token(&mira.email).await)).await;
    let typed = [("password", NEW_PASSWORD), ("confirm_password", NEW_PASSWORD)];
    browser.follow(&browser.fill(&page, "/reset-password", &typed).await).await.says("passkeys").says("removed");
}
