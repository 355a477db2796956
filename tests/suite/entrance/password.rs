//! Logging in with a password, and logging out.

use futures_util::future::join_all;
use reqwest::Method;
use serde_json::json;

use crate::support::{DAY, PASSWORD, TestApp, count};

#[tokio::test]
async fn what_typing_or_pasting_adds_around_an_identifier_is_ignored() {
    let app = TestApp::start().await;
    let mira = app.player("Mira").await;
    for typed in ["mira@example.org ", " MIRA@EXAMPLE.ORG", "\tmira\n", "\u{a0}Mira\u{200b}", "\u{feff}mira"] {
        app.browser().log_in_on_page(typed, PASSWORD).await.leads_to("/dashboard");
        for field in ["username", "email"] {
            let reply = app.stranger().post("/auth/login", json!({field: typed, "password": PASSWORD}));
            assert_eq!(reply.await.is(200).json()["user"]["id"], *mira.id);
        }
    }
}

#[tokio::test]
async fn an_accent_is_the_same_however_a_device_encodes_it() {
    let app = TestApp::start().await;
    let (composed, decomposed) = ("caf\u{e9} au lait 9", "cafe\u{301} au lait 9");
    for (email, set, typed) in [("a@example.org", composed, decomposed), ("b@example.org", decomposed, composed)] {
        app.stranger().post("/auth/register", json!({"email": email, "password": set})).await.is(201);
        app.stranger().log_in(email, typed).await.is(200);
        app.browser().log_in_on_page(email, typed).await.leads_to("/dashboard");
    }
}

#[tokio::test]
async fn a_wrong_password_and_an_unknown_account_get_the_same_answer() {
    let app = TestApp::start().await;
    app.player("mira").await;

    let known = app.stranger().log_in("mira", "wrong").await.is_error(401, "invalid_credentials");
    assert_eq!(app.stranger().log_in("nobody", "wrong").await.is(401).body, known.body);

    let known = app.browser().log_in_on_page("mira", "not-the-one").await.is(401);
    let unknown = app.browser().log_in_on_page("nobody", "not-the-one").await.is(401);
    assert_eq!(known.text(), unknown.text());
    assert_eq!(known.input("username", "value"), "mira");
    assert!(!known.body.contains("not-the-one"));
}

#[tokio::test]
async fn a_login_page_works_in_two_tabs_and_after_a_day() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let browser = app.browser();
    let tabs = [browser.open("/login").await.is(200), browser.open("/login").await.is(200)];
    app.advance(2 * DAY);
    for tab in &tabs {
        let typed = [("username", "mira"), ("password", PASSWORD)];
        browser.fill(tab, "/login", &typed).await.leads_to("/dashboard");
        assert!(browser.is_signed_in().await);
    }
}

#[tokio::test]
async fn a_stranger_is_sent_to_log_in_and_then_back() {
    let app = TestApp::start().await;
    app.player("mira").await;
    for path in [
        "/dashboard",
        "/settings/profile",
        "/settings/security",
        "/settings/2fa",
        "/settings/sessions",
        "/settings/data",
        "/device?user_code=BCDF-GHJK",
    ] {
        let browser = app.browser();
        let redirect = browser.open(path).await.leads_to("/login");
        assert_eq!(redirect.location_parameter("next").as_deref(), Some(path));

        let page = browser.follow(&redirect).await.is(200);
        let page = browser.fill(&page, "/login", &[("username", "mira"), ("password", "typo")]).await;
        let back = browser.fill(&page, "/login", &[("username", "mira"), ("password", PASSWORD)]).await;
        assert!(back.is(303).header("location").ends_with(path));
    }
}

#[tokio::test]
async fn following_a_link_to_logout_works_but_nothing_else_can_trigger_it() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    for (name, value) in [("sec-fetch-site", "cross-site"), ("sec-purpose", "prefetch"), ("sec-fetch-mode", "no-cors")]
    {
        let page = browser.with_header(name, value).open("/logout").await.is(200);
        assert!(page.links().contains(&"/logout".to_owned()));
        assert!(browser.is_signed_in().await, "{name}: {value}");
    }
    browser.request(Method::HEAD, "/logout").await;
    assert!(browser.is_signed_in().await);

    let copy = browser.snapshot();
    browser.open("/logout").await.leads_to("/login");
    assert!(!copy.is_signed_in().await);
    browser.submit("/logout", &[]).await.leads_to("/login");
}

#[tokio::test]
async fn passwords_are_stored_as_argon2id_and_a_weaker_hash_is_replaced_at_login() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let app = app.restart(&[("GWAR_HASH_MEMORY_KIB", ""), ("GWAR_HASH_PASSES", "")]).await;
    let full_strength = "users WHERE password_hash LIKE '$argon2id$v=19$m=19456,t=2,p=1$%'";

    app.stranger().log_in("mira", "wrong").await.is(401);
    assert_eq!(app.db.count(full_strength).await, 0);
    app.client_of("mira").await;
    assert_eq!(app.db.count(full_strength).await, 1);
    app.client_of("mira").await;
}

#[tokio::test]
async fn a_full_hash_queue_asks_players_to_come_back() {
    let slow = [
        ("GWAR_HASH_THREADS", "1"),
        ("GWAR_HASH_QUEUE", "1"),
        ("GWAR_HASH_MEMORY_KIB", "65536"),
        ("GWAR_HASH_PASSES", "4"),
    ];
    let app = TestApp::with(&slow).await;
    let logins = (0..20).map(|n| app.stranger().log_in(&format!("pilot{n}"), PASSWORD).into_future());
    let replies = join_all(logins).await;
    assert_eq!(count(&replies, 401) + count(&replies, 503), 20);
    let busy = replies.iter().find(|reply| reply.status == 503).expect("the queue is bounded");
    assert!(busy.header("retry-after").parse::<u32>().unwrap() > 0);
}

#[tokio::test]
async fn a_database_fault_is_a_503_and_never_a_wrong_password_or_a_logout() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let browser = app.browser_of("mira").await;

    app.db.execute("ALTER TABLE users RENAME TO users_away").await;
    app.stranger().log_in("mira", PASSWORD).await.is(503).error_code();
    mira.get("/auth/me").await.is(503).error_code();
    let page = browser.open("/dashboard").await.is(503);
    assert!(page.header("content-type").starts_with("text/html") && !page.mentions("users"));
    app.stranger().get("/health/live").await.is(200);

    app.db.execute("ALTER TABLE users_away RENAME TO users").await;
    assert!(browser.is_signed_in().await);
}
