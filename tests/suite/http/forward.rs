//! The question that a reverse proxy asks about each request.

use percent_encoding::percent_decode_str;
use reqwest::Method;
use serde_json::json;

use crate::support::{PASSWORD, TestApp, Text};

#[tokio::test]
async fn any_method_from_any_origin_gets_the_identity_in_ascii_headers() {
    let app = TestApp::start().await;
    let body = json!({"username": "Мира星", "email": "mira@example.org", "password": PASSWORD});
    let grant = app.stranger().post("/auth/register", body).await.is(201).json();
    let browser = app.browser_of("Мира星").await.on_site("https://wiki.example.org");
    for actor in [browser, app.client(&grant.text("token"))] {
        for method in [Method::GET, Method::HEAD, Method::POST, Method::DELETE, Method::OPTIONS] {
            let reply = actor.call(method, "/auth/forward").await.is(200);
            assert_eq!(reply.header("x-auth-user-id"), grant["user"]["id"]);
            assert_eq!(percent_decode_str(reply.header("x-auth-username")).decode_utf8_lossy(), "Мира星");
            assert_eq!(reply.header("x-auth-role"), "user");
        }
    }
}

#[tokio::test]
async fn a_role_below_the_one_asked_for_is_forbidden() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    app.run("user role mira contributor").await.succeeds();
    for (role, status) in [("user", 200), ("contributor", 200), ("admin", 403)] {
        mira.get(&format!("/auth/forward?role={role}")).await.is(status);
    }
    mira.get("/auth/forward?redirect=false&role=admni")
        .await
        .is(400)
        .says("role must be user, contributor, moderator or admin");
}

#[tokio::test]
async fn a_stranger_is_refused_or_sent_to_log_in_and_back() {
    let app = TestApp::with(&[("GWAR_RETURN_ORIGINS", "https://wiki.example.org")]).await;
    app.player("mira").await;
    let asking_for = |host| {
        let proxy = app.browser().with_header("x-forwarded-proto", "https").with_header("x-forwarded-host", host);
        proxy.with_header("x-forwarded-uri", "/page?a=1&b=2")
    };
    asking_for("wiki.example.org").get("/auth/forward").await.is(401);

    for (host, destination) in
        [("wiki.example.org", "https://wiki.example.org/page?a=1&b=2"), ("elsewhere.example", "/dashboard")]
    {
        let redirect = asking_for(host).get("/auth/forward?redirect=true").await.is(302);
        assert!(redirect.header("location").starts_with(&format!("{}/login", app.public_url)));
        let browser = app.browser();
        let page = browser.follow(&redirect).await.is(200);
        let back = browser.fill(&page, "/login", &[("username", "mira"), ("password", PASSWORD)]).await;
        assert_eq!(back.header("location"), destination);
    }
}
