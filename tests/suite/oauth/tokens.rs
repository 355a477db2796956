//! Access tokens, refresh tokens, tickets and the keys that sign them.

use aws_lc_rs::rand::SystemRandom;
use aws_lc_rs::{hmac, rsa, signature};
use futures_util::future::join_all;
use serde_json::{Value, json};

use crate::support::{
    Actor, Authenticator, DAY, MINUTE, PASSWORD, Passkey, SECOND, TestApp, Text, base64url, claims, eventually,
    token_header,
};

async fn ticket_for(player: &Actor) -> String {
    player.post("/auth/ticket", json!({"audience": "arena"})).await.is(200).json().text("ticket")
}

fn lifetime(claims: &Value) -> i64 {
    claims["exp"].as_i64().unwrap() - claims["iat"].as_i64().unwrap()
}

#[tokio::test]
async fn a_cookie_grant_sets_the_cookie_and_shows_no_token() {
    let app = TestApp::start().await;
    let browser = app.browser();
    let body = json!({"email": "mira@example.org", "password": PASSWORD, "token_format": "cookie"});
    for (route, status) in [("/auth/register", 201), ("/auth/login", 200)] {
        let grant = browser.post(route, body.clone()).await.is(status).json();
        assert_eq!(grant, json!({"user": browser.me().await}));
        browser.open("/dashboard").await.is(200);
        browser.post("/auth/logout", json!({})).await.is(204);
    }
}

#[tokio::test]
async fn an_access_token_verifies_against_the_published_keys_and_lasts_an_hour() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let grant = app.jwt_grant("mira").await;
    assert_eq!((&grant["token_type"], &grant["expires_in"]), (&json!("Bearer"), &json!(3600)));
    assert!(grant.get("token").is_none());

    let token = grant.text("access_token");
    let claims = app.verified_claims(&token, &claims(&token).text("aud")).await.unwrap();
    for (claim, value) in
        [("sub", &*mira.id), ("username", "mira"), ("email", &mira.email), ("role", "user"), ("token_type", "access")]
    {
        assert_eq!(claims[claim], value);
    }
    mira.get("/auth/sessions").await.says(&claims.text("sid"));

    app.advance(58 * MINUTE);
    assert!(app.client(&token).is_signed_in().await);
    app.advance(3 * MINUTE);
    assert!(!app.client(&token).is_signed_in().await);
}

#[tokio::test]
async fn a_ticket_tells_a_game_server_who_plays_and_no_more() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let answer = mira.post("/auth/ticket", json!({"audience": "arena"})).await.is(200).json();
    assert_eq!(answer["expires_in"], 300);

    let ticket = answer.text("ticket");
    let verified = app.verified_claims(&ticket, "arena").await.unwrap();
    let expected = json!({
        "iss": app.public_url, "aud": "arena", "iat": verified["iat"], "exp": verified["exp"], "jti": verified["jti"],
        "token_type": "ticket", "sub": mira.id, "username": "mira", "role": "user", "guest": false,
        "entitlements": mira.me().await["entitlements"], "restrictions": {}, "external_id": null,
    });
    assert_eq!(verified, expected);
    assert!((300..=360).contains(&lifetime(&verified)));
    assert_eq!(app.verified_claims(&ticket, "another game").await, None);

    let own_audience = claims(&app.jwt_grant("mira").await.text("access_token")).text("aud");
    for audience in [&*own_audience, ""] {
        mira.post("/auth/ticket", json!({"audience": audience})).await.is_invalid("audience");
    }
}

#[tokio::test]
async fn a_fresh_token_verifies_on_a_game_server_whose_clock_is_behind() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    for token in [ticket_for(&mira).await, app.jwt_grant("mira").await.text("access_token")] {
        let (claims, slow_clock) = (claims(&token), app.clock.unix_seconds() - 20);
        assert!(claims["iat"].as_i64().unwrap() <= slow_clock, "{claims}");
        assert!(claims["nbf"].as_i64().is_none_or(|start| start <= slow_clock), "{claims}");
    }
}

#[tokio::test]
async fn a_token_that_is_altered_foreign_or_of_the_wrong_kind_is_refused() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let grant = app.jwt_grant("mira").await;
    let token = grant.text("access_token");
    let [header, payload, real_signature] = token.split('.').collect::<Vec<_>>()[..] else { panic!("{token}") };
    let with_algorithm = |algorithm| {
        let header = json!({"alg": algorithm, "typ": "JWT", "kid": token_header(&token)["kid"]});
        format!("{}.{payload}", base64url(header.to_string()))
    };

    let mut promoted = claims(&token);
    promoted["role"] = json!("admin");
    let published = app.stranger().open("/.well-known/jwks.json").await.json();
    let public_key = hmac::Key::new(hmac::HMAC_SHA256, published["keys"][0].text("n").as_bytes());
    let symmetric = with_algorithm("HS256");
    let (signed, mut foreign) = (format!("{header}.{payload}"), [0; 256]);
    let foreign_key = rsa::KeyPair::generate(rsa::KeySize::Rsa2048).unwrap();
    foreign_key.sign(&signature::RSA_PKCS1_SHA256, &SystemRandom::new(), signed.as_bytes(), &mut foreign).unwrap();
    let unknown_key = base64url(json!({"alg": "RS256", "kid": "no\0such key"}).to_string());

    for (kind, bad) in [
        ("altered", format!("{header}.{}.{real_signature}", base64url(promoted.to_string()))),
        ("unsigned", format!("{}.", with_algorithm("none"))),
        ("HS256", format!("{symmetric}.{}", base64url(hmac::sign(&public_key, symmetric.as_bytes())))),
        ("foreign key", format!("{signed}.{}", base64url(foreign))),
        ("unknown key", format!("{unknown_key}.{payload}.{real_signature}")),
        ("ticket", ticket_for(&mira).await),
        ("refresh token", grant.text("refresh_token")),
    ] {
        assert!(!app.client(&bad).is_signed_in().await, "{kind}");
        app.client(&bad).get("/auth/forward").await.is(401);
    }
    for not_a_refresh_token in [&token, &mira.token] {
        app.stranger().refresh(not_a_refresh_token).await.is_error(401, "invalid_token");
    }
    assert!(app.client(&token).is_signed_in().await);
}

#[tokio::test]
async fn a_refresh_token_changes_at_each_use_and_late_reuse_ends_the_session() {
    let app = TestApp::start().await;
    let other_session = app.player("mira").await;
    let first = app.jwt_grant("mira").await.text("refresh_token");
    let mut latest = first.clone();
    let mut access_token = String::new();
    for _ in 0..3 {
        let grant = app.stranger().refresh(&latest).await.is(200).json();
        assert_ne!(grant.text("refresh_token"), latest);
        (latest, access_token) = (grant.text("refresh_token"), grant.text("access_token"));
        app.advance(11 * SECOND);
    }
    assert!(app.client(&access_token).is_signed_in().await);

    app.stranger().refresh(&first).await.is_error(401, "invalid_token");
    app.stranger().refresh(&latest).await.is_error(401, "invalid_token");
    assert!(!app.client(&access_token).is_signed_in().await);
    assert!(other_session.is_signed_in().await);
}

#[tokio::test]
async fn a_client_that_refreshes_twice_at_once_can_keep_either_pair() {
    let app = TestApp::start().await;
    app.player("mira").await;
    for kept in 0..2 {
        let token = app.jwt_grant("mira").await.text("refresh_token");
        let pairs = join_all([0, 1].map(async |_| app.stranger().refresh(&token).await.is(200).json())).await;
        for pair in &pairs {
            assert!(app.client(&pair.text("access_token")).is_signed_in().await);
        }
        app.advance(50 * MINUTE);
        app.stranger().refresh(&pairs[kept].text("refresh_token")).await.is(200);
    }
}

#[tokio::test]
async fn a_refresh_token_lives_and_dies_with_its_session() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let grant = app.jwt_grant("mira").await;
    app.client(&grant.text("access_token")).post("/auth/logout", json!({})).await.is(204);
    app.stranger().refresh(&grant.text("refresh_token")).await.is(401);

    let mut token = app.jwt_grant("mira").await.text("refresh_token");
    for _ in 0..2 {
        app.advance(29 * DAY);
        token = app.stranger().refresh(&token).await.is(200).json().text("refresh_token");
        app.use_is_noted().await;
    }
    app.advance(31 * DAY);
    app.stranger().refresh(&token).await.is(401);
}

#[tokio::test]
async fn a_rotated_key_stays_published_on_every_node_until_its_tokens_have_expired() {
    let app = TestApp::start().await;
    let other_node = app.second_node().await;
    let mira = app.player("mira").await;
    let (old_ticket, old_token) = (ticket_for(&mira).await, app.jwt_grant("mira").await.text("access_token"));
    let old_key = token_header(&old_ticket).text("kid");

    app.run("keys rotate").await.succeeds();
    app.advance(10 * MINUTE);
    let new_token = eventually("the new key to sign", async || {
        let token = app.jwt_grant("mira").await.text("access_token");
        (token_header(&token)["kid"] != *old_key).then_some(token)
    })
    .await;
    for node in [&app, &other_node] {
        for token in [&old_token, &new_token] {
            assert!(node.client(token).is_signed_in().await);
            assert!(node.verified_claims(token, &claims(token).text("aud")).await.is_some());
        }
    }

    app.advance(DAY);
    let published = app.stranger().open("/.well-known/jwks.json").await.json();
    let [current, next] = &published["keys"].as_array().unwrap()[..] else { panic!("{published}") };
    for key in [current, next] {
        assert!(key["kid"] != *old_key && key.get("d").is_none(), "{key}");
    }
}

#[tokio::test]
async fn every_way_in_gives_the_kind_of_grant_that_was_asked_for() {
    let app = TestApp::with(&[("GWAR_GUESTS", "true")]).await;
    let mira = app.player("mira").await;
    let mut passkey = Passkey::enrol(&app, &mira).await;
    let authenticator = Authenticator::enrol(&app, &mira).await;
    for (format, credential) in [("token", "token"), ("jwt", "access_token"), ("cookie", "")] {
        let offer = app.stranger().post("/auth/login/passkey/options", json!({})).await.json();
        let challenge = app.stranger().challenge("mira").await;
        for (route, mut body) in [
            ("/auth/register", json!({"email": format!("{format}@example.org"), "password": PASSWORD})),
            ("/auth/guest", json!({})),
            ("/auth/login/passkey", passkey.assert(&offer)),
            ("/auth/login/2fa", json!({"challenge": challenge, "code": authenticator.next_code()})),
        ] {
            body["token_format"] = json!(format);
            let browser = app.browser();
            let reply = browser.post(route, body).await;
            assert_eq!(reply.cookies().is_empty(), format != "cookie", "{format}: {reply:?}");
            let grant = reply.json();
            let holder = if format == "cookie" { browser } else { app.client(&grant.text(credential)) };
            assert_eq!(holder.me().await, grant["user"], "{format} from {route}");
        }
    }
}

#[tokio::test]
async fn an_access_token_in_steady_use_still_ends_with_its_hour_or_its_session() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let client = async || app.client(&app.jwt_grant("mira").await.text("access_token"));
    let (expiring, leaving) = (client().await, client().await);
    // Several times each, since connections go to the workers in turn.
    let all_answer = async |client: &Actor, status| {
        for _ in 0..8 {
            client.get("/auth/me").await.is(status);
        }
    };
    all_answer(&expiring, 200).await;
    all_answer(&leaving, 200).await;

    leaving.post("/auth/logout", json!({})).await.is(204);
    all_answer(&leaving, 401).await;
    app.advance(61 * MINUTE);
    all_answer(&expiring, 401).await;
}
