//! What a client was given, and how it proves itself.

use serde_json::json;

use crate::support::{Actor, Console, HOUR, MINUTE, Reply, TestApp, Text};

async fn status(actor: &Actor) -> u16 {
    actor.post("/server/users/lookup", json!({})).await.status
}

fn oauth_error(reply: &Reply) -> (u16, String) {
    (reply.status, reply.json().text("error"))
}

#[tokio::test]
async fn an_access_token_has_the_scopes_that_it_asked_for_while_the_client_has_them() {
    let app = TestApp::start().await;
    let client = app.backend("shop", "--scope users:read --scope events:read").await;
    let token = async |scope| client.ask_for_token(scope).await.is(200).json();
    let (whole, narrow) = (token("").await, token("events:read").await);
    assert_eq!(
        [&whole["scope"], &whole["token_type"], &narrow["scope"]],
        ["events:read users:read", "Bearer", "events:read"]
    );
    assert_eq!(oauth_error(&client.ask_for_token("bans:write").await), (400, "invalid_scope".into()));
    let (bearer, narrow_token) = (app.client(&whole.text("access_token")), narrow.text("access_token"));
    assert_eq!([status(&bearer).await, status(&app.client(&narrow_token)).await], [200, 403]);
    assert_eq!(client.submit("/oauth/introspect", &[("token", &narrow_token)]).await.json(), json!({"active": false}));
    client.submit("/oauth/revoke", &[("token", &narrow_token)]).await.is(200);
    assert_eq!(status(&app.client(&narrow_token)).await, 401);

    app.run("client update shop --scope bans:write").await.succeeds();
    assert_eq!([status(&bearer).await, status(&client).await], [403, 403]);
    bearer.delete("/server/users/none/ban").await.is_error(403, "insufficient_scope");
    app.run("client update shop --scope users:read").await.succeeds();
    assert_eq!(status(&bearer).await, 200);
    app.advance(HOUR);
    assert_eq!(status(&bearer).await, 401);
}

#[tokio::test]
async fn after_a_rotation_the_old_secret_and_its_tokens_work_for_as_long_as_was_asked() {
    let app = TestApp::start().await;
    let first = app.backend("shop", "--scope users:read").await;
    let bearer = app.client(&first.ask_for_token("").await.json().text("access_token"));
    let rotate =
        async |options| app.backend_with(&app.run(&format!("client rotate shop {options} --json")).await.json());
    let second = rotate("--keep 30m").await;
    app.advance(20 * MINUTE);
    assert_eq!([status(&first).await, status(&bearer).await, status(&second).await], [200; 3]);
    app.advance(20 * MINUTE);
    assert_eq!([status(&first).await, status(&bearer).await, status(&second).await], [401, 401, 200]);

    // Twice, as by a double click.
    let (_, third) = (rotate("").await, rotate("").await);
    assert_eq!([status(&first).await, status(&second).await, status(&third).await], [401, 200, 200]);
    let fourth = rotate("--keep 0").await;
    assert_eq!([status(&second).await, status(&third).await, status(&fourth).await], [401, 401, 200]);
    assert!(!app.db.dump().await.concat().contains(&fourth.secret));
    app.run("client remove shop").await.succeeds();
    assert_eq!(status(&fourth).await, 401);
}

#[tokio::test]
async fn a_client_uses_only_the_grants_that_it_was_given() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let refused = (400, "unauthorized_client".to_owned());
    let (plain, narrow) =
        (app.backend("plain", "").await, app.backend("narrow", "--scope users:read --grants client_credentials").await);
    assert_eq!(oauth_error(&plain.ask_for_token("").await), refused);
    plain.submit("/oauth/device_authorization", &[]).await.is(200);
    assert_eq!(oauth_error(&narrow.submit("/oauth/device_authorization", &[]).await), refused);
    let refresh =
        [("grant_type", "refresh_token"), ("refresh_token", &app.jwt_grant("mira").await.text("refresh_token"))];
    assert_eq!(oauth_error(&narrow.submit("/oauth/token", &refresh).await), refused);
    plain.submit("/oauth/token", &refresh).await.is(200);

    let console = Console::switch_on(&app, "console").await;
    console.decide(&app.browser_of("mira").await, "approve").await;
    app.run("client update console --grants none").await.succeeds();
    assert_eq!(oauth_error(&console.poll(&app).await), refused);
    app.run("client update console --grants urn:ietf:params:oauth:grant-type:device_code").await.succeeds();
    let token = console.poll(&app).await.is(200).json().text("refresh_token");
    app.stranger().refresh(&token).await.is_error(401, "invalid_token");
}

#[tokio::test]
async fn what_cannot_be_given_is_refused_and_an_update_leaves_the_rest() {
    let app = TestApp::start().await;
    for (options, reason) in [
        ("--public --scope users:read", "needs a secret"),
        ("--public --provider psn", "needs a secret"),
        ("--public --grants client_credentials", "needs a secret"),
        ("--scope users:write", "users:read"),
        ("--grants password", "device_code"),
        ("--provider Steam", "built in"),
        ("--provider epic", "built in"),
        ("--provider device", "built in"),
        ("--provider a/b", "letters"),
    ] {
        app.run(&format!("client add shop {options}")).await.fails_with(reason);
    }
    app.backend("shop", "--scope sign-in --provider psn").await;
    app.run("client add console --public").await.succeeds();
    let changed = app.run("client update shop --name gate --provider xbox --json").await.json();
    assert_eq!(
        json!([changed["name"], changed["scopes"], changed["providers"]]),
        json!(["gate", ["sign-in"], ["xbox"]])
    );
    app.run("client update gate --name console").await.fails_with("already taken");
    app.run("client update gate --public").await.fails_with("needs a secret");
    app.run("client update console --scope users:read").await.fails_with("needs a secret");
    app.run("client rotate console").await.fails_with("has no secret");
    app.run("client update shop").await.fails_with("no client has");
    assert_eq!(app.run("client update gate --public --scope none --provider none --json").await.json()["public"], true);
}

#[tokio::test]
async fn the_pages_and_the_routes_do_what_the_commands_do_and_show_a_secret_once() {
    let app = TestApp::start().await;
    let (ada, browser) = (app.admin("ada").await, app.browser_of("ada").await);
    let fields = [("name", "shop"), ("scopes", "users:read"), ("scopes", "sign-in"), ("providers", "psn, xbox")];
    let shown = async |reply: Reply| {
        let page = browser.follow(&reply.is(303)).await.text();
        let mut words =
            page.split_once("of shop Copy the secret now: it is shown this once. Id ").unwrap().1.split(' ');
        app.backend_with(&json!({"client_id": words.next(), "client_secret": words.nth(1)}))
    };
    let first = shown(browser.submit("/admin/clients", &fields).await).await;
    assert_eq!(status(&first).await, 200);
    assert!(!browser.open("/admin/clients").await.says("psn, xbox").mentions(&first.secret));
    browser.submit("/admin/clients", &fields).await.marks("name");

    let path = format!("/admin/clients/{}", first.id);
    assert_eq!(browser.open(&path).await.body.matches(" checked").count(), 2);
    browser.submit(&format!("{path}/rotate"), &[("keep", "soon")]).await.marks("keep");
    let second = shown(browser.submit(&format!("{path}/rotate"), &[("keep", "0")]).await).await;
    assert_eq!([status(&first).await, status(&second).await], [401, 200]);
    browser.submit(&path, &[("name", "shop"), ("providers", "steam")]).await.marks("providers");
    browser.submit(&path, &[("name", "shop")]).await.leads_to("/admin/clients");
    assert_eq!(status(&second).await, 403);

    ada.patch(&path, json!({"scopes": ["users:read"], "grants": ""})).await.is(200);
    let third = app.backend_with(&ada.post(&format!("{path}/rotate"), json!({})).await.is(200).json());
    assert_eq!([status(&second).await, status(&third).await], [200; 2]);
    browser.fill(&browser.open(&format!("{path}/remove")).await, "/remove", &[]).await.is(303);
    let made = ada.post("/admin/clients", json!({"name": "tool", "scopes": ["users:read"]})).await.is(201).json();
    assert_eq!([status(&third).await, status(&app.backend_with(&made)).await], [401, 200]);
    ada.delete(&format!("/admin/clients/{}", made.text("client_id"))).await.is(204);
    assert_eq!(ada.get("/admin/clients").await.json(), json!({"clients": []}));
}
