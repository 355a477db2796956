//! The terms: at every way to a new account, and again after a new version.

use serde_json::{Value, json};

use crate::providers::{Mock, site};
use crate::support::{Console, DAY, Install, PASSWORD, TestApp, Text};

const FIRST: (&str, &str) = ("GWAR_TERMS_VERSION", "2027-01");
const SECOND: (&str, &str) = ("GWAR_TERMS_VERSION", "2027-06");
const LINKS: [(&str, &str); 3] = [
    ("GWAR_TERMS_URL", "https://example.org/terms?a=1&b=2"),
    ("GWAR_PRIVACY_URL", "https://example.org/privacy"),
    ("GWAR_SUPPORT_URL", "mailto:help@example.org"),
];

fn with(mut body: Value, accepts: Value) -> Value {
    body["accept_terms"] = accepts;
    body
}

#[tokio::test]
async fn without_a_version_nothing_is_asked_and_the_links_are_on_every_page() {
    let app = TestApp::with(&LINKS).await;
    let mira = app.player("mira").await;
    assert!(mira.me().await.get("terms_accepted").is_none());
    mira.post("/user/terms", json!({})).await.is_error(404, "not_found");
    assert!(!app.browser().open("/register").await.body.contains("accept_terms"));
    let browser = app.browser_of("mira").await;
    for path in ["/dashboard", "/forgot-password", "/terms", "/oauth/logout", "/settings/2fa"] {
        let links = browser.open(path).await.links();
        assert!(LINKS.iter().all(|(_, url)| links.iter().any(|link| link == url)), "{path}: {links:?}");
    }
}

#[tokio::test]
async fn every_way_to_a_new_account_in_the_api_needs_them() {
    let steam = Mock::start("steam");
    let app = steam.switch_on_in_game(&Install::new().await).with(&[FIRST, ("GWAR_GUESTS", "true")]).start().await;
    let (game, backend, ticket) = (app.stranger(), app.trusted_backend().await, steam.proof());
    let ways = [
        (&game, "/auth/register", json!({"email": "mira@example.org", "password": PASSWORD})),
        (&game, "/auth/guest", json!({})),
        (&game, "/auth/guest", json!({"new_guest_key": "abcdefghijklmnop".repeat(4)})),
        (&game, "/auth/platform/steam", ticket),
        (&backend, "/server/sign-in", json!({"provider": "psn", "subject": "7"})),
    ];
    for (made, (caller, route, body)) in (0..).zip(ways) {
        for refusal in [Value::Null, false.into()] {
            caller.post(route, with(body.clone(), refusal)).await.is_invalid("accept_terms");
        }
        assert_eq!(app.db.count("users").await, made);
        assert_eq!(caller.post(route, with(body, true.into())).await.is(201).json()["user"]["terms_accepted"], true);
    }
    assert_eq!(app.db.count("accepted_terms WHERE version = '2027-01'").await, 5);

    // Whoever comes back needs none, and a game that always sends it accepts no new version by that.
    let app = app.restart(&[SECOND, ("GWAR_REQUIRE_VERIFIED_EMAIL", "true")]).await;
    for options in [json!({}), json!({"accept_terms": true})] {
        assert_eq!(steam.play(&app, &options).await.is(200).json()["user"]["terms_accepted"], false);
    }
    let body = json!({"email": "zed@example.org", "password": PASSWORD});
    app.stranger().post("/auth/register", body.clone()).await.is_invalid("accept_terms");
    app.stranger().post("/auth/register", with(body, true.into())).await.is(202);
    assert_eq!(app.db.count("accepted_terms WHERE version = '2027-06'").await, 1);
}

#[tokio::test]
async fn every_form_that_makes_an_account_has_the_box_unticked() {
    let settings = [&LINKS[..], &[FIRST, ("GWAR_GUESTS", "true"), ("GWAR_MINIMUM_AGE", "13")]].concat();
    let (app, provider) = site("github", &settings).await;
    let sentence = "I am at least 13 years old, I accept the terms of use and have read the privacy policy";
    assert_eq!(app.stranger().get("/terms").await.json()["sentence"], format!("{sentence}."));
    assert!(app.browser().open("/login").await.tags("a").iter().any(|link| link["href"] == "/guest"));
    for action in ["/register", "/guest", "/sign-up"] {
        let browser = app.browser();
        let page =
            if action == "/sign-up" { provider.proposal(&browser, "").await } else { browser.open(action).await };
        let page = page.says(sentence);
        assert!(page.tags("input").iter().all(|input| !input.contains_key("checked")));
        let name = format!("pia{}", action.len());
        let mut fields = vec![
            ("username", &*name),
            ("email", "a@example.org"),
            ("password", PASSWORD),
            ("confirm_password", PASSWORD),
        ];
        let refused = browser.fill(&page, action, &fields).await.is(422).marks("accept_terms");
        assert_eq!(refused.body.matches("Accept the terms to continue.").count(), 1);
        fields.push(("accept_terms", "true"));
        browser.fill(&refused, action, &fields).await.leads_to("/dashboard");
        assert_eq!(browser.me().await["terms_accepted"], true);
    }
}

#[tokio::test]
async fn after_a_new_version_the_site_asks_again_and_lets_whoever_declines_leave() {
    let app = TestApp::with(&[("GWAR_RETURN_ORIGINS", "https://play.example.org")]).await;
    app.player("mira").await;
    let (browser, forum) = (app.browser_of("mira").await, app.party("Forum", "--first-party").await);
    let app = app.restart(&[FIRST]).await;
    let browser = browser.at(&app);
    for path in [
        "/dashboard",
        "/%64ashboard",
        "/settings/profile",
        "/device?user_code=X",
        "/login?next=https://play.example.org/",
    ] {
        browser.open(path).await.leads_to("/terms");
    }
    browser.submit("/device", &[("decision", "approve")]).await.leads_to("/terms");
    forum.send(&browser, &[]).await.says("Accept the terms");
    assert_eq!(forum.answer(&forum.send(&browser, &[("prompt", "none")]).await)["error"], "interaction_required");
    for path in ["/settings/data", "/settings/data/export", "/settings/security", "/api/v1/auth/forward"] {
        browser.open(path).await.is(200);
    }

    let other = app.browser();
    let fields = [("username", "mira"), ("password", PASSWORD), ("next", "https://play.example.org/")];
    let page = other.follow(&other.submit("/login", &fields).await.leads_to("/terms")).await;
    other.fill(&page, "/terms", &[]).await.is(422).marks("accept_terms");
    let app = app.restart(&[SECOND]).await;
    let other = other.at(&app);
    let page = other.fill(&page, "/terms", &[("accept_terms", "true")]).await.is(422).says("have changed since");
    for _ in 0..2 {
        assert_eq!(
            other.fill(&page, "/terms", &[("accept_terms", "true")]).await.header("location"),
            "https://play.example.org/"
        );
    }
    other.open("/dashboard").await.is(200);
    assert_eq!(app.db.count("audit_events WHERE event = 'terms_accepted' AND detail = '2027-06'").await, 1);
}

#[tokio::test]
async fn the_api_blocks_nothing_a_console_can_accept_and_the_download_has_each_version_and_time() {
    let app = TestApp::start().await;
    let mira = app.admin("mira").await;
    let console = Console::switch_on(&app, "Console").await;
    console.decide(&app.browser_of("mira").await, "approve").await;
    let token = console.poll(&app).await.json().text("access_token");
    let app = app.restart(&[FIRST]).await;
    let (device, mut feed) = (app.client(&token), app.trusted_backend().await.follow().await);
    assert_eq!(device.me().await["terms_accepted"], false);
    device.post("/auth/ticket", json!({"audience": "arena"})).await.is(200);
    device.post("/user/terms", json!({"accept_terms": false})).await.is_invalid("accept_terms");
    device.post("/user/terms", json!({"version": "2026"})).await.is_invalid("version");
    let user = device.post("/user/terms", json!({})).await.is(200).json();
    assert!(user["terms_accepted"] == true && user["role"] == "user");
    assert_eq!(feed.news_of(&mira.id).await, json!([["user.updated", {"fields": ["terms_accepted"]}]]));

    app.advance(DAY);
    let app = app.restart(&[SECOND]).await;
    let mira = app.client_of("mira").await;
    assert_eq!(mira.me().await["terms_accepted"], false);
    mira.post("/user/terms", json!({"version": "2027-06"})).await.is(200);
    let accepted = &mira.get("/user/export").await.json()["accepted_terms"];
    assert_eq!([&accepted[0]["version"], &accepted[1]["version"]], [FIRST.1, SECOND.1]);
    assert!(accepted[0].text("accepted_at")[..10] < accepted[1].text("accepted_at")[..10]);
}

#[tokio::test]
async fn a_guests_upgrade_needs_them_only_if_the_guest_owes_them() {
    let app = TestApp::with(&[FIRST, ("GWAR_GUESTS", "true")]).await;
    let guest = async || app.stranger().post("/auth/guest", json!({"accept_terms": true})).await.json().text("token");
    let (first, second) = (guest().await, guest().await);
    let body = |name: &str| json!({"email": format!("{name}@example.org"), "password": PASSWORD});
    app.client(&first).post("/auth/guest/upgrade", body("mira")).await.is(200);
    let app = app.restart(&[SECOND]).await;
    app.client(&second).post("/auth/guest/upgrade", body("zed")).await.is_invalid("accept_terms");
    let grant = app.client(&second).post("/auth/guest/upgrade", with(body("zed"), true.into())).await.is(200);
    assert_eq!(grant.json()["user"]["terms_accepted"], true);
}
