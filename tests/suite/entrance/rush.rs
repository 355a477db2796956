//! Many sign-ins at once, and what they leave behind.

use futures_util::future::join_all;
use serde_json::{Value, json};

use crate::support::{Actor, DAY, HOUR, MINUTE, TestApp, Text, eventually};

const GUESTS: (&str, &str) = ("GWAR_GUESTS", "true");

async fn enter(app: &TestApp, key: &Value) -> Actor {
    app.client(&app.stranger().post("/auth/guest", json!({"guest_key": key})).await.is(200).json().text("token"))
}

#[tokio::test]
async fn a_sign_in_that_fails_halfway_leaves_nothing_and_fails_no_other() {
    let app = TestApp::with(&[GUESTS]).await;
    // A new guest's second event breaks it, after the account and the session have been written.
    app.db.execute("CREATE UNIQUE INDEX doomed ON audit_events (user_id) WHERE user_agent = 'doomed'").await;
    let agent = |number| if number % 3 == 0 { "doomed" } else { "game" };
    let sign_ins = (0..60).map(|number| {
        app.stranger().with_header("user-agent", agent(number)).post("/auth/guest", json!({})).into_future()
    });
    for (number, reply) in join_all(sign_ins).await.into_iter().enumerate() {
        if agent(number) == "doomed" {
            reply.is_error(503, "service_unavailable");
        } else {
            assert!(app.client(&reply.is(201).json().text("token")).is_signed_in().await);
        }
    }
    for table in ["users", "sessions", "audit_events WHERE event = 'login'"] {
        assert_eq!(app.db.count(table).await, 40, "{table}");
    }
    assert_eq!(app.db.number("SELECT CAST(SUM(total) AS BIGINT) FROM daily_counts WHERE event = 'login'").await, 40);
}

#[tokio::test]
async fn the_sweep_leaves_a_guest_the_sessions_last_used_and_all_that_are_in_use() {
    let app = TestApp::with(&[GUESTS, ("GWAR_GUEST_SESSIONS", "2")]).await;
    let ada = app.admin("ada").await;
    let sweep = async || ada.post("/admin/sessions/cleanup", json!({})).await.is(200).json()["removed"].clone();
    let guest = app.stranger().post("/auth/guest", json!({})).await.is(201).json();
    let (oldest, mut later, mut full_account) = (app.client(&guest.text("token")), Vec::new(), Vec::new());
    for _ in 0..4 {
        app.advance(MINUTE);
        later.push(enter(&app, &guest["guest_key"]).await);
        full_account.push(app.client_of("ada").await);
    }
    assert_eq!(sweep().await, 0);

    app.advance(2 * HOUR);
    assert!(oldest.is_signed_in().await);
    app.use_is_noted().await;
    app.advance(2 * HOUR);
    assert_eq!(sweep().await, 3);
    assert_eq!(join_all(later.iter().map(Actor::is_signed_in)).await, [false, false, false, true]);
    assert!(oldest.is_signed_in().await);
    assert_eq!(join_all(full_account.iter().map(Actor::is_signed_in)).await, [true; 4]);
}

#[tokio::test]
async fn the_sweep_leaves_a_guest_the_sessions_from_before_the_upgrade() {
    let app = TestApp::with(&[GUESTS, ("GWAR_GUEST_SESSIONS", "1")]).await;
    let guest = app.stranger().post("/auth/guest", json!({})).await.is(201).json();
    app.db.execute("UPDATE sessions SET number = 1").await;
    enter(&app, &guest["guest_key"]).await;
    app.db.execute("UPDATE sessions SET last_seen_at = last_seen_at - 86400000").await;
    assert_eq!(app.run("sessions cleanup --json").await.json()["removed"], 0);
    assert!(app.client(&guest.text("token")).is_signed_in().await);
}

#[tokio::test]
async fn the_use_of_every_session_is_written_also_when_the_server_stops() {
    let app = TestApp::with(&[GUESTS]).await;
    let guest = async || app.stranger().post("/auth/guest", json!({})).await.is(201).json().text("token");
    let mut tokens = Vec::new();
    for _ in 0..14 {
        tokens.extend(join_all((0..50).map(|_| guest())).await);
    }
    app.advance(DAY);
    let last = tokens.pop().unwrap();
    // The writer is held up, so that all these uses wait at once.
    let held = app.db.hold("UPDATE facts SET value = value").await;
    for tokens in tokens.chunks(50) {
        let checks = tokens.iter().map(async |token| app.client(token).is_signed_in().await);
        assert!(join_all(checks).await.into_iter().all(|signed_in| signed_in));
    }
    drop(held);
    let used = "sessions WHERE last_seen_at > created_at";
    eventually("every use to be written", async || (app.db.count(used).await == 699).then_some(())).await;

    assert!(app.client(&last).is_signed_in().await);
    let app = app.restart(&[]).await;
    assert_eq!(app.db.count(used).await, 700);
}

#[tokio::test]
async fn the_number_in_a_token_opens_nothing_by_itself() {
    let app = TestApp::start().await;
    let (mira, noor) = (app.player("mira").await, app.player("noor").await);
    for (secret, number) in [(&mira.token, &noor.token), (&"A".repeat(64), &noor.token), (&mira.token, &"9".repeat(64))]
    {
        assert!(!app.client(&format!("{}{}", &secret[..53], &number[53..])).is_signed_in().await);
    }
}

#[tokio::test]
async fn a_session_finds_its_own_account_after_the_rows_have_moved() {
    let app = TestApp::start().await;
    let players = [app.player("mira").await, app.player("noor").await];
    for elsewhere in ["3 - user_row", "NULL", "99"] {
        app.db.execute(&format!("UPDATE sessions SET user_row = {elsewhere}")).await;
        for player in &players {
            assert_eq!(player.me().await["id"], *player.id);
        }
    }
}
