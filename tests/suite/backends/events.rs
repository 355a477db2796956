//! The feed: what is in it, and that a cursor never skips.

use std::collections::BTreeSet;

use futures_util::future::join_all;
use serde_json::{Value, json};

use crate::support::{
    Authenticator, Backend, DAY, Follower, Install, NEW_PASSWORD, PASSWORD, TestApp, Text, accounts_csv, eventually,
};

const GUESTS: (&str, &str) = ("GWAR_GUESTS", "true");

fn updated(fields: &[&str]) -> Value {
    json!([["user.updated", {"fields": fields}]])
}

#[tokio::test]
async fn each_change_makes_its_events_whichever_door_it_came_by() {
    let app = TestApp::start().await;
    let (ada, mut feed) = (app.admin("ada").await, app.trusted_backend().await.follow().await);
    let mira = app.player("mira").await;
    let (id, route) = (&mira.id, format!("/admin/users/{}", mira.id));
    assert_eq!(feed.news_of(id).await, json!([["user.created", {}]]));
    app.verify(&mira.email).await;
    assert_eq!(feed.news_of(id).await, updated(&["email_verified"]));
    let browser = app.browser_of("mira").await;
    browser.submit("/settings/profile", &[("username", "mira2"), ("display_name", "Mira Q")]).await.is(303);
    assert_eq!(feed.news_of(id).await, updated(&["username", "display_name"]));
    mira.post("/auth/change-email", json!({"email": "new@example.org"})).await.is(202);
    app.verify("new@example.org").await;
    assert_eq!(feed.news_of(id).await, updated(&["email"]));
    app.run("user role mira2 contributor").await.succeeds();
    assert_eq!(feed.news_of(id).await, updated(&["role"]));
    Authenticator::enrol(&app, &mira).await;
    assert_eq!(feed.news_of(id).await, updated(&["two_factor_enabled"]));
    app.run("user reset-2fa mira2").await.succeeds();
    assert_eq!(feed.news_of(id).await, updated(&["two_factor_enabled"]));

    let end = "2099-01-01T00:00:00Z";
    ada.patch(&format!("{route}/entitlements"), json!({"patron_tier": {"value": 2, "expires_at": end}})).await.is(200);
    app.run("user entitle mira2 patron_tier default").await.succeeds();
    let set = |value, end| json!(["entitlements.changed", {"entitlements": {"patron_tier": {"value": value, "expires_at": end}}}]);
    assert_eq!(feed.news_of(id).await, json!([set(2, Some(end)), set(0, None)]));
    ada.post(&format!("{route}/ban"), json!({"reason": "Spam", "scope": "chat", "expires_at": end})).await.is(204);
    app.run("user unban mira2 --scope chat").await.succeeds();
    let restricted =
        json!([["user.restricted", {"scope": "chat", "expires_at": end}], ["user.unrestricted", {"scope": "chat"}]]);
    assert_eq!(feed.news_of(id).await, restricted);

    let revoked = json!(["sessions.revoked", {}]);
    mira.post("/auth/logout-all", json!({})).await.is(204);
    app.stranger().reset_password(&app.reset_token("new@example.org").await, NEW_PASSWORD).await.is(204);
    assert_eq!(feed.news_of(id).await, json!([revoked, revoked]));
    app.run("user ban mira2 --reason Botting").await.succeeds();
    ada.delete(&format!("{route}/ban")).await.is(204);
    assert_eq!(feed.news_of(id).await, json!([["user.banned", {"expires_at": null}], revoked, ["user.unbanned", {}]]));
    for command in ["delete", "restore", "delete"] {
        app.run(&format!("user {command} mira2")).await.succeeds();
    }
    let deleted = json!(["user.deleted", {}]);
    assert_eq!(feed.news_of(id).await, json!([deleted, revoked, ["user.restored", {}], deleted, revoked]));
    app.with(&[("GWAR_DELETION_GRACE_DAYS", "0.0000001")]).run("sessions cleanup").await.succeeds();
    assert_eq!(feed.news_of(id).await, json!([["user.erased", {}]]));
}

#[tokio::test]
async fn signing_in_and_out_an_expiry_and_a_change_that_changes_nothing_make_no_event() {
    let app = TestApp::with(&[GUESTS]).await;
    let (client, mira) = (app.trusted_backend().await, app.player("mira").await);
    let key = app.stranger().post("/auth/guest", json!({})).await.is(201).json()["guest_key"].take();
    client.vouch("7", json!({})).await.is(201);
    app.run("user ban mira --reason Spam --scope chat --for 1h").await.succeeds();
    let mut feed = client.follow().await;

    app.advance(DAY);
    app.stranger().post("/auth/guest", json!({"guest_key": key})).await.is(200);
    client.vouch("7", json!({"display_name": "Another name"})).await.is(200);
    app.stranger().refresh(&app.jwt_grant("mira").await.text("refresh_token")).await.is(200);
    app.client_of("mira").await.post("/auth/logout", json!({})).await.is(204);
    mira.patch("/user/profile", json!({"username": "mira"})).await.is(200);
    mira.post("/auth/change-password", json!({"current_password": PASSWORD, "new_password": NEW_PASSWORD}))
        .await
        .is(204);
    client.patch(&format!("/server/users/{}/entitlements", mira.id), json!({"bank_slots": {"add": 0}})).await.is(200);
    app.run("user unban mira").await.succeeds();
    app.stranger().register("mira").await.is(409);
    assert_eq!(feed.read("").await, [Value::Null; 0]);
}

#[tokio::test]
async fn an_import_makes_one_event_and_only_if_it_makes_accounts() {
    let app = TestApp::start().await;
    let mut feed = app.trusted_backend().await.follow().await;
    for _ in 0..2 {
        app.import(accounts_csv(1200)).await.succeeds();
    }
    let events = feed.read("").await;
    let news: Vec<_> = events.iter().map(|event| (&event["type"], &event["data"])).collect();
    assert_eq!(news, [(&json!("import.finished"), &json!({"user_id": null, "imported": 1200}))]);
}

#[tokio::test]
async fn readers_on_two_nodes_miss_nothing_of_many_writers_and_agree_on_the_order() {
    const WRITTEN: usize = 240;
    let app = TestApp::with(&[GUESTS]).await;
    let (second, client) = (app.second_node().await, app.trusted_backend().await);
    let on_second = second.backend_with(&json!({"client_id": client.id, "client_secret": client.secret}));
    if app.db.is_postgres() {
        // Each event's transaction dawdles for a time of its own, so that later ones overtake it.
        app.db.before_insert("sessions", "TRUE", "PERFORM pg_sleep(random() * 0.03)").await;
    }
    let write = async |node: &TestApp| {
        let mut ids = Vec::new();
        for _ in 0..WRITTEN / 12 {
            ids.push(node.stranger().post("/auth/guest", json!({})).await.is(201).json()["user"].text("id"));
        }
        ids
    };
    let read = async |mut feed: Follower| {
        let mut events = Vec::new();
        while events.len() < WRITTEN {
            let page = feed.read("&limit=7&wait=30").await;
            assert!((1..=7).contains(&page.len()), "only {} events came", events.len());
            events.extend(page);
        }
        events
    };
    let (first_reader, second_reader) = (client.follow().await, on_second.follow().await);
    let writers = join_all([&app, &second].into_iter().cycle().take(12).map(write));
    let (written, one, other) = tokio::join!(writers, read(first_reader), read(second_reader));

    assert_eq!(one, other);
    // A webhook's receiver orders events by this number.
    let number = |event: &Value| event.text("id").split('_').nth(1).unwrap().parse::<u64>().unwrap();
    assert!(one.iter().map(number).is_sorted_by(|earlier, later| earlier < later));
    let heard: BTreeSet<_> = one.iter().map(|event| event["data"].text("user_id")).collect();
    assert_eq!(heard, written.concat().into_iter().collect());
}

#[tokio::test]
#[ignore = "needs TEST_POSTGRES_URL: only there can a transaction be overtaken"]
async fn an_event_that_was_written_first_and_commits_last_is_not_skipped() {
    let app = TestApp::start().await;
    assert!(app.db.is_postgres());
    let mut feed = app.trusted_backend().await.follow().await;
    let slow = "NEW.user_id IS NOT NULL AND NEW.user_agent = 'slow'";
    app.db.before_insert("sessions", slow, "PERFORM pg_advisory_xact_lock(7)").await;
    let gate = app.db.hold("SELECT pg_advisory_xact_lock(7)").await;
    let first = tokio::spawn(app.stranger().with_header("user-agent", "slow").register("first").into_future());
    let waiting = "pg_locks WHERE locktype = 'advisory' AND NOT granted \
         AND database = (SELECT oid FROM pg_database WHERE datname = current_database())";
    eventually("the first sign-up to wait", async || (app.db.count(waiting).await == 1).then_some(())).await;

    let second = app.player("second").await;
    assert_eq!(feed.news_of(&second.id).await, json!([["user.created", {}]]));
    drop(gate);
    let first = first.await.unwrap().is(201).json()["user"].text("id");
    assert_eq!(feed.news_of(&first).await, json!([["user.created", {}]]));
}

#[tokio::test]
async fn more_waiting_requests_than_connections_hold_nothing_up_and_all_hear_of_a_command() {
    let app = TestApp::with(&[("GWAR_DATABASE_CONNECTIONS", "4")]).await;
    let (client, mira) = (app.trusted_backend().await, app.player("mira").await);
    let cursor = client.follow().await.cursor;
    let waiting: Vec<_> = (0..40)
        .map(|_| tokio::spawn(client.get(&format!("/server/events?after={cursor}&wait=30")).into_future()))
        .collect();
    let empty = client.get(&format!("/server/events?after={cursor}&wait=1")).await.is(200).json();
    assert_eq!(empty, json!({"events": [], "next_cursor": cursor}));
    app.client_of("mira").await.get("/user/export").await.is(200);
    assert!(waiting.iter().all(|request| !request.is_finished()));

    app.run("user ban mira --reason Botting").await.succeeds();
    for reply in join_all(waiting).await {
        let event = reply.unwrap().is(200).json()["events"][0].take();
        assert_eq!([&event["type"], &event["data"]["user_id"]], ["user.banned", &mira.id]);
    }
}

#[tokio::test]
async fn a_waiting_request_ends_with_its_scope_and_does_not_hold_up_a_stop() {
    let mut app = Install::new().await.start_binary().await;
    let (leaving, staying) = (app.backend("old", "--scope events:read").await, app.trusted_backend().await);
    let wait = async |client: &Backend| {
        let route = format!("/server/events?after={}&wait=", client.follow().await.cursor);
        let waiting = tokio::spawn(client.get(&format!("{route}30")).into_future());
        client.get(&format!("{route}1")).await.is(200);
        (waiting,)
    };
    let (waiting,) = wait(&leaving).await;
    app.run("client remove old").await.succeeds();
    app.player("mira").await;
    waiting.await.unwrap().is_error(401, "unauthenticated");

    let (waiting,) = wait(&staying).await;
    assert!(app.terminate().await.success());
    assert_eq!(waiting.await.unwrap().is(200).json()["events"], json!([]));
}

#[tokio::test]
async fn a_cursor_expires_only_when_an_event_after_it_is_gone() {
    let app = TestApp::start().await;
    let client = app.trusted_backend().await;
    let at = async |cursor: &str| client.get(&format!("/server/events?after={cursor}")).await;
    let sweep = async || app.client_of("ada").await.post("/admin/sessions/cleanup", json!({})).await.is(200);
    let behind = client.follow().await.cursor;
    app.admin("ada").await;
    let mut caught_up = client.follow().await;
    app.advance(29 * DAY);
    sweep().await;
    assert_eq!(at(&behind).await.is(200).json()["events"].as_array().unwrap().len(), 2);

    app.advance(2 * DAY);
    sweep().await;
    assert_eq!(app.db.count("events").await, 0);
    at(&behind).await.is_error(410, "cursor_expired");
    let (from_the_start, from_now) = (at("").await.is(200).json().text("next_cursor"), client.follow().await.cursor);
    let mira = app.player("mira").await;
    assert_eq!(caught_up.news_of(&mira.id).await, json!([["user.created", {}]]));
    for cursor in ["", "0", &from_the_start, &from_now] {
        assert_eq!(at(cursor).await.is(200).json()["events"][0]["id"], *caught_up.cursor, "{cursor}");
    }

    // As after a restore from a backup: a number that is yet to come, and one that was given out again.
    for cursor in ["evt_4_1", "evt_3_1", &format!("evt_{}_1", i64::MAX)] {
        at(cursor).await.is_error(410, "cursor_expired");
    }
    at("yesterday").await.is_invalid("after");
    at("now&limit=0").await.is_invalid("limit");
}
