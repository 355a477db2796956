//! How long sessions last, how they end, and how they are swept.

use serde_json::json;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use crate::support::{Actor, DAY, HOUR, Install, MINUTE, PASSWORD, TestApp, Text, eventually};

async fn own_session_id(actor: &Actor) -> String {
    let list = actor.get("/auth/sessions").await.is(200).json();
    let sessions = list["sessions"].as_array().unwrap();
    let current: Vec<_> = sessions.iter().filter(|session| session["current"] == true).collect();
    assert_eq!(current.len(), 1, "{list}");
    current[0].text("id")
}

#[tokio::test]
async fn a_session_outlives_a_restart() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let browser = app.browser_of("mira").await;
    let jwt = app.client(&app.jwt_grant("mira").await.text("access_token"));

    let app = app.restart(&[]).await;
    for actor in [&mira, &browser, &jwt] {
        assert!(actor.at(&app).is_signed_in().await);
    }
}

#[tokio::test]
async fn a_visitor_makes_no_row() {
    let app = TestApp::start().await;
    for path in ["/", "/login", "/register", "/dashboard", "/nowhere"] {
        app.browser().open(path).await;
    }
    assert_eq!(app.db.count("sessions").await, 0);
}

#[tokio::test]
async fn a_session_lasts_a_day_and_the_login_page_says_that_it_ran_out() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    app.advance(23 * HOUR + 58 * MINUTE);
    assert!(browser.is_signed_in().await);

    app.advance(3 * MINUTE);
    let redirect = browser.open("/settings/profile").await.leads_to("/login");
    let page = browser.follow(&redirect).await.is(200).says("your session");
    let typed = [("username", "mira"), ("password", PASSWORD)];
    browser.fill(&page, "/login", &typed).await.leads_to("/settings/profile");
    assert!(!app.browser().open("/login").await.mentions("your session"));
}

#[tokio::test]
async fn the_session_duration_can_be_a_fraction_of_an_hour() {
    let app = TestApp::with(&[("GWAR_SESSION_DURATION_HOURS", "0.25")]).await;
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    app.advance(13 * MINUTE);
    assert!(browser.is_signed_in().await);
    app.advance(3 * MINUTE);
    assert!(!browser.is_signed_in().await);
}

#[tokio::test]
async fn a_kept_session_lasts_30_days_from_last_use_and_180_at_most() {
    let app = TestApp::start().await;
    let idle = app.player("mira").await;
    let browser = app.browser();
    browser.submit("/login", &[("username", "mira"), ("password", PASSWORD), ("remember", "on")]).await.is(303);

    for month in 1..=6 {
        app.advance(29 * DAY);
        assert!(browser.is_signed_in().await, "month {month}");
        app.use_is_noted().await;
        if month == 2 {
            assert!(!idle.is_signed_in().await);
        }
    }
    app.advance(7 * DAY);
    assert!(!browser.is_signed_in().await);
}

#[tokio::test]
async fn every_login_makes_a_new_token() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    assert_ne!(app.stranger().log_in("mira", PASSWORD).await.json().text("token"), mira.token);

    let browser = app.browser_of("mira").await;
    let first = own_session_id(&browser).await;
    browser.log_in_on_page("mira", PASSWORD).await.is(303);
    assert_ne!(own_session_id(&browser).await, first);
}

#[tokio::test]
async fn a_made_up_token_or_cookie_is_just_a_stranger() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    for token in ["x", &"A".repeat(64), &mira.token[..63], "a.b.c"] {
        app.client(token).get("/auth/me").await.is_error(401, "unauthenticated");
        let forged = app.stranger().with_header("cookie", &format!("gwar_session={token}"));
        forged.open("/dashboard").await.leads_to("/login");
    }
}

#[tokio::test]
async fn logging_out_during_a_slow_request_holds() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    let body = "username=mira&display_name=Slowpoke";
    let head = format!(
        "POST /settings/profile HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nCookie: {}\r\n\
         Content-Type: application/x-www-form-urlencoded\r\nContent-Length: {}\r\n\r\n",
        browser.cookies(),
        body.len(),
    );
    let mut slow = TcpStream::connect(app.address).await.unwrap();
    slow.write_all(head.as_bytes()).await.unwrap();

    let before_logout = browser.snapshot();
    assert!(browser.is_signed_in().await);
    browser.submit("/logout", &[]).await.is(303);
    slow.write_all(body.as_bytes()).await.unwrap();
    let mut answer = String::new();
    slow.read_to_string(&mut answer).await.unwrap();

    assert!(answer.starts_with("HTTP/1.1 303"), "{answer}");
    assert!(!before_logout.is_signed_in().await);
    for line in answer.lines().filter_map(|line| line.strip_prefix("set-cookie: ")) {
        let late_cookie = app.stranger().with_header("cookie", line.split(';').next().unwrap());
        assert!(!late_cookie.is_signed_in().await);
    }
}

#[tokio::test]
async fn the_device_list_names_each_browser_and_ends_one_the_others_or_all() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let (here, laptop) = (app.browser_of("mira").await, app.browser().via("203.0.113.7"));
    laptop.log_in_on_page("mira", PASSWORD).await.is(303);
    let page = here.open("/settings/sessions").await.is(200).says("Firefox").says("Linux").says("203.0.113.7");

    let end_laptop = format!("/settings/sessions/{}/end", own_session_id(&laptop).await);
    here.fill(&page, &end_laptop, &[]).await.is(303);
    assert!(!laptop.is_signed_in().await && mira.is_signed_in().await);

    here.fill(&page, "/settings/sessions/end-others", &[]).await.is(303);
    assert!(!mira.is_signed_in().await && here.is_signed_in().await);

    let copy = here.snapshot();
    here.fill(&page, "/settings/sessions/end-all", &[]).await.leads_to("/login");
    assert!(!copy.is_signed_in().await);
}

#[tokio::test]
async fn the_api_ends_one_session_the_others_or_all_on_every_node() {
    let app = TestApp::start().await;
    let other_node = app.second_node().await;
    let (mira, bystander) = (app.player("mira").await, app.player("noor").await);
    let second = app.client_of("mira").await.at(&other_node);
    let third = app.client_of("mira").await.at(&other_node);

    mira.delete(&format!("/auth/sessions/{}", own_session_id(&second).await)).await.is(204);
    assert!(!second.is_signed_in().await && third.is_signed_in().await);

    mira.delete("/auth/sessions").await.is(204);
    assert!(!third.is_signed_in().await && mira.is_signed_in().await);

    let fourth = app.client_of("mira").await;
    mira.post("/auth/logout-all", json!({})).await.is(204);
    assert!(!fourth.is_signed_in().await && !mira.at(&other_node).is_signed_in().await);
    assert!(bystander.is_signed_in().await);
}

#[tokio::test]
async fn nobody_can_end_another_players_session() {
    let app = TestApp::start().await;
    let (mira, noor) = (app.player("mira").await, app.player("noor").await);
    let id = own_session_id(&mira).await;
    for id in [&id, "not-an-id", "%00"] {
        noor.delete(&format!("/auth/sessions/{id}")).await.is_error(404, "not_found");
    }
    app.browser_of("noor").await.submit(&format!("/settings/sessions/{id}/end"), &[]).await;
    assert!(mira.is_signed_in().await);
}

#[tokio::test]
async fn a_sign_in_from_a_new_browser_is_mailed_but_not_from_a_known_one() {
    let app = TestApp::start().await;
    let home = app.browser();
    home.register_on_page("mira").await.is(303);
    app.verify("mira@example.org").await;
    home.submit("/logout", &[]).await.is(303);
    home.log_in_on_page("mira", PASSWORD).await.is(303);
    assert_eq!(app.mail.count("mira@example.org", "Firefox").await, 0);

    app.browser().via("203.0.113.7").log_in_on_page("mira", PASSWORD).await.is(303);
    assert!(app.mail.next("mira@example.org", "Firefox").await.text.contains("203.0.113.7"));
}

#[tokio::test]
async fn the_sweeper_removes_expired_sessions_and_survives_a_failed_run() {
    let app = Install::new().await.with(&[("GWAR_SESSION_CLEANUP_INTERVAL", "1")]).start_binary().await;
    let (mira, noor) = (app.player("mira").await, app.player("noor").await);

    app.db.execute("ALTER TABLE sessions RENAME TO sessions_away").await;
    let failed = async || app.log().lines().any(|line| line.contains("sweep") && line.contains("fail")).then_some(());
    eventually("a sweep to fail", failed).await;
    app.db.execute("ALTER TABLE sessions_away RENAME TO sessions").await;

    app.db.execute(&format!("UPDATE sessions SET expires_at = 1 WHERE user_id = '{}'", mira.id)).await;
    eventually("a sweep", async || (app.db.count("sessions").await == 1).then_some(())).await;
    assert!(noor.is_signed_in().await);
}

#[tokio::test]
async fn the_cleanup_command_counts_the_sessions_it_removed() {
    let app = TestApp::start().await;
    let (mira, noor) = (app.player("mira").await, app.player("noor").await);
    app.client_of("mira").await;
    app.db.execute(&format!("UPDATE sessions SET expires_at = 1 WHERE user_id = '{}'", mira.id)).await;

    assert_eq!(app.run("sessions cleanup --json").await.json(), json!({"removed": 2}));
    assert!(app.run("sessions cleanup").await.succeeds().stdout.contains('0'));
    assert!(noor.is_signed_in().await);
}

#[tokio::test]
async fn a_sweep_goes_on_until_no_expired_session_is_left() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let bytes = if app.db.is_postgres() { "BYTEA" } else { "BLOB" };
    let expired = format!(
        "INSERT INTO sessions (number, token_hash, id, user_id, method, created_at, last_seen_at, expires_at) \
         WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 1234) \
         SELECT n, CAST('old' || n AS {bytes}), 'old' || n, '{}', 'password', 1, 1, 1 FROM numbers",
        mira.id,
    );
    app.db.execute(&expired).await;
    assert_eq!(app.run("sessions cleanup --json").await.json(), json!({"removed": 1234}));
    assert!(mira.is_signed_in().await);
}

#[tokio::test]
async fn the_sweeper_also_clears_spent_tokens_counters_and_sent_mail() {
    let app = TestApp::with(&[("GWAR_SESSION_CLEANUP_INTERVAL", "1")]).await;
    let mira = app.player("mira").await;
    app.reset_token(&mira.email).await;
    app.jwt_grant("mira").await;
    app.browser_of("mira").await;
    app.stranger().log_in("nobody", "wrong").await.is(401);
    app.mail.all().await;

    let tables = ["sessions", "tokens", "login_failures", "known_browsers", "mail"];
    for table in tables {
        assert!(app.db.count(table).await > 0, "{table}");
    }
    app.advance(500 * DAY);
    for table in tables {
        eventually(table, async || (app.db.count(table).await == 0).then_some(())).await;
    }
    app.client_of("mira").await;
}
