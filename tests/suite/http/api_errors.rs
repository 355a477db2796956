//! One error shape, whatever a client sends.

use reqwest::Method;
use serde_json::{Value, json};

use crate::support::{PASSWORD, TestApp};

/// Every method and route of the OpenAPI file under `/api/v1`, with its description.
async fn operations(app: &TestApp) -> Vec<(Method, String, Value)> {
    let document = app.stranger().get("/openapi.json").await.is(200).json();
    assert!(document["openapi"].as_str().unwrap().starts_with("3.1"));
    let mut found = Vec::new();
    for (path, methods) in document["paths"].as_object().unwrap() {
        let Some(route) = path.strip_prefix("/api/v1") else { continue };
        for (method, operation) in methods.as_object().unwrap() {
            found.push((
                method.to_uppercase().parse().unwrap(),
                route.replace("{id}", "%00").replace("{session_id}", "%00"),
                operation.clone(),
            ));
        }
    }
    assert!(found.len() > 30, "{} operations", found.len());
    found
}

#[tokio::test]
async fn an_unknown_route_or_method_is_answered_in_the_error_shape() {
    let app = TestApp::start().await;
    app.stranger().get("/nowhere").await.is_error(404, "not_found");
    app.stranger().request(Method::GET, "/api/auth/me").await.is_error(404, "not_found");
    app.stranger().get("/auth/login").await.is(405).error_code();
    app.stranger().call(Method::PUT, "/auth/me").await.is(405).error_code();
}

#[tokio::test]
async fn a_malformed_body_is_refused_with_the_field_or_the_cause() {
    let app = TestApp::start().await;
    let deep = format!(r#"{{"email": {}{}}}"#, "[".repeat(20_000), "]".repeat(20_000));
    let good = json!({"email": "mira@example.org", "password": PASSWORD}).to_string();
    for (content_type, body, names) in [
        ("application/json", &b"{\"email\": "[..], "json"),
        ("application/json", b"\xff\xfe{}", "json"),
        ("application/json", br#"{"email": "\ud800"}"#, "escape"),
        ("application/json", br#"{"email": 7, "password": "x"}"#, "email"),
        ("application/json", br#"{"email": "mira@example.org"}"#, "password"),
        ("application/json", br#"{"email": "a@example.org", "password": "x", "token_format": "xml"}"#, "token_format"),
        ("application/json", deep.as_bytes(), "recursion"),
        ("application/json", b"[]", "object"),
        ("application/json", br#"{"email": "a\u0000@example.org", "password": "x"}"#, "email: NUL"),
        ("text/plain", good.as_bytes(), "application/json"),
        ("application/x-www-form-urlencoded", b"email=mira", "application/json"),
    ] {
        let reply = app.stranger().call(Method::POST, "/auth/register").body(content_type, body).await;
        assert!((400..500).contains(&reply.status), "{reply:?}");
        reply.says(names).error_code();
    }
    let with_charset = "application/json; charset=utf-8";
    app.stranger().call(Method::POST, "/auth/register").body(with_charset, good).await.is(201);
}

#[tokio::test]
async fn no_route_fails_on_nul_characters_or_wrong_types() {
    let app = TestApp::with(&[("GWAR_GUESTS", "true")]).await;
    app.admin("mira").await;
    let fields = "email username password new_password display_name token code challenge refresh_token audience \
                  guest_key invite name new_email credential role reason";
    for value in [json!("a\0b@example.org"), json!(-1), json!(null), json!([{}])] {
        let body: Value = fields.split_whitespace().map(|field| (field, value.clone())).collect();
        let mut mira = app.client_of("mira").await;
        for (method, route, _) in operations(&app).await {
            let reply = mira.call(method.clone(), &route).json(body.clone()).await;
            assert!(reply.status < 500, "{method} with {value}: {reply:?}");
            if reply.status >= 400 {
                reply.error_code();
            } else if route.contains("logout") {
                mira = app.client_of("mira").await;
            }
        }
    }
}

#[tokio::test]
async fn every_route_that_the_openapi_file_marks_as_protected_refuses_a_stranger() {
    let app = TestApp::start().await;
    let mut protected = operations(&app).await;
    protected.retain(|(_, _, operation)| operation["security"][0].as_object().is_some_and(|first| !first.is_empty()));
    assert!(protected.len() > 15, "{} protected routes", protected.len());
    for (method, route, _) in protected {
        let reply = app.stranger().call(method, &route).json(json!({})).await.is_error(401, "unauthenticated");
        assert!(reply.header("www-authenticate").starts_with("Bearer"));
    }
}

#[tokio::test]
async fn the_api_reference_loads_nothing_from_outside() {
    let app = TestApp::start().await;
    let page = app.browser().get("/docs").await.is(200);
    assert!(page.header("content-type").starts_with("text/html"));
    for link in page.links().iter().filter(|link| !link.starts_with('#')) {
        assert!(app.browser().open(link).await.status < 400, "{link}");
    }
}

#[tokio::test]
async fn the_api_reference_tells_a_header_from_a_query_parameter() {
    let page = TestApp::start().await.browser().get("/docs").await.is(200);
    assert!(page.mentions("Idempotency-Key (header)") && !page.mentions("?Idempotency-Key"));
    assert!(page.mentions("?after"));
}

#[tokio::test]
async fn the_api_reference_shows_a_body_whose_names_the_caller_chooses() {
    let page = TestApp::start().await.browser().get("/docs").await.is(200);
    assert!(page.mentions("{name}.add") && page.mentions("{name}.value"));
}
