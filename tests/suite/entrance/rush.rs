//! Many sign-ins at once, and what they leave behind.

use futures_util::future::{join_all, select_all};
use serde_json::{Value, json};

use crate::support::{Actor, DAY, HOUR, MINUTE, Reply, TestApp, Text, eventually};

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

async fn new_guests(app: &TestApp, count: usize) -> Vec<Value> {
    join_all((0..count).map(async |_| app.stranger().post("/auth/guest", json!({})).await.is(201).json())).await
}

#[tokio::test]
async fn a_guest_whose_name_is_taken_gets_another() {
    let app = TestApp::with(&[GUESTS]).await;
    let rival = "INSERT INTO users (id, username, username_key, username_skeleton, username_shape, created_at) \
         VALUES ('rival', 'rival', NEW.username_key, 'rival', 'rival', 0)";
    app.db.before_insert("users", "substr(NEW.username, 14) BETWEEN '0' AND '9'", rival).await;
    for guest in new_guests(&app, 50).await {
        assert!(guest["user"].text("username").ends_with(char::is_alphabetic), "{guest}");
    }
    assert_eq!(app.db.count("users").await, 50);
}

#[tokio::test]
async fn a_session_whose_number_is_taken_gets_another() {
    let app = TestApp::with(&[GUESTS]).await;
    let rival = "INSERT INTO sessions (number, token_hash, id, user_id, method, created_at, last_seen_at, expires_at) \
         VALUES (NEW.number, NEW.token_hash, 'rival ' || NEW.id, NEW.user_id, 'rival', 1, 1, 1)";
    app.db.before_insert("sessions", "NEW.number % 2 = 0 AND NEW.method = 'guest'", rival).await;
    for guest in new_guests(&app, 50).await {
        assert_eq!(app.client(&guest.text("token")).me().await["id"], guest["user"]["id"]);
    }
    assert!(app.db.count("sessions WHERE method = 'rival'").await > 0);
    assert_eq!(app.db.count("audit_events WHERE event = 'login'").await, 50);
}

/// Asks twice at once while `table` takes no writes, and expects a queue of one place.
async fn one_of_two_is_turned_away(app: &TestApp, table: &str, ask: impl AsyncFn() -> Reply) {
    let held = app.db.hold_writes(table).await;
    let (first, _, mut waiting) = select_all([Box::pin(ask()), Box::pin(ask())]).await;
    assert_eq!(first.is_error(503, "service_unavailable").header("retry-after"), "2");
    drop(held);
    waiting.remove(0).await.is(200);
    ask().await.is(200);
}

#[tokio::test]
async fn refreshes_and_tickets_past_their_queues_are_told_to_try_again() {
    let app = TestApp::with(&[("GWAR_SIGN_IN_QUEUE", "1")]).await;
    let mira = app.player("mira").await;
    // The first ticket waits for its key to be stored.
    one_of_two_is_turned_away(&app, "signing_keys", async || {
        mira.post("/auth/ticket", json!({"audience": "eu-1"})).await
    })
    .await;
    let token = app.jwt_grant("mira").await.text("refresh_token");
    one_of_two_is_turned_away(&app, "sessions", async || app.stranger().refresh(&token).await).await;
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
    let mut tokens = Vec::new();
    for _ in 0..14 {
        tokens.extend(new_guests(&app, 50).await.iter().map(|guest| guest.text("token")));
    }
    app.advance(DAY);
    let last = tokens.pop().unwrap();
    // The writer is held up, so that all these uses wait at once.
    let held = app.db.hold_writes("sessions").await;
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
