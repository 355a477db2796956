//! How far an app's tokens reach, and that no kind of token passes for another.

use reqwest::Method;
use serde_json::{Value, json};

use crate::support::{
    Actor, Authenticator, DAY, FAREWELL, HOUR, PASSWORD, Receiver, TestApp, Text, claims, token_header, with_query,
};

const OFFLINE: (&str, &str) = ("scope", "openid offline_access");

async fn introspect(client: &Actor, token: &str) -> Value {
    client.submit("/oauth/introspect", &[("token", token), ("token_type_hint", "refresh_token")]).await.is(200).json()
}

#[tokio::test]
async fn an_apps_tokens_open_userinfo_and_are_no_other_clients_business() {
    let app = TestApp::start().await;
    let (mira, browser) = (app.verified_player("mira").await, app.browser_of("mira").await);
    let (forum, wiki, server) =
        (app.party("forum", "").await, app.party("wiki", "").await, app.backend("server", "").await);
    let last_mail = app.mail.all().await.len();
    let tokens = forum.tokens(&browser, &[OFFLINE]).await;
    let (access, refresh) = (tokens.text("access_token"), tokens.text("refresh_token"));
    assert_eq!(app.mail.all().await.len(), last_mail, "the app's server is no new browser");
    assert_eq!(mira.get("/auth/sessions").await.json()["sessions"].as_array().unwrap().len(), 2);

    app.stranger().refresh(&refresh).await.is_error(401, "invalid_token");
    server.submit("/oauth/token", &[("grant_type", "refresh_token"), ("refresh_token", &refresh)]).await.is(400);
    for token in [&access, &refresh] {
        for other in [&**wiki, &*server] {
            assert_eq!(introspect(other, token).await, json!({"active": false}));
            other.submit("/oauth/revoke", &[("token", token)]).await.is(200);
        }
        let own = introspect(&forum, token).await;
        let names: Vec<_> = own.as_object().unwrap().keys().collect();
        assert_eq!(names, ["active", "client_id", "exp", "iat", "iss", "scope", "sub", "token_type"]);
    }
    let (game, shop) = (app.jwt_grant("mira").await, app.backend("shop", "--scope users:read").await);
    let shops = shop.ask_for_token("").await.json().text("access_token");
    forum.renew(&game).await.is_oauth_error(400, "invalid_grant");
    for token in [&mira.token, &game.text("access_token"), &game.text("refresh_token"), &shops] {
        assert_eq!(introspect(&forum, token).await, json!({"active": false}));
        forum.submit("/oauth/revoke", &[("token", token)]).await.is(200);
        app.client(token).open("/oauth/userinfo").await.is(401);
    }
    assert!(mira.is_signed_in().await && app.client(&game.text("access_token")).is_signed_in().await);
    app.client(&shops).get(&format!("/server/users/{}", mira.id)).await.is(200);
    forum.ask_for_token("").await.is_oauth_error(400, "unauthorized_client");
    forum.submit("/oauth/device_authorization", &[]).await.is_oauth_error(400, "unauthorized_client");

    let wider = [("grant_type", "refresh_token"), ("refresh_token", &refresh), ("scope", "openid email")];
    forum.submit("/oauth/token", &wider).await.is_oauth_error(400, "invalid_scope");
    let renewed = forum.renew(&tokens).await.is(200).json();
    app.client(&renewed.text("access_token")).get("/auth/me").await.is(401);
    forum.submit("/oauth/revoke", &[("token", &renewed.text("refresh_token"))]).await.is(200);
    app.userinfo(&tokens).await.is(401);
}

#[tokio::test]
async fn an_access_token_lasts_an_hour_cannot_be_altered_and_only_offline_access_renews_it() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let (party, browser) = (app.party("forum", "").await, app.browser_of("mira").await);
    let (brief, lasting) =
        (party.tokens(&browser, &[("scope", "profile")]).await, party.tokens(&browser, &[OFFLINE]).await);
    assert_eq!(
        brief.as_object().unwrap().keys().collect::<Vec<_>>(),
        ["access_token", "expires_in", "scope", "token_type"]
    );
    let token = lasting.text("access_token");
    for place in (0..token.len()).step_by(7) {
        let letter = if &token[place..=place] == "7" { "8" } else { "7" };
        app.client(&[&token[..place], letter, &token[place + 1..]].concat()).open("/oauth/userinfo").await.is(401);
    }
    app.advance(HOUR);
    assert_eq!([app.userinfo(&brief).await.status, app.userinfo(&lasting).await.status], [401, 401]);
    app.advance(20 * DAY);
    app.userinfo(&party.renew(&lasting).await.is(200).json()).await.is(200);

    app.run("client update forum --grants authorization_code").await.succeeds();
    let tokens = party.tokens(&app.browser_of("mira").await, &[OFFLINE]).await;
    assert!(tokens["scope"] == "openid" && tokens.get("refresh_token").is_none());
}

#[tokio::test]
async fn with_play_it_is_a_device_session_that_a_game_server_can_check() {
    let app = TestApp::start().await;
    let (ada, browser) = (app.admin("ada").await, app.browser_of("ada").await);
    let (launcher, server) = (app.party("launcher", "--public --first-party").await, app.backend("server", "").await);
    let (tokens, forum) = (launcher.tokens(&browser, &[("scope", "openid play")]).await, app.party("forum", "").await);
    let (access, device) = (tokens.text("access_token"), app.client(&tokens.text("access_token")));
    let me = device.me().await;
    assert_eq!(
        json!([me["id"], me["role"], me["email"], claims(&access)["email"]]),
        json!([ada.id, "user", null, null])
    );
    device.post("/auth/ticket", json!({"audience": "arena"})).await.is(200);
    device.get("/auth/sessions").await.is_error(403, "forbidden");
    assert_eq!(app.userinfo(&tokens).await.json(), json!({"sub": ada.id}));
    assert_eq!(introspect(&server, &access).await["username"], "ada");
    assert_eq!(introspect(&forum, &access).await["active"], false);
    browser.open("/settings/sessions").await.says("launcher Play only").says("one app");

    browser.submit("/logout", &[]).await.is(303);
    let renewed = launcher.renew(&tokens).await.is(200).json();
    app.stranger().refresh(&renewed.text("refresh_token")).await.is(200);
    app.run("client update launcher --first-party=false").await.succeeds();
    assert!(!device.is_signed_in().await);
}

#[tokio::test]
async fn a_code_that_is_traded_as_its_client_loses_play_leaves_no_session() {
    let app = TestApp::start().await;
    let (ada, browser) = (app.admin("ada").await, app.browser_of("ada").await);
    let launcher = app.party("launcher", "--public").await;
    let trust = |trusted| ada.patch(&format!("/admin/clients/{}", launcher.id), json!({"first_party": trusted}));
    for _ in 0..20 {
        trust(true).await.is(200);
        let code = launcher.code(&browser, &[("scope", "play")]).await;
        let (traded, changed) = tokio::join!(launcher.trade(&code, &[]).into_future(), trust(false).into_future());
        assert!(matches!((traded.status, changed.status), (200 | 400, 200)), "{traded:?} {changed:?}");
        assert_eq!(app.db.count("sessions WHERE method = 'app'").await, 0);
    }
}

#[tokio::test]
async fn the_game_scope_tells_the_standing_of_the_moment_and_a_staff_role_only_with_the_factors_it_needs() {
    let app = TestApp::with(&[("GWAR_ADMIN_2FA", "required"), ("GWAR_ENTITLEMENTS", "only:gems=3")]).await;
    let (ada, party, game) = (app.player("ada").await, app.party("forum", "").await, [("scope", "game")]);
    let one_factor = party.tokens(&app.browser_of("ada").await, &game).await;
    app.run("user role ada contributor").await.succeeds();
    app.run("user ban ada --scope chat --reason Spam").await.succeeds();
    let expected = json!({
        "sub": ada.id, "role": "contributor", "roles": ["contributor"], "guest": false,
        "entitlements": {"gems": 3}, "restrictions": {"chat": null},
    });
    assert_eq!(app.userinfo(&one_factor).await.json(), expected);

    app.run("user role ada admin").await.succeeds();
    assert_eq!(app.userinfo(&one_factor).await.json()["roles"], json!(["user"]));
    let (authenticator, browser) = (Authenticator::enrol(&app, &ada).await, app.browser());
    browser.log_in_on_page("ada", PASSWORD).await;
    browser.submit("/login/2fa", &[("code", &authenticator.next_code())]).await.leads_to("/dashboard");
    assert_eq!(app.userinfo(&party.tokens(&browser, &game).await).await.json()["role"], "admin");
}

#[tokio::test]
async fn no_kind_of_token_passes_for_another() {
    let (app, receiver) = (TestApp::start().await, Receiver::answering("200 OK").await);
    let (mira, browser) = (app.player("mira").await, app.browser_of("mira").await);
    let party = app.party("forum", &format!("--backchannel-logout-uri {}", receiver.url)).await;
    let ticket_for = |audience: &str| mira.post("/auth/ticket", json!({"audience": audience}));
    for audience in [party.id.clone(), format!(" {} ", party.id.to_uppercase())] {
        ticket_for(&audience).await.is_invalid("audience");
    }
    // It was no app yet when it got this one.
    let late = app.backend("late", "").await;
    let ticket = ticket_for(&late.id).await.is(200).json().text("ticket");
    app.run(&format!("client update late --redirect-uri {FAREWELL} --post-logout-uri {FAREWELL}")).await.succeeds();

    let gone = app.browser_of("mira").await;
    party.tokens(&gone, &[]).await;
    gone.submit("/logout", &[]).await;
    let (logout, tokens) = (receiver.has(1).await[0].logout_token(), party.tokens(&browser, &[OFFLINE]).await);
    let [id, access, refresh] = ["id_token", "access_token", "refresh_token"].map(|name| tokens.text(name));
    for token in [&ticket, &logout, &access, &refresh, &app.jwt_grant("mira").await.text("access_token")] {
        let fields = [("id_token_hint", token.as_str()), ("post_logout_redirect_uri", FAREWELL)];
        browser.open(&with_query("/oauth/logout", &fields)).await.is(400).says("id_token_hint");
    }
    for token in [&ticket, &logout, &id, &refresh] {
        app.client(token).open("/oauth/userinfo").await.is(401);
        assert!(!app.client(token).is_signed_in().await);
    }
    assert_eq!(introspect(&party, &id).await["active"], false);
    assert!(access.split('.').count() == 2 && claims(&id).get("token_type").is_none());
}

#[tokio::test]
async fn id_tokens_stay_rs256_and_serve_as_hints_long_after_their_key_is_retired() {
    let app = TestApp::with(&[("GWAR_TICKET_ALGORITHM", "ES256"), ("GWAR_TOKEN_ALGORITHM", "ES256")]).await;
    let (ada, party) = (app.admin("ada").await, app.party("forum", "").await);
    let published = async || app.stranger().open("/.well-known/jwks.json").await.body;
    let before_any_sign_in = published().await;
    let hint = party.tokens(&app.browser_of("ada").await, &[]).await.text("id_token");
    let header = token_header(&hint);
    assert!(header["alg"] == "RS256" && before_any_sign_in.contains(&header.text("kid")));

    app.run("keys rotate").await.succeeds();
    app.advance(20 * DAY);
    ada.post("/admin/sessions/cleanup", json!({})).await.is(200);
    assert!(!published().await.contains(&header.text("kid")));
    let logout = with_query("/oauth/logout", &[("id_token_hint", &hint), ("post_logout_redirect_uri", FAREWELL)]);
    assert_eq!(app.browser().open(&logout).await.header("location"), FAREWELL);

    app.advance(170 * DAY);
    app.client_of("ada").await.post("/admin/sessions/cleanup", json!({})).await.is(200);
    assert_eq!(app.db.count(&format!("signing_keys WHERE id = '{}'", header.text("kid"))).await, 0);
}

#[tokio::test]
async fn an_app_that_runs_in_the_browser_may_call_from_its_own_origin_and_without_cookies() {
    let app = TestApp::start().await;
    app.party("forum", "--public").await;
    let paths = ["/oauth/token", "/oauth/userinfo", "/.well-known/jwks.json", "/.well-known/openid-configuration"];
    for (origin, is_app) in [("https://forum.example.org", true), ("https://forum.example.org.evil.example", false)] {
        let page = app.stranger().on_site(origin);
        let asking = page.with_header("access-control-request-method", "POST");
        for path in paths.into_iter().chain(["/api/v1/auth/me", "/oauth/authorize", "/oauth/logout"]) {
            let preflight =
                asking.request(Method::OPTIONS, path).header("access-control-request-headers", "authorization");
            for reply in [preflight.await, page.open(path).await] {
                let allowed = reply.headers.get("access-control-allow-origin").map(|value| value.to_str().unwrap());
                assert_eq!(allowed, (is_app && paths.contains(&path)).then_some(origin), "{reply:?}");
                assert!(!reply.headers.contains_key("access-control-allow-credentials"));
            }
        }
    }
    let quoting = app
        .stranger()
        .request(Method::POST, "/oauth/token")
        .body("application/x-www-form-urlencoded", "code=é&code=\"");
    quoting.await.is_oauth_error(400, "invalid_request");
}

#[tokio::test]
async fn a_busy_app_uses_up_none_of_the_games_requests() {
    let app =
        TestApp::with(&[("GWAR_RATE_LIMITS", "on"), ("GWAR_LIMIT_API", "3/hour"), ("GWAR_LIMIT_LOGIN", "2/hour")])
            .await;
    let (mira, browser, party) = (app.player("mira").await, app.browser_of("mira").await, app.party("forum", "").await);
    let tokens = party.tokens(&browser, &[OFFLINE]).await;
    party.renew(&tokens).await.is(200);
    for status in [200, 200, 429] {
        app.userinfo(&tokens).await.is(status);
    }
    party.code(&browser, &[]).await;
    party.send(&browser, &[]).await.is(429);
    assert_eq!(party.answer(&party.send(&browser, &[("prompt", "none")]).await)["error"], "temporarily_unavailable");
    mira.me().await;
    app.browser_of("mira").await;
}
