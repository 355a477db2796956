//! What a client learns of players.

use serde_json::{Value, json};

use crate::providers::site;
use crate::support::{Actor, SAMPLE_HASH, TestApp, Text};

async fn names(client: &Actor, wanted: Value) -> Vec<String> {
    let found = client.post("/server/users/lookup", wanted).await.is(200).json();
    let mut names: Vec<_> = found["users"].as_array().unwrap().iter().map(|user| user.text("username")).collect();
    names.sort();
    names
}

#[tokio::test]
async fn players_are_found_by_each_kind_of_key_once_and_the_unknown_are_left_out() {
    let (app, provider) = site("oidc", &[]).await;
    let (client, mira) = (app.trusted_backend().await, app.player("Mira").await);
    app.player("noor").await;
    app.player("odo").await.delete("/user").await.is(204);
    app.import(format!("username,email,password_hash,id\nold,old@example.org,{SAMPLE_HASH},17")).await.succeeds();
    let pia = client.user(&provider.sign_up(&app.browser(), "pia").await.text("id")).await;
    assert_eq!(
        (&pia["identities"][0]["provider"], &pia["ban"], &pia["deleted"]),
        (&json!("oidc"), &Value::Null, &json!(false))
    );

    let wanted = json!({
        "ids": [mira.id.to_uppercase(), "none"], "usernames": [" mira", "ODO", "nobody"], "external_ids": ["17", "18"],
        "identities": [pia["identities"][0], {"provider": "steam", "subject": "1"}], "emails": ["Noor@Example.org"],
    });
    assert_eq!(names(&client, wanted).await, ["Mira", "noor", "odo", "old", "pia"]);
    assert_eq!(names(&client, json!({})).await, [""; 0]);
    assert_eq!(
        client.post("/server/users/lookup", json!({"usernames": ["odo"]})).await.json()["users"][0]["deleted"],
        true
    );
    client.get("/server/users/none").await.is_error(404, "not_found");

    let identities = vec![pia["identities"][0].clone(); 100];
    assert_eq!(names(&client, json!({"identities": identities})).await, ["pia"]);
    client
        .post("/server/users/lookup", json!({"identities": identities, "ids": ["one more"]}))
        .await
        .is_invalid("identities");
}

#[tokio::test]
async fn no_answer_has_an_address_without_the_scope_for_it() {
    let app = TestApp::start().await;
    let (client, mira) = (app.trusted_backend().await, app.player("mira").await);
    let (route, keyed) =
        (format!("/server/users/{}/entitlements", mira.id), client.with_header("idempotency-key", "1"));
    client.vouch("7", json!({"link_token": mira.token})).await.is(201);
    let answers = async || {
        let jwt = client.vouch("7", json!({"token_format": "jwt"})).await.is(200).json();
        [
            client.user(&mira.id).await,
            client.post("/server/users/lookup", json!({"ids": [mira.id]})).await.json()["users"][0].take(),
            client.patch(&route, json!({})).await.is(200).json(),
            keyed.patch(&route, json!({})).await.is(200).json(),
            client.vouch("7", json!({"link_token": mira.token})).await.is(200).json()["user"].take(),
            crate::support::claims(&jwt.text("access_token")),
            jwt["user"].clone(),
        ]
        .map(|answer| answer.get("email").cloned())
    };
    assert_eq!(answers().await.to_vec(), vec![Some(json!(mira.email)); 7]);
    app.run("client update studio --scope users:read,entitlements:write,sign-in").await.succeeds();
    assert_eq!(answers().await.to_vec(), vec![Some(Value::Null); 7]);
    client.post("/server/users/lookup", json!({"emails": [mira.email]})).await.is_error(403, "insufficient_scope");
}
