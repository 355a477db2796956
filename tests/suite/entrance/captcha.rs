//! The captcha, against a mock of Turnstile's `siteverify`.

use serde_json::{Value, json};

use crate::support::{Install, MINUTE, Manner, PASSWORD, Receiver, Reply, TestApp, Text, eventually};

const SECRET: &str = "0x4AAAAAAA-secret";
const MIRA: &str = "mira@example.org";

fn verdict(hostname: &str) -> Value {
    json!({"success": true, "challenge_ts": "2027-01-02T10:00:00.000Z", "hostname": hostname, "error-codes": [], "action": "", "cdata": ""})
}

async fn service() -> (Install, Receiver) {
    let service = Receiver::answering("200 OK").await;
    service.now_says("200 OK", &verdict("localhost"));
    let settings = [
        ("GWAR_CAPTCHA", "turnstile"),
        ("CAPTCHA_SITE_KEY", "site-key"),
        ("CAPTCHA_SECRET", SECRET),
        ("CAPTCHA_BASE_URL", service.origin()),
        ("CAPTCHA_TIMEOUT_SECONDS", "60"),
        ("GWAR_GUESTS", "true"),
        ("GWAR_CODE_LOGIN", "true"),
    ];
    (Install::new().await.with(&settings), service)
}

async fn forgot(app: &TestApp, captcha: &str) -> Reply {
    app.stranger().post("/auth/forgot-password", json!({"email": MIRA, "captcha": captcha})).await
}

async fn new_guest(app: &TestApp) -> Value {
    app.stranger().post("/auth/guest", json!({})).await.is(201).json()
}

#[tokio::test]
async fn all_that_mails_a_typed_address_needs_it() {
    let (install, service) = service().await;
    let app = install.start().await;
    app.run_with(&["user", "create", "mira", "--email", MIRA, "--password-stdin"], PASSWORD).await.succeeds();
    let (game, mira) = (app.stranger().via("198.51.100.7"), app.client_of("mira").await);
    let guest = app.client(&new_guest(&app).await.text("token"));
    for (caller, route, email, status) in [
        (&game, "/auth/register", "a@example.org", 201),
        (&game, "/auth/resend-verification", "a@example.org", 202),
        (&game, "/auth/forgot-password", MIRA, 202),
        (&game, "/auth/login/code", MIRA, 202),
        (&guest, "/auth/guest/upgrade", "b@example.org", 200),
        (&mira, "/auth/change-email", "c@example.org", 202),
    ] {
        let (mails, asked) = (app.db.count("mail").await, service.so_far().len());
        for captcha in [Value::Null, "".into(), "x".repeat(2049).into()] {
            caller
                .post(route, json!({"email": email, "password": PASSWORD, "captcha": captcha}))
                .await
                .is_error(403, "captcha_failed");
        }
        assert_eq!((app.db.count("mail").await, service.so_far().len()), (mails, asked));
        caller.post(route, json!({"email": email, "password": PASSWORD, "captcha": "a&b"})).await.is(status);
    }
    let asked = &service.so_far()[0];
    assert_eq!(asked.line.trim(), "POST /turnstile/v0/siteverify HTTP/1.1");
    assert_eq!(asked.body, format!("secret={SECRET}&response=a%26b&remoteip=198.51.100.7"));

    let app = app.restart(&[("GWAR_REQUIRE_VERIFIED_EMAIL", "true")]).await;
    let correct = |captcha| json!({"email": "a@example.org", "password": PASSWORD, "new_email": "d@example.org", "captcha": captcha});
    app.stranger().post("/auth/login", correct("")).await.is_error(403, "captcha_failed");
    app.stranger().post("/auth/login", correct("solved")).await.is_error(403, "email_not_verified");
    assert_eq!(app.mail.count("d@example.org", "verify").await, 1);
    let browser = app.browser();
    let page = browser.follow(&browser.log_in_on_page("a@example.org", PASSWORD).await).await;
    assert!(page.body.contains("cf-turnstile"));
    browser.fill(&page, "/login/email", &[("email", "e@example.org")]).await.is(403);
}

#[tokio::test]
async fn only_a_page_that_shows_it_opens_its_policy_and_a_refused_form_keeps_what_was_typed() {
    let (install, service) = service().await;
    let app = install.start().await;
    let (stranger, player, guest) = (app.browser(), app.browser(), app.browser());
    let mut fields =
        vec![("username", "mira"), ("email", MIRA), ("password", PASSWORD), ("confirm_password", PASSWORD)];
    let refused = player.submit("/register", &fields).await.is(403).says("that you are human");
    assert_eq!(refused.input("email", "value"), MIRA);
    fields.push(("cf-turnstile-response", "solved"));
    player.submit("/register", &fields).await.leads_to("/dashboard");
    guest.submit("/guest", &[]).await.is(303);

    let opened = format!("script-src 'self' {0}; frame-src {0};", service.origin());
    assert!(refused.header("content-security-policy").contains(&opened));
    for (browser, paths, shows) in [
        (&stranger, "/register /forgot-password /resend-verification /login/code", true),
        (&stranger, "/login /verify-email /nowhere", false),
        (&player, "/settings/security", true),
        (&player, "/dashboard /settings/profile /verify-email", false),
        (&guest, "/guest/upgrade", true),
        (&guest, "/settings/security", false),
    ] {
        for path in paths.split(' ') {
            let page = browser.open(path).await;
            let policy = page.header("content-security-policy");
            let found = [
                policy.contains(&opened),
                policy.contains(service.origin()),
                page.body.contains(r#"data-sitekey="site-key""#),
            ];
            assert_eq!(found, [shows; 3], "{path}");
        }
    }
    let page = app.restart(&[("GWAR_CAPTCHA", "")]).await.browser().open("/register").await;
    assert!(!page.header("content-security-policy").contains("frame-src") && !page.body.contains("turnstile"));
}

#[tokio::test]
async fn a_bad_token_is_the_players_fault_and_a_service_in_trouble_lets_nobody_pass() {
    let (install, service) = service().await;
    let app = install.with(&[("GWAR_ALLOWED_ORIGINS", "https://play.example.org")]).start_binary().await;
    let failure = |code| json!({"success": false, "error-codes": [code]});
    for (status, answer, ours) in [
        ("200 OK", verdict("play.example.org"), 202),
        ("200 OK", verdict("elsewhere.example"), 403),
        ("200 OK", verdict("example.com"), 403),
        ("200 OK", failure("invalid-input-response"), 403),
        ("200 OK", failure("timeout-or-duplicate"), 403),
        ("200 OK", failure("internal-error"), 503),
        ("200 OK", json!({"success": "yes"}), 503),
        ("502 Bad Gateway", verdict("localhost"), 503),
        ("400 Bad Request", failure("invalid-input-secret"), 503),
    ] {
        service.now_says(status, &answer);
        assert_eq!(forgot(&app, "token").await.status, ours, "{status} {answer}");
    }
    eventually("the cause in the log", async || app.log().contains("it refuses CAPTCHA_SECRET").then_some(())).await;
    assert!(!app.log().contains(SECRET));
    let app = app.restart(&[("CAPTCHA_TIMEOUT_SECONDS", "0.3")]).await;
    for trouble in [Manner::Silent, Manner::Rambles(200)] {
        service.now(trouble);
        assert_eq!(forgot(&app, "token").await.is_error(503, "captcha_unavailable").header("retry-after"), "5");
    }
    install.without(&["CAPTCHA_SECRET"]).run("serve").await.fails_with("GWAR_CAPTCHA needs CAPTCHA_SECRET");
}

#[tokio::test]
async fn a_games_guest_upgrades_in_the_browser_and_the_browsers_own_guest_is_not_lost() {
    let (install, _service) = service().await;
    let (app, link) = (
        install.with(&[("GWAR_ALLOWED_ORIGINS", "https://play.example.org")]).start().await,
        "/auth/guest/upgrade/link",
    );
    let (browser, grant) = (app.browser(), new_guest(&app).await);
    let game = app.client(&grant.text("token"));
    browser.submit("/guest", &[]).await.is(303);
    let (own, stale) = (browser.me().await, game.post(link, json!({})).await.json().text("url"));
    browser.on_site("https://play.example.org").post(link, json!({})).await.is_error(403, "forbidden");
    app.advance(10 * MINUTE);
    browser.open(&stale).await.is(400);

    let page =
        browser.open(&game.post(link, json!({})).await.json().text("url")).await.says(&grant["user"].text("username"));
    assert!(page.mentions(&own.text("username")) && browser.me().await["id"] == own["id"]);
    let form = browser.follow(&browser.fill(&page, "/guest/continue", &[]).await).await;
    app.browser().fill(&page, "/guest/continue", &[]).await.is(400);
    let fields = [
        ("username", "mira"),
        ("email", MIRA),
        ("password", PASSWORD),
        ("confirm_password", PASSWORD),
        ("captcha", "solved"),
    ];
    browser.fill(&form, "/guest/upgrade", &fields).await.leads_to("/dashboard");
    let mira = app.client_of("mira").await;
    assert_eq!(mira.me().await["id"], grant["user"]["id"]);
    mira.post(link, json!({})).await.is_error(409, "not_a_guest");
    browser.submit("/guest", &[]).await.is(303);
    assert_eq!(browser.me().await["id"], own["id"]);
}
