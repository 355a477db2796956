//! What every request passes: the origin check, headers, size limits and timeouts.

use reqwest::Method;
use serde_json::json;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use crate::support::{Authenticator, NEW_PASSWORD, PASSWORD, PATIENCE, TestApp};

const GAME: &str = "https://play.example.org";
const WIKI: &str = "https://wiki.example.org";
const ELSEWHERE: &str = "https://elsewhere.example";

const SIGNED_IN_FORMS: [&str; 18] = [
    "/settings/passkeys",
    "/verify-email/resend",
    "/settings/profile",
    "/settings/security/password",
    "/settings/security/email",
    "/settings/2fa/enable",
    "/settings/2fa/verify",
    "/settings/2fa/disable",
    "/settings/2fa/recovery-codes",
    "/settings/passkeys/1/rename",
    "/settings/passkeys/1/remove",
    "/settings/sessions/1/end",
    "/settings/sessions/end-others",
    "/settings/data/delete",
    "/guest/upgrade",
    "/device",
    "/settings/sessions/end-all",
    "/logout",
];

const PUBLIC_FORMS: [&str; 13] = [
    "/login/passkey",
    "/password-strength",
    "/register",
    "/login",
    "/login/2fa",
    "/login/restore",
    "/login/email",
    "/guest",
    "/verify-email",
    "/verify-email/disown",
    "/resend-verification",
    "/forgot-password",
    "/reset-password",
];

async fn with_a_game_and_a_wiki() -> TestApp {
    let app = TestApp::with(&[("GWAR_ALLOWED_ORIGINS", GAME), ("GWAR_RETURN_ORIGINS", WIKI)]).await;
    app.player("mira").await;
    app
}

#[tokio::test]
async fn the_origin_check_follows_fetch_metadata_and_then_origin() {
    let app = with_a_game_and_a_wiki().await;
    let own = format!("http://{}", app.address);
    for (site, origin, status) in [
        ("same-origin", own.as_str(), 303),
        ("same-origin", "null", 303),
        ("none", "", 303),
        ("", "", 303),
        ("", &own, 303),
        ("", &app.public_url, 303),
        ("cross-site", GAME, 303),
        ("cross-site", WIKI, 403),
        ("cross-site", "https://play.example.org.elsewhere.example", 403),
        ("cross-site", "", 403),
        ("same-site", "http://127.0.0.1:1", 403),
        ("", "http://127.0.0.1:1", 403),
        ("", ELSEWHERE, 403),
        ("", "null", 403),
    ] {
        let browser = app.browser().with_header("sec-fetch-site", site).with_header("origin", origin);
        assert_eq!(browser.log_in_on_page("mira", PASSWORD).await.status, status, "{site} {origin}");
    }
}

#[tokio::test]
async fn no_form_and_no_cookie_borne_write_is_taken_from_another_site() {
    let app = with_a_game_and_a_wiki().await;
    let browser = app.browser_of("mira").await;
    let foreign = browser.on_site(ELSEWHERE);
    for path in SIGNED_IN_FORMS.into_iter().chain(PUBLIC_FORMS) {
        assert!(foreign.submit(path, &[]).await.is(403).header("content-type").starts_with("text/html"));
    }
    foreign.post("/auth/logout", json!({})).await.is(403).error_code();
    foreign.patch("/user/profile", json!({"display_name": "Tricked"})).await.is(403);
    foreign.delete("/user").await.is(403);
    foreign.with_header("authorization", "Basic eDp5").delete("/user").await.is(403);
    assert_eq!(browser.me().await["display_name"], "mira");

    let body = json!({"username": "mira", "password": PASSWORD, "token_format": "cookie"});
    app.browser().on_site(ELSEWHERE).post("/auth/login", body).await.is(403);
}

#[tokio::test]
async fn no_form_fails_on_missing_or_odd_input() {
    let app = TestApp::with(&[("GWAR_GUESTS", "true")]).await;
    let (player, mut accounts) = (app.browser(), 0);
    let fields = "username email password confirm_password current_password new_password display_name code token next user_code decision name invite";
    let all = |value| fields.split(' ').map(|field| format!("{field}={value}")).collect::<Vec<_>>().join("&");
    for body in [String::new(), all("%00"), all("%FF%"), all("a&email=b")] {
        let stranger = app.browser();
        let signed_in = SIGNED_IN_FORMS.map(|path| (&player, path));
        for (browser, path) in signed_in.into_iter().chain(PUBLIC_FORMS.map(|path| (&stranger, path))) {
            // Some of the forms sign out or delete the account.
            if !player.is_signed_in().await {
                accounts += 1;
                player.register_on_page(&format!("pilot{accounts}")).await.leads_to("/dashboard");
            }
            let request = browser.request(Method::POST, path);
            let reply = request.body("application/x-www-form-urlencoded", body.clone()).await;
            assert!(reply.status < 500, "{body}: {reply:?}");
        }
    }
}

#[tokio::test]
async fn the_games_origin_may_use_the_cookie_but_not_for_sensitive_changes() {
    let app = with_a_game_and_a_wiki().await;
    let game = app.browser_of("mira").await.on_site(GAME);
    let me = game.get("/auth/me").await.is(200);
    assert_eq!(me.header("access-control-allow-origin"), GAME);
    assert_eq!(me.header("access-control-allow-credentials"), "true");
    game.post("/auth/ticket", json!({"audience": "arena"})).await.is(200);

    let body = json!({"email": "new@example.org", "current_password": PASSWORD, "new_password": NEW_PASSWORD});
    for route in ["/auth/change-email", "/auth/change-password", "/auth/2fa/enable", "/auth/passkeys/options"] {
        game.post(route, body.clone()).await.is(403);
    }
    game.delete("/user").json(body).await.is(403);
    game.submit("/settings/data/delete", &[("current_password", PASSWORD)]).await.is(403);
    assert!(game.is_signed_in().await);
}

#[tokio::test]
async fn only_allowed_origins_pass_a_preflight() {
    let app = with_a_game_and_a_wiki().await;
    for (origin, allowed) in [(GAME, true), (WIKI, false), (ELSEWHERE, false), ("null", false)] {
        let asking = app.stranger().on_site(origin).with_header("access-control-request-method", "PATCH");
        let asking = asking.with_header("access-control-request-headers", "authorization,content-type");
        let preflight = asking.call(Method::OPTIONS, "/user/profile").await;
        let refusal = app.stranger().on_site(origin).get("/auth/me").await;
        for reply in [preflight, refusal] {
            assert_eq!(reply.headers.contains_key("access-control-allow-origin"), allowed, "{origin}");
        }
    }
    let page = app.browser_of("mira").await.on_site(GAME).open("/settings/security").await;
    assert!(!page.headers.contains_key("access-control-allow-origin"));
}

#[tokio::test]
async fn next_leads_only_to_this_site_or_a_listed_origin() {
    let app = with_a_game_and_a_wiki().await;
    let log_in = async |next: &str| {
        let fields = [("username", "mira"), ("password", PASSWORD), ("next", next)];
        app.browser().submit("/login", &fields).await.is(303)
    };
    for next in ["/settings/data?tab=1", "https://play.example.org/lobby?room=7", "https://wiki.example.org/"] {
        assert!(log_in(next).await.header("location").ends_with(next));
    }
    for next in [
        ELSEWHERE,
        "//elsewhere.example",
        "/\\elsewhere.example",
        "/\t/elsewhere.example",
        "https://play.example.org@elsewhere.example",
        "https://play.example.org.elsewhere.example",
        "http://play.example.org",
        "javascript:alert(1)",
    ] {
        log_in(next).await.leads_to("/dashboard");
    }
}

#[tokio::test]
async fn every_page_has_the_security_headers_and_nothing_inline() {
    let app = with_a_game_and_a_wiki().await;
    let (stranger, mira) = (app.browser(), app.browser_of("mira").await);
    let public = ["/login", "/register", "/forgot-password", "/resend-verification"].map(|path| (&stranger, path, 200));
    let private = [
        "/dashboard",
        "/settings/profile",
        "/settings/security",
        "/settings/2fa",
        "/settings/sessions",
        "/settings/data",
        "/device",
    ];
    let pages = public.into_iter().chain(private.map(|path| (&mira, path, 200)));
    for (browser, path, status) in pages.chain([(&stranger, "/nowhere", 404)]) {
        let page = browser.open(path).await.is(status);
        let policy = page.header("content-security-policy");
        assert!(policy.contains("default-src") && policy.contains("frame-ancestors 'none'"));
        assert!(!policy.contains("unsafe"), "{policy}");
        assert_eq!(page.header("content-type"), "text/html; charset=utf-8");
        assert_eq!(page.header("x-content-type-options"), "nosniff");
        assert_eq!(page.header("referrer-policy"), "same-origin");
        assert_eq!(page.header("cache-control"), "no-store");
        assert!(page.tags("script").iter().all(|script| script.contains_key("src")), "{path}");
        assert!(!page.body.contains("<style") && !page.body.contains(" style="), "{path}");
    }
}

#[tokio::test]
async fn a_body_over_64_kib_is_too_large() {
    let app = TestApp::start().await;
    let (fits, too_large) = ("x".repeat(63 * 1024), "x".repeat(64 * 1024));
    app.stranger().log_in("mira", &fits).await.is(401);
    app.stranger().log_in("mira", &too_large).await.is(413).error_code();
    app.browser().log_in_on_page("mira", &fits).await.is(401);
    let page = app.browser().log_in_on_page("mira", &too_large).await.is(413);
    assert!(page.header("content-type").starts_with("text/html"));
}

#[tokio::test]
async fn a_silent_or_stalled_client_is_let_go_while_others_are_served() {
    let app = TestApp::with(&[("GWAR_CLIENT_TIMEOUT_SECONDS", "3")]).await;
    let stalled_body = "POST /api/v1/auth/login HTTP/1.1\r\nHost: localhost\r\n\
                        Content-Type: application/json\r\nContent-Length: 100\r\n\r\n{";
    let mut connections = Vec::new();
    for start in ["", "GET /login HTTP/1.1\r\nHo", stalled_body] {
        let mut connection = TcpStream::connect(app.address).await.unwrap();
        connection.write_all(start.as_bytes()).await.unwrap();
        connections.push((start, connection));
    }
    app.stranger().get("/health").await.is(200);

    for (start, mut connection) in connections {
        let mut answer = String::new();
        let closed = tokio::time::timeout(PATIENCE, connection.read_to_string(&mut answer)).await;
        assert!(closed.is_ok(), "still open after {start:?}");
        assert!(answer.is_empty() || answer.starts_with("HTTP/1.1 408"), "{answer}");
    }
}

#[tokio::test]
async fn a_body_that_does_not_declare_its_length_is_held_to_the_same_limit() {
    let app = TestApp::start().await;
    let request = format!(
        "POST /api/v1/auth/login HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n\
         Transfer-Encoding: chunked\r\n\r\n10001\r\n{}\r\n0\r\n\r\n",
        " ".repeat(0x10001),
    );
    let mut connection = TcpStream::connect(app.address).await.unwrap();
    connection.write_all(request.as_bytes()).await.unwrap();
    let mut status_line = [0; 12];
    connection.read_exact(&mut status_line).await.unwrap();
    assert_eq!(&status_line, b"HTTP/1.1 413");
}

/// Chrome holds the redirect that follows a form to the `form-action` of the form's page.
#[tokio::test]
async fn the_policy_lets_a_form_that_ends_at_the_game_get_there() {
    let app = with_a_game_and_a_wiki().await;
    Authenticator::enrol(&app, &app.client_of("mira").await).await;
    let browser = app.browser();
    let login = browser.open(&format!("/login?next={GAME}/lobby")).await;
    let mistyped = browser.fill(&login, "/login", &[("username", "mira"), ("password", "typo")]).await;
    let accepted = browser.fill(&login, "/login", &[("username", "mira"), ("password", PASSWORD)]).await;
    let second_factor = browser.follow(&accepted).await.is(200);
    let register = app.browser().open(&format!("/register?next={GAME}/lobby")).await;
    for page in [login, mistyped, second_factor, register] {
        let policy = page.header("content-security-policy");
        assert!(!policy.contains("form-action") || policy.contains(GAME), "{policy} on {page:?}");
    }
    let stays_here = browser.open("/forgot-password").await;
    assert!(stays_here.header("content-security-policy").contains("form-action 'self'"));
}

#[tokio::test]
async fn each_error_page_is_branded_and_has_a_way_out() {
    let app = TestApp::start().await;
    let browser = app.browser();
    let mut pages = vec![
        browser.on_site(ELSEWHERE).submit("/login", &[]).await.is(403),
        browser.open("/nowhere").await.is(404),
        browser.log_in_on_page("mira", &"x".repeat(64 * 1024)).await.is(413),
    ];
    app.db.execute("ALTER TABLE users RENAME TO users_away").await;
    pages.push(browser.log_in_on_page("mira", PASSWORD).await.is(503));
    for page in pages {
        let page = page.says("Galactic War");
        assert!(page.tags("h1").len() == 1 && !page.tags("a").is_empty(), "{page:?}");
        assert!(page.links().iter().any(|link| link.contains("/static/")), "{page:?}");
    }
}
