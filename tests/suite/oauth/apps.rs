//! Setting an app up, and what a player sees of it.

use serde_json::json;

use crate::support::{CALLBACK, Party, TestApp, Text};

#[tokio::test]
async fn an_address_that_is_unsafe_or_unmatchable_is_refused_with_the_reason() {
    let app = TestApp::start().await;
    let ada = app.admin("ada").await;
    for (uri, reason) in [
        ("http://forum.example.org/cb", "needs https"),
        ("javascript:alert(1)", "needs https"),
        ("game:/cb", "reversed domain"),
        ("forum.example.org:8080/cb", "reversed domain"),
        ("https:forum.example.org", "must start with"),
        ("/cb", "no whole address"),
        ("https://*.example.org/cb", "wildcard"),
        ("https://forum.example.org/cb#top", "fragment"),
        ("https://mira@forum.example.org/", "name or password"),
        ("https://bücher.example/cb", "ASCII"),
    ] {
        for field in ["redirect_uris", "post_logout_uris"] {
            ada.post("/admin/clients", json!({"name": "forum", field: [uri]})).await.is_invalid(field).says(reason);
        }
    }
    for options in ["--first-party", "--grants authorization_code", "--post-logout-uri https://a.example/"] {
        app.run(&format!("client add forum {options}")).await.fails_with("needs a redirect URI");
    }
    let uris = ["org.example.game:/cb", "https://forum.example.org/cb?a=1,2", "http://[::1]/"];
    app.backend("forum", &format!("--first-party --redirect-uri {}", uris.join(" --redirect-uri "))).await;
    let client = app.run("client update forum --scope users:read --json").await.json();
    assert_eq!(
        json!([client["redirect_uris"], client["first_party"], client["grants"]]),
        json!([uris, true, ["authorization_code", "refresh_token"]])
    );
    let (party, browser) = (Party::from(app.backend_with(&client)), app.browser_of("ada").await);
    for (uri, start) in [(uris[0], "org.example.game:/cb?"), (uris[1], "https://forum.example.org/cb?a=1,2&")] {
        assert!(party.send(&browser, &[("redirect_uri", uri)]).await.header("location").starts_with(start));
    }
}

#[tokio::test]
async fn the_admin_pages_set_an_app_up_and_show_what_to_paste() {
    let app = TestApp::start().await;
    let (ada, browser) = (app.admin("ada").await, app.browser_of("ada").await);
    let discovery = format!("{}/.well-known/openid-configuration", app.public_url);
    browser.open("/admin/clients").await.says(&format!("Issuer {}", app.public_url)).says(&discovery);
    let typed = format!(" {CALLBACK}\r\n\r\nhttp://127.0.0.1/cb\r\n");
    let fields = [("name", "forum"), ("redirect_uris", &typed), ("first_party", "true")];
    browser.submit("/admin/clients", &[fields[0], ("redirect_uris", "forum")]).await.is(422).says("no whole address");
    browser.submit("/admin/clients", &fields).await.is(303);
    let client = ada.get("/admin/clients").await.json()["clients"][0].take();
    assert_eq!(
        json!([client["redirect_uris"], client["first_party"]]),
        json!([[CALLBACK, "http://127.0.0.1/cb"], true])
    );

    let path = format!("/admin/clients/{}", client.text("client_id"));
    browser.open(&path).await.says(&discovery).says("/oauth/userinfo").says(CALLBACK);
    let party = Party::from(app.backend_with(&ada.post(&format!("{path}/rotate"), json!({})).await.json()));
    let tokens = party.tokens(&browser, &[]).await;
    browser.submit(&path, &fields).await.is(303);
    app.userinfo(&tokens).await.is(200);
    browser.submit(&path, &fields[..1]).await.is(303);
    app.userinfo(&tokens).await.is(401);
    party.send(&browser, &[]).await.is(400);
}

#[tokio::test]
async fn a_player_lists_and_disconnects_only_their_own_apps() {
    let app = TestApp::start().await;
    let (mira, noor, browser) = (app.player("mira").await, app.player("noor").await, app.browser_of("mira").await);
    assert!(!browser.open("/settings/sessions").await.links().contains(&"/settings/apps".into()));
    let (forum, wiki) = (app.party("forum", "").await, app.party("wiki", "").await);
    let (at_forum, at_wiki) =
        (forum.tokens(&browser, &[("scope", "email openid")]).await, wiki.tokens(&browser, &[]).await);
    assert!(
        browser.open("/settings/sessions").await.says("Signed in · forum").links().contains(&"/settings/apps".into())
    );
    let listed = mira.get("/user/apps").await.json()["apps"].take();
    assert_eq!(
        json!([listed[1]["client_id"], listed[1]["name"], listed[1]["scope"]]),
        json!([forum.id, "forum", "openid email"])
    );
    assert_eq!(mira.get("/user/export").await.json()["apps"], listed);

    let route = format!("/user/apps/{}", forum.id);
    noor.delete(&route).await.is_error(404, "not_found");
    app.userinfo(&at_forum).await.is(200);
    mira.delete(&route).await.is(204);
    assert_eq!([app.userinfo(&at_forum).await.status, app.userinfo(&at_wiki).await.status], [401, 200]);
    browser.go_on(browser.submit(&format!("/settings/apps/{}/revoke", forum.id), &[]).await).await.says("already");
    forum.send(&browser, &[]).await.is(200).says("Allow");

    app.run("client remove wiki").await.succeeds();
    app.userinfo(&at_wiki).await.is(401);
    browser.open("/settings/apps").await.says("No app is connected");
}
