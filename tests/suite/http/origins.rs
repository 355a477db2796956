//! Origin patterns, and origins that may only send tokens.

use reqwest::Method;
use serde_json::json;

use crate::support::{Install, PASSWORD, Reply, TestApp, Text};

const GAME: &str = "https://play.example.org";
const WIKI: &str = "http://wiki.example.org";
const PORTAL: &str = "https://v6p9d9t4.portal.example";

async fn preflight(app: &TestApp, origin: &str, path: &str) -> Reply {
    let asking = app.stranger().on_site(origin).with_header("access-control-request-method", "POST");
    let asking = asking.with_header("access-control-request-headers", "authorization,baggage,sentry-trace");
    asking.request(Method::OPTIONS, path).await
}

/// Whether a page may read the answer: at all, and if it sent cookies.
fn readable(reply: &Reply) -> (bool, bool) {
    let has = |name| reply.headers.contains_key(name);
    (has("access-control-allow-origin"), has("access-control-allow-credentials"))
}

async fn next_leads_to(app: &TestApp, origin: &str) -> bool {
    let next = format!("{origin}/lobby");
    let reply = app.browser().submit("/login", &[("username", "mira"), ("password", PASSWORD), ("next", &next)]).await;
    reply.is(303).header("location") != "/dashboard"
}

#[tokio::test]
async fn an_allowed_origin_may_send_any_header() {
    let app = TestApp::with(&[("GWAR_ALLOWED_ORIGINS", GAME)]).await;
    for path in ["/api/v1/auth/login", "/oauth/token", "/.well-known/jwks.json"] {
        let reply = preflight(&app, GAME, path).await.is(200);
        assert_eq!(reply.header("access-control-allow-headers"), "authorization,baggage,sentry-trace");
        assert_eq!(readable(&reply), (true, true));
        assert_eq!(readable(&preflight(&app, PORTAL, path).await), (false, false));
    }
    let refused = app.client("dead").on_site(GAME).get("/auth/me").await.is(401);
    assert!(refused.header("access-control-expose-headers").contains("www-authenticate"));
}

#[tokio::test]
async fn a_pattern_matches_one_label_or_the_port_and_nothing_more() {
    let patterns = "https://*.Preview.example.org, http://localhost:* https://game.*.example.net:8443/ \
                    https://*.*.amazonaws.com";
    let app =
        TestApp::with(&[("GWAR_ALLOWED_ORIGINS", patterns), ("GWAR_RETURN_ORIGINS", "https://*.wiki.example")]).await;
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    for (origin, matches) in [
        ("https://pr-7.preview.example.org", true),
        ("http://localhost:5173", true),
        ("http://localhost", true),
        ("https://game.eu.example.net:8443", true),
        ("https://preview.example.org", false),
        ("https://.preview.example.org", false),
        ("https://a.b.preview.example.org", false),
        ("https://*.preview.example.org", false),
        ("https://pr-7-preview.example.org", false),
        ("https://pr-7.preview.example.org.elsewhere.example", false),
        ("https://elsewhere.example/.preview.example.org", false),
        ("https://elsewhere#.preview.example.org", false),
        ("https://pr-7.preview.example.org:8443", false),
        ("http://pr-7.preview.example.org", false),
        ("https://localhost:5173", false),
        ("http://localhost.elsewhere.example:5173", false),
        ("http://localhost:1@elsewhere.example", false),
        ("https://game.eu.example.net", false),
        ("https://anyones-bucket.s3.amazonaws.com", false),
    ] {
        assert_eq!(readable(&preflight(&app, origin, "/api/v1/auth/ticket").await), (matches, matches), "{origin}");
        let ticket = browser.on_site(origin).post("/auth/ticket", json!({"audience": "arena"})).await;
        assert_eq!(ticket.status, if matches { 200 } else { 403 }, "{origin}");
        assert_eq!(next_leads_to(&app, origin).await, matches, "{origin}");
    }
    browser.on_site("https://pr-7.preview.example.org").post("/auth/2fa/enable", json!({})).await.is(403);
    assert!(next_leads_to(&app, "https://de.wiki.example").await);
    browser.on_site("https://de.wiki.example").post("/auth/logout", json!({})).await.is(403);
}

#[tokio::test]
async fn a_token_origin_plays_with_bearer_tokens_and_never_with_the_cookie() {
    let install = Install::new().await.with(&[
        ("GWAR_ALLOWED_ORIGINS", GAME),
        ("GWAR_RETURN_ORIGINS", WIKI),
        ("GWAR_GUESTS", "true"),
    ]);
    install.start().await.player("mira").await;
    for setting in [PORTAL, "https://*.portal.example", "https://*.vercel.app, *"] {
        let app = install.with(&[("GWAR_TOKEN_ORIGINS", setting)]).start().await;
        assert_eq!(readable(&preflight(&app, PORTAL, "/api/v1/auth/login").await.is(200)), (true, false));
        let token = app.stranger().on_site(PORTAL).log_in("mira", PASSWORD).await.is(200).json().text("token");
        let me = app.client(&token).on_site(PORTAL).get("/auth/me").await.is(200);
        assert_eq!(readable(&me), (true, false));
        assert!(me.header("vary").contains("Origin"));
        for other in ["https://elsewhere.example", "null"] {
            assert_eq!(readable(&preflight(&app, other, "/api/v1/auth/login").await), (setting.ends_with('*'), false));
        }

        let browser = app.browser_of("mira").await;
        for portal in [browser.on_site(PORTAL), browser.on_site(PORTAL).with_header("sec-fetch-site", "same-site")] {
            assert_eq!(readable(&portal.get("/auth/me").await.is(401)), (true, false));
            portal.get("/user/export").await.is(401);
            portal.get("/auth/forward").await.is(401);
            portal.post("/auth/logout", json!({})).await.is(403);
            portal.submit("/logout", &[]).await.is(403);
            let by_cookie = json!({"username": "mira", "password": PASSWORD, "token_format": "cookie"});
            for route in ["/auth/login", "/auth/guest"] {
                assert!(portal.post(route, by_cookie.clone()).await.is(403).cookies().is_empty());
            }
        }
        assert!(!next_leads_to(&app, PORTAL).await);

        // The game, the site under another name, and an app behind forward auth keep the cookie.
        assert_eq!(readable(&browser.on_site(GAME).get("/auth/me").await.is(200)), (true, true));
        let on_the_lan = browser.with_header("origin", &format!("http://{}", app.address));
        on_the_lan.with_header("sec-fetch-site", "").post("/auth/ticket", json!({"audience": "arena"})).await.is(200);
        browser.on_site(WIKI).get("/auth/forward").await.is(200);
    }
}

#[tokio::test]
async fn a_pattern_that_anyone_can_match_or_that_is_no_pattern_stops_the_start() {
    let install = Install::on_sqlite();
    for name in ["GWAR_ALLOWED_ORIGINS", "GWAR_RETURN_ORIGINS"] {
        for anyones in [
            "*",
            "https://*",
            "https://*:*",
            "https://*.vercel.app",
            "https://game.*.github.io",
            "https://*.co.uk",
            "https://*.org",
            "https://*.compute.amazonaws.com",
            "https://example.*",
        ] {
            let list = format!("{GAME},{anyones}");
            install.with(&[(name, &list)]).run("check").await.fails_with(name).fails_with("GWAR_TOKEN_ORIGINS");
            install.with(&[("GWAR_TOKEN_ORIGINS", &list)]).run("check").await.succeeds();
        }
    }
    for broken in [
        "https://pr-*.example.org",
        "https://**.example.org",
        "*.example.org",
        "*://example.org",
        "http://localhost:80*",
        "http://localhost:80:*",
        "https://*.vercel.app.",
        "https://*.example.org/*",
    ] {
        for name in ["GWAR_ALLOWED_ORIGINS", "GWAR_TOKEN_ORIGINS"] {
            install.with(&[(name, broken)]).run("check").await.fails_with(name).fails_with("one whole label");
        }
    }
    let own = "https://*.studio.vercel.app http://*.localhost:* http://[::1]:* capacitor://localhost";
    install.with(&[("GWAR_ALLOWED_ORIGINS", own)]).run("check").await.succeeds();
}

#[tokio::test]
async fn a_pattern_that_covers_another_name_of_the_site_does_not_make_its_own_pages_the_games() {
    let app = TestApp::with(&[("GWAR_ALLOWED_ORIGINS", &format!("http://127.0.0.1:* {GAME}"))]).await;
    app.player("mira").await;
    // As a game's page says when its own host passes the API on.
    let browser = app.browser_of("mira").await.with_header("sec-fetch-site", "same-origin");
    let own = format!("http://127.0.0.1:{}", app.address.port());
    for (origin, status) in [(GAME, 403), ("http://127.0.0.1:1", 403), (&own, 200)] {
        browser.with_header("origin", origin).post("/auth/2fa/enable", json!({})).await.is(status);
    }
}
