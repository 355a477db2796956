//! Guests who never came back.

use serde_json::{Value, json};

use crate::support::{DAY, TestApp, Text};

async fn sweep(app: &TestApp) {
    app.client_of("ada").await.post("/admin/sessions/cleanup", json!({})).await.is(200);
}

#[tokio::test]
async fn only_where_it_is_asked_for_an_unseen_guest_without_a_ban_or_a_purchase_is_erased() {
    let app = TestApp::with(&[("GWAR_GUESTS", "true"), ("GWAR_REMEMBER_IDLE_DAYS", "100")]).await;
    app.admin("ada").await;
    app.player("mira").await;
    let guest = async |key: &Value| app.stranger().post("/auth/guest", json!({"guest_key": key})).await.json();
    let mut guests = Vec::new();
    for _ in 0..30 {
        guests.push(guest(&Value::Null).await);
    }
    let ids: Vec<_> = guests.iter().map(|grant| grant["user"].text("id")).collect();
    let commands = ["ban ID --reason No", "ban ID --reason No --scope chat", "entitle ID bank_slots 50 --for 1d"];
    for (command, id) in commands.into_iter().zip(&ids).chain([("ban ID --reason No --for 1d", &ids[5])]) {
        app.run(&format!("user {}", command.replace("ID", id))).await.succeeds();
    }
    app.advance(20 * DAY);
    app.client(&guests[3].text("token")).me().await;
    app.use_is_noted().await;
    guest(&guests[4]["guest_key"]).await;
    app.advance(20 * DAY);
    sweep(&app).await;
    assert_eq!(app.db.count("users").await, 32);

    let app = app.restart(&[("GWAR_GUEST_IDLE_DAYS", "30")]).await;
    sweep(&app).await;
    assert_eq!(app.db.texts("SELECT id FROM users WHERE guest_key_hash IS NOT NULL ORDER BY id").await, ids[..5]);
    assert_eq!(app.db.count("users").await, 7);
    let events = app.trusted_backend().await.get("/server/events").await.json()["events"].take();
    let mut erased: Vec<_> = events
        .as_array()
        .unwrap()
        .iter()
        .filter(|event| event["type"] == "user.erased")
        .map(|event| event["data"].text("user_id"))
        .collect();
    erased.sort();
    assert_eq!(erased, ids[5..]);
}
