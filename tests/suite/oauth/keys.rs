//! Changing the signing key under game servers that cache the published ones.

use std::path::Path;

use futures_util::future::join_all;
use serde_json::json;

use crate::support::{Actor, DAY, Install, MINUTE, TestApp, Text, claims, token_header};

async fn published(app: &TestApp) -> Vec<String> {
    let list = app.stranger().open("/.well-known/jwks.json").await.is(200).json();
    list["keys"].as_array().unwrap().iter().map(|key| key.text("kid")).collect()
}

async fn ticket(player: &Actor) -> String {
    player.post("/auth/ticket", json!({"audience": "arena"})).await.is(200).json().text("ticket")
}

async fn signer(player: &Actor) -> String {
    token_header(&ticket(player).await).text("kid")
}

#[tokio::test]
async fn a_rotation_moves_every_node_to_a_key_that_caches_already_hold() {
    let app = TestApp::start().await;
    let other = app.second_node().await;
    let (cached, cached_elsewhere) = tokio::join!(published(&app), published(&other));
    assert_eq!((cached.len(), &cached), (2, &cached_elsewhere));
    let mira = app.player("mira").await;
    assert_eq!(signer(&mira).await, cached[0]);

    assert_eq!(app.run("keys rotate --json").await.json()["key_id"], *cached[1]);
    for node in [&app, &other] {
        assert_eq!(signer(&mira.at(node)).await, cached[1]);
        let now = published(node).await;
        assert!(now.len() == 3 && now[0] == cached[1] && now.contains(&cached[0]), "{now:?}");
    }
}

#[tokio::test]
async fn rotations_in_quick_succession_wait_until_caches_have_the_key() {
    let app = TestApp::with(&[("GWAR_ACCESS_TOKEN_MINUTES", "5")]).await;
    let (mira, cached) = (app.player("mira").await, published(&app).await);
    app.run("keys rotate").await.succeeds();
    let second = app.run("keys rotate").await.succeeds().stdout;
    assert!(second.contains("caches"), "{second}");
    let last = app.run("keys rotate --json").await.json().text("key_id");

    app.advance(9 * MINUTE);
    let late = ticket(&mira).await;
    assert_eq!(token_header(&late)["kid"], *cached[1]);
    assert!(published(&app).await.contains(&last));
    app.advance(4 * MINUTE);
    assert_eq!(signer(&mira).await, last);
    assert!(app.verified_claims(&late, "arena").await.is_some());

    app.advance(DAY);
    assert_eq!((published(&app).await.len(), signer(&mira).await), (2, last));
}

#[tokio::test]
async fn a_database_from_0_1_0_keeps_its_key_and_publishes_the_next_before_it_signs() {
    let install = Install::new().await.with(&[("GWAR_PUBLIC_URL", "http://localhost:8000")]);
    let dialect = if install.db.is_postgres() { "postgres" } else { "sqlite" };
    let fixture = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/0.1.0").join(dialect);
    install.db.load(&std::fs::read_to_string(fixture.join("database.sql")).unwrap()).await;
    std::fs::copy(fixture.join("gwar-auth.keys"), install.folder().join("gwar-auth.keys")).unwrap();
    let stored = install.db.texts("SELECT id FROM signing_keys").await.remove(0);

    let app = install.start().await;
    let other = app.second_node().await;
    let (keys, elsewhere) = tokio::join!(published(&app), published(&other));
    assert_eq!((keys.len(), &keys[0], &keys), (2, &stored, &elsewhere));
    let pia = app.player("pia").await;
    app.run("keys rotate").await.succeeds();
    assert_eq!(signer(&pia).await, stored, "a cache from before the upgrade holds no other");
    app.advance(11 * MINUTE);
    assert_eq!(signer(&pia).await, keys[1]);
}

#[tokio::test]
async fn after_a_leak_every_key_is_replaced_and_old_tokens_fail_on_every_node_at_once() {
    let app = TestApp::start().await;
    let other = app.second_node().await;
    let mira = app.player("mira").await;
    let client = app.run("client add arena --json").await.json();
    let older = app.jwt_grant("mira").await;
    app.run("keys rotate").await.succeeds();
    let (newer, leaked) = (app.jwt_grant("mira").await, published(&app).await);
    // Often enough for each worker to see each token.
    let accepted = async || {
        let mut holders = Vec::new();
        for node in [&app, &other] {
            for grant in [&older, &newer] {
                holders.extend((0..8).map(|_| node.client(&grant.text("access_token"))));
            }
        }
        join_all(holders.iter().map(Actor::is_signed_in)).await.into_iter().filter(|accepted| *accepted).count()
    };

    // The nodes' caches stay warm for as long as the command runs.
    assert_eq!(accepted().await, 32);
    let mut command = app.begin("keys rotate --leaked");
    while command.try_wait().unwrap().is_none() {
        accepted().await;
    }
    assert!(command.wait().await.unwrap().success());
    assert_eq!(accepted().await, 0);
    let asking = other.stranger().submit("/oauth/introspect", &[("token", &newer.text("access_token"))]);
    let answer = asking.basic_auth(&client.text("client_id"), &client.text("client_secret")).await;
    assert_eq!(answer.is(200).json()["active"], false);

    let list = other.stranger().open("/.well-known/jwks.json").await;
    assert_eq!(list.header("cache-control"), "no-cache");
    let keys = published(&other).await;
    assert!(keys.len() == 2 && keys.iter().all(|key| !leaked.contains(key)), "{keys:?}");
    assert_eq!((app.db.count("signing_keys").await, &signer(&mira).await), (2, &keys[0]));
    let renewed = other.stranger().refresh(&newer.text("refresh_token")).await.is(200).json().text("access_token");
    assert!(app.client(&renewed).is_signed_in().await);
    assert!(app.verified_claims(&renewed, &claims(&renewed).text("aud")).await.is_some());
}
