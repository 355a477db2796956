//! What one player learns of another.

use serde_json::json;

use crate::support::{MINUTE, TestApp};

#[tokio::test]
async fn a_card_has_three_fields_and_a_deleted_account_has_none() {
    let app = TestApp::start().await;
    let (mira, noor, odo) = (app.player("mira").await, app.player("noor").await, app.player("odo").await);
    noor.patch("/user/profile", json!({"display_name": "Noor ★"})).await.is(200);
    odo.delete("/user").await.is(204);
    let card = json!({"id": noor.id, "username": "noor", "display_name": "Noor ★"});

    assert_eq!(mira.get(&format!("/users/{}", noor.id)).await.is(200).json(), card);
    let unknown = mira.get("/users/none").await.is_error(404, "not_found");
    assert_eq!(mira.get(&format!("/users/{}", odo.id)).await.body, unknown.body);
    let wanted = json!({"ids": [noor.id, odo.id], "usernames": ["NOOR", "odo", mira.email], "emails": [mira.email]});
    assert_eq!(mira.post("/users/lookup", wanted).await.is(200).json(), json!({"users": [card]}));
    mira.post("/users/lookup", json!({"ids": vec!["x"; 60], "usernames": vec!["x"; 41]})).await.is_invalid("ids");
}

#[tokio::test]
async fn look_ups_are_limited_for_each_player_by_both_routes_together() {
    let app = TestApp::with(&[("GWAR_RATE_LIMITS", "on"), ("GWAR_LIMIT_LOOKUP", "2/hour")]).await;
    let (mira, noor) = (app.player("mira").await, app.player("noor").await);
    // A window may end between two requests, so it takes up to twice the limit.
    let mut statuses = Vec::new();
    for _ in 0..3 {
        statuses.push(mira.get("/users/none").await.status);
        statuses.push(mira.post("/users/lookup", json!({})).await.status);
    }
    assert!(statuses[..2] == [404, 200] && statuses[2..].contains(&429), "{statuses:?}");
    assert!(mira.is_signed_in().await);
    noor.post("/users/lookup", json!({})).await.is(200);
    app.advance(61 * MINUTE);
    mira.post("/users/lookup", json!({})).await.is(200);
}
