//! Which language an answer is in.

use serde_json::json;

use super::{SHIPPED, phrase};
use crate::support::{MINUTE, PASSWORD, TestApp, Text};

#[tokio::test]
async fn the_link_comes_before_the_account_the_account_before_the_header_and_the_header_before_the_default() {
    let app = TestApp::with(&[("GWAR_DEFAULT_LANGUAGE", "pt_br")]).await;
    let mira = app.player("mira").await;
    let browser = app.browser_of("mira").await;
    assert_eq!(browser.speaking("sv, *;q=0.5").open("/dashboard").await.language(), "pt-BR");
    let browser = browser.speaking("en;q=0.3, fr-CA;q=0.8");
    assert_eq!(browser.open("/dashboard").await.language(), "fr");
    assert_eq!(mira.me().await["locale"], json!(null));

    assert_eq!(mira.patch("/user/profile", json!({"locale": "de-AT"})).await.json()["locale"], "de");
    for page in ["/dashboard", "/forgot-password", "/nowhere", "/dashboard?lang=xx", "/dashboard?lang=%22%3E"] {
        assert_eq!(browser.open(page).await.language(), "de", "{page}");
    }
    let tab = browser.snapshot();
    assert_eq!(tab.follow(&tab.open("/?lang=ja").await).await.language(), "ja");
    assert_eq!(mira.me().await["locale"], "de");

    mira.patch("/user/profile", json!({"locale": "xx"})).await.is_invalid("locale");
    assert_eq!(mira.patch("/user/profile", json!({"display_name": "Mira V"})).await.json()["locale"], "de");
    assert_eq!(mira.patch("/user/profile", json!({"locale": null})).await.json()["locale"], json!(null));
    assert_eq!(browser.open("/dashboard").await.language(), "fr");
}

#[tokio::test]
async fn a_visitors_choice_holds_on_the_next_pages_and_becomes_the_new_accounts() {
    let app = TestApp::start().await;
    let browser = app.browser().speaking("en");
    let login = browser.open("/login?next=/device").await;
    assert!(login.cookies().is_empty() && login.header("vary").contains("Accept-Language"));
    assert!(login.tags("a").iter().any(|link| link["href"] == "/login?next=%2Fdevice&lang=tr"));
    assert!(!browser.open("/login?next=https://elsewhere.example&x=y").await.body.contains("elsewhere"));
    browser.open("/settings/security?lang=tr").await.leads_to("/login");
    browser.go_on(browser.open("/?ui_locales=fr").await).await.is(200);
    assert_eq!(browser.open("/register").await.language(), "tr");
    browser.register_on_page("mira").await.leads_to("/dashboard");
    assert_eq!(browser.me().await["locale"], "tr");

    let refused = app
        .browser()
        .submit("/reset-password", &[("token", &app.operators_reset_token("mira").await), ("password", "x")])
        .await;
    assert!(refused.is(422).tags("a").iter().any(|link| link["href"].starts_with("/reset-password?token=")));
}

#[tokio::test]
async fn a_players_switch_changes_the_account_and_the_profile_undoes_that() {
    let app = TestApp::start().await;
    let (mira, backend) = (app.player("mira").await, app.trusted_backend().await);
    let (browser, mut feed) = (app.browser_of("mira").await.speaking("es"), backend.follow().await);
    let switch = browser.open("/settings/sessions?lang=pl").await.tags("a").pop().unwrap();
    let page = browser.open(&switch["href"]).await;
    browser.on_site("https://elsewhere.example").fill(&page, "/language", &[("locale", "ko")]).await.is(403);
    let back = browser.fill(&page, "/language", &[("locale", "ko")]).await.leads_to("/settings/sessions");
    assert_eq!(browser.follow(&back).await.language(), "ko");
    assert_eq!(feed.news_of(&mira.id).await, json!([["user.updated", {"fields": ["locale"]}]]));
    let forum = app.party("Forum", "").await;
    assert_eq!(
        app.userinfo(&forum.tokens(&browser, &[("scope", "openid profile")]).await).await.json()["locale"],
        "ko"
    );

    let saved = browser.submit("/settings/profile", &[("locale", "")]).await;
    browser.follow(&saved).await.says(&phrase("es", "flash-profile-saved"));
    browser.submit("/settings/profile", &[("locale", "xx")]).await.marks("locale");
    let stranger = app.browser();
    let sent = forum.send(&stranger, &[("ui_locales", "sv ru en")]).await;
    assert_eq!(stranger.go_on(sent).await.language(), "ru");
    stranger.register_on_page("zed").await.is(303);
    assert_eq!(stranger.me().await["locale"], json!(null));
}

#[tokio::test]
async fn the_api_words_its_messages_in_each_language_and_its_codes_in_none() {
    let app = TestApp::start().await;
    for tag in SHIPPED {
        let game = app.stranger().speaking(tag);
        let refused =
            game.post("/auth/register", json!({"email": "x", "password": PASSWORD})).await.is_invalid("email");
        assert_eq!(refused.json()["details"]["email"][0], phrase(tag, "reason-email"));
        assert_eq!(refused.header("content-language"), tag);
        for route in ["/auth/me", "/auth/forward"] {
            assert_eq!(
                game.get(route).await.is_error(401, "unauthenticated").json()["message"],
                phrase(tag, "refusal-unauthenticated")
            );
        }
        let accepted = game.post("/auth/forgot-password", json!({"email": "x@example.org"})).await.is(202);
        assert_eq!(accepted.json()["message"], phrase(tag, "accepted-reset"));
        let page = app.browser().speaking(tag).open("/login").await.says(&phrase(tag, "login-remember"));
        assert_eq!(page.tags("html")[0].get("dir").map(String::as_str), (tag == "ar").then_some("rtl"));
    }
    let mira = app.player("mira").await;
    mira.patch("/user/profile", json!({"locale": "ja"})).await;
    assert_eq!(mira.speaking("de").get("/admin/users").await.json()["message"], phrase("ja", "refusal-forbidden"));
    assert_eq!(mira.get("/admin/users?lang=fr").await.json()["message"], phrase("fr", "refusal-forbidden"));
}

#[tokio::test]
async fn staff_pages_and_oauth_errors_stay_english() {
    let app = TestApp::with(&[("GWAR_DEFAULT_LANGUAGE", "de")]).await;
    app.run_with(
        &["user", "create", "boss", "--email", "b@example.org", "--role", "admin", "--password-stdin"],
        PASSWORD,
    )
    .await
    .succeeds();
    let page = app.browser_of("boss").await.open("/admin/users?lang=ar").await.says("Sign out");
    assert!(page.language() == "en" && !page.mentions("Deutsch"));
    let refused = app
        .stranger()
        .speaking("fr")
        .submit("/oauth/token", &[("grant_type", "client_credentials"), ("client_id", "x")])
        .await;
    assert_eq!(refused.json()["error_description"], phrase("en", "refusal-invalid-client"));
    app.run("user rename boss !").await.fails_with("use 3 to 50 characters");
}

#[tokio::test]
async fn numbers_take_their_languages_plural_and_dates_its_order() {
    for (minutes, russian, polish) in [
        ("2", "через 2 минуты", "za 2 minuty"),
        ("5", "через 5 минут", "za 5 minut"),
        ("21", "через 21 минуту", "za 21 minut"),
    ] {
        let app =
            TestApp::with(&[("GWAR_FAILURES_BEFORE_LOCK", "1"), ("GWAR_LOCK_MINUTES", &format!("{minutes}.5"))]).await;
        app.stranger().log_in("nobody", "wrong").await.is(401);
        app.advance(MINUTE / 2);
        for (tag, words) in [("ru", russian), ("pl", polish)] {
            let message = app.stranger().speaking(tag).log_in("nobody", "wrong").await.is(429).json().text("message");
            assert!(message.contains(&format!("{words} ")) || message.contains(&format!("{words}.")), "{message}");
        }
    }
    let app = TestApp::start().await;
    app.browser().open("/register?lang=ar").await.says("128 حرفًا");
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    app.db.execute("UPDATE users SET created_at = 1772323200000").await;
    for (tag, date) in [
        ("en", "1 March 2026"),
        ("de", "1. März 2026"),
        ("fr", "1er mars 2026"),
        ("ru", "1 марта 2026"),
        ("ja", "2026年3月1日"),
        ("ar", "1 مارس 2026"),
    ] {
        browser.speaking(tag).open("/dashboard").await.says(date);
    }
}

#[tokio::test]
async fn a_name_in_a_sentence_stays_text_and_is_set_apart() {
    let app = TestApp::start().await;
    let (mira, name) = (app.player("mira").await, "<b>{ $name }\u{FDD0}&");
    mira.patch("/user/profile", json!({"display_name": name})).await.is(200);
    let browser = app.browser_of("mira").await.speaking("ar");
    let page = browser.open("/oauth/logout").await.says(name);
    assert!(page.body.contains("<strong><bdi>&#60;b&#62;{ $name }") && page.tags("b").is_empty());

    app.run_with(&["user", "ban", "mira", "--reason", "<i>spam</i>"], "").await.succeeds();
    let refused = app.stranger().speaking("ar").log_in("mira", PASSWORD).await.is_error(403, "banned").json();
    assert!(refused.text("message").contains("\u{2068}<i>spam</i>\u{2069}"));
    assert_eq!(refused["details"]["reason"], json!(["<i>spam</i>"]));
    assert!(browser.log_in_on_page("mira", PASSWORD).await.says("<i>spam</i>").tags("i").is_empty());
    assert!(app.stranger().log_in("mira", PASSWORD).await.json().text("message").is_ascii());
}
