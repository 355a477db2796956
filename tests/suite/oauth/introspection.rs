//! The OAuth routes that game servers use: metadata, introspection and revocation.

use serde_json::{Value, json};

use crate::support::{DAY, Reply, TestApp, Text};

async fn send(app: &TestApp, client: &Value, path: &str, token: &str, hint: &str) -> Reply {
    let request = app.stranger().submit(path, &[("token", token), ("token_type_hint", hint)]);
    request.basic_auth(&client.text("client_id"), &client.text("client_secret")).await
}

#[tokio::test]
async fn the_metadata_names_every_endpoint() {
    let app = TestApp::start().await;
    let metadata = app.stranger().open("/.well-known/oauth-authorization-server").await.is(200).json();
    for (key, path) in [
        ("issuer", ""),
        ("jwks_uri", "/.well-known/jwks.json"),
        ("introspection_endpoint", "/oauth/introspect"),
        ("revocation_endpoint", "/oauth/revoke"),
        ("device_authorization_endpoint", "/oauth/device_authorization"),
        ("token_endpoint", "/oauth/token"),
    ] {
        assert_eq!(metadata[key], format!("{}{path}", app.public_url));
    }
}

#[tokio::test]
async fn a_token_is_active_until_it_is_revoked_or_runs_out() {
    let app = TestApp::start().await;
    let client = app.run("client add arena --json").await.json();
    let introspect =
        async |token: &str, hint| send(&app, &client, "/oauth/introspect", token, hint).await.is(200).json();
    let mira = app.player("mira").await;
    let access = app.jwt_grant("mira").await.text("access_token");
    let refresh = app.jwt_grant("mira").await.text("refresh_token");

    assert_eq!(introspect(&refresh, "").await, json!({"active": false}), "a refresh token is no bearer token");
    for (token, hint) in [(&mira.token, ""), (&access, ""), (&refresh, "refresh_token")] {
        let answer = introspect(token, hint).await;
        assert_eq!((&answer["active"], answer.text("sub")), (&json!(true), mira.id.clone()));
        assert!(answer["exp"].as_i64().unwrap() > app.clock.unix_seconds());
        send(&app, &client, "/oauth/revoke", token, "").await.is(200);
        assert_eq!(introspect(token, hint).await, json!({"active": false}));
    }
    assert!(!mira.is_signed_in().await);
    send(&app, &client, "/oauth/revoke", "unknown\0", "").await.is(200);

    let noor = app.player("noor").await;
    app.advance(31 * DAY);
    assert_eq!(introspect(&noor.token, "").await, json!({"active": false}));
}

#[tokio::test]
async fn only_a_client_with_its_secret_may_introspect() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let client = app.run("client add arena --json").await.json();
    let public = app.run("client add console --public --json").await.json().text("client_id");
    let (id, secret) = (client.text("client_id"), client.text("client_secret"));
    let ask = |id, secret| {
        app.stranger()
            .submit("/oauth/introspect", &[("token", &mira.token), ("client_id", id), ("client_secret", secret)])
    };
    ask(&id, &secret).await.is(200);
    for (id, secret) in [(&*id, "wrong"), (&id, ""), (&public, ""), ("no\0body", &secret), ("", "")] {
        assert_eq!(ask(id, secret).await.is(401).json()["error"], "invalid_client");
    }

    let listed = app.run("client list").await.succeeds().stdout;
    assert!(listed.contains("arena") && listed.contains("console") && !listed.contains(&secret));
    app.run("client add arena").await.fails_with("already");
    app.run("client remove arena").await.succeeds();
    app.run("client remove arena").await.fails_with("arena");
    ask(&id, &secret).await.is(401);
}

#[tokio::test]
async fn introspection_has_no_rate_limit_and_takes_no_ticket() {
    let app =
        TestApp::with(&[("GWAR_RATE_LIMITS", "on"), ("GWAR_LIMIT_API", "2/min"), ("GWAR_LIMIT_LOGIN", "1/min")]).await;
    let (mira, client) = (app.player("mira").await, app.run("client add arena --json").await.json());
    for _ in 0..25 {
        assert_eq!(send(&app, &client, "/oauth/introspect", &mira.token, "").await.is(200).json()["active"], true);
    }
    let ticket = mira.post("/auth/ticket", json!({"audience": "arena"})).await.is(200).json().text("ticket");
    assert_eq!(send(&app, &client, "/oauth/introspect", &ticket, "").await.json(), json!({"active": false}));
    send(&app, &client, "/oauth/revoke", &ticket, "").await.is(200);
    assert!(mira.is_signed_in().await);
}
