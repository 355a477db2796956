//! RS256 and ES256, and changing between them.

use serde_json::{Value, json};

use crate::support::{Actor, TestApp, Text, base64url, token_header};

const TICKETS: &str = "GWAR_TICKET_ALGORITHM";
const TOKENS: &str = "GWAR_TOKEN_ALGORITHM";

async fn keys(app: &TestApp) -> Vec<Value> {
    app.stranger().open("/.well-known/jwks.json").await.is(200).json()["keys"].as_array().unwrap().clone()
}

async fn algorithms(app: &TestApp) -> Vec<String> {
    keys(app).await.iter().map(|key| key.text("alg")).collect()
}

async fn ticket(player: &Actor) -> String {
    player.post("/auth/ticket", json!({"audience": "arena"})).await.is(200).json().text("ticket")
}

#[tokio::test]
async fn each_kind_of_token_has_its_own_algorithm_and_both_are_published() {
    let app = TestApp::with(&[(TICKETS, "es256")]).await;
    let (mira, listed) = (app.player("mira").await, keys(&app).await);
    assert_eq!(algorithms(&app).await[..2], ["ES256", "RS256"]);
    let members: Vec<_> = listed[0].as_object().unwrap().keys().map(String::as_str).collect();
    assert!(members.len() == 7 && !members.contains(&"d") && listed[0]["crv"] == "P-256", "{members:?}");

    let (ticket, access) = (ticket(&mira).await, app.jwt_grant("mira").await.text("access_token"));
    assert_eq!(
        (token_header(&ticket).text("alg"), token_header(&access).text("alg")),
        ("ES256".into(), "RS256".into())
    );
    assert_eq!(app.verified_claims(&ticket, "arena").await.unwrap()["sub"], *mira.id);
    assert!(app.client(&access).is_signed_in().await && !app.client(&ticket).is_signed_in().await);
}

#[tokio::test]
async fn a_change_of_algorithm_logs_nobody_out() {
    let mut app = TestApp::start().await;
    let mira = app.player("mira").await;
    assert_eq!(algorithms(&app).await, ["RS256"; 2]);
    let (mut grants, mut tickets) = (vec![app.jwt_grant("mira").await], vec![ticket(&mira).await]);
    for algorithm in ["ES256", "RS256"] {
        app = app.restart(&[(TICKETS, algorithm), (TOKENS, algorithm)]).await;
        let renewed = app.stranger().refresh(&grants.last().unwrap().text("refresh_token")).await.is(200).json();
        assert_eq!(token_header(&renewed.text("access_token"))["alg"], algorithm);
        grants.push(renewed);
        tickets.push(ticket(&mira.at(&app)).await);
        for (grant, ticket) in grants.iter().zip(&tickets) {
            assert!(app.client(&grant.text("access_token")).is_signed_in().await);
            assert!(app.verified_claims(ticket, "arena").await.is_some());
        }
    }
}

#[tokio::test]
async fn a_rotation_and_a_leak_change_the_keys_of_both_algorithms() {
    let app = TestApp::with(&[(TOKENS, "ES256")]).await;
    app.player("mira").await;
    let signing = async || keys(&app).await[..2].iter().map(|key| key.text("kid")).collect::<Vec<_>>();
    let (before, cached, old) = (signing().await, keys(&app).await, app.jwt_grant("mira").await.text("access_token"));

    // The command may lack the servers' settings.
    app.without(&[TOKENS]).run("keys rotate").await.succeeds();
    let after = signing().await;
    assert!(after.iter().all(|id| !before.contains(id) && cached.iter().any(|key| key["kid"] == **id)));
    assert_eq!(token_header(&app.jwt_grant("mira").await.text("access_token"))["kid"], *after[1]);
    assert!(app.client(&old).is_signed_in().await);

    app.without(&[TOKENS]).run("keys rotate --leaked").await.succeeds();
    assert!(!app.client(&old).is_signed_in().await);
    assert!(app.client(&app.jwt_grant("mira").await.text("access_token")).is_signed_in().await);
    assert_eq!(keys(&app).await.len(), 4);
}

#[tokio::test]
async fn a_token_cannot_choose_how_its_key_is_used() {
    let app = TestApp::with(&[(TOKENS, "ES256")]).await;
    app.player("mira").await;
    let access = app.jwt_grant("mira").await.text("access_token");
    let (own, rsa) = (token_header(&access).text("kid"), keys(&app).await[0].text("kid"));
    for (alg, kid) in [("RS256", &own), ("HS256", &own), ("none", &own), ("ES256", &rsa)] {
        let header = base64url(json!({"alg": alg, "typ": "JWT", "kid": kid}).to_string());
        let forged = format!("{header}.{}", access.split_once('.').unwrap().1);
        app.client(&forged).get("/auth/me").await.is_error(401, "unauthenticated");
    }
}
