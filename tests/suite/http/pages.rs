//! What all pages share: static files, messages, and addresses that take only one method.

use reqwest::Method;

use crate::support::{Install, TestApp};

const FOR_EVER: &str = "public, max-age=31536000, immutable";

#[tokio::test]
async fn a_static_file_is_cached_for_ever_but_only_at_its_current_address() {
    let app = TestApp::start().await;
    let mut files = app.browser().open("/login").await.links();
    files.retain(|link| link.starts_with("/static/"));
    assert!(files.len() >= 3, "{files:?}");
    for file in files {
        assert_eq!(app.browser().open(&file).await.is(200).header("cache-control"), FOR_EVER);
    }
    assert_eq!(app.browser().open("/static/older/app.css").await.is(200).header("cache-control"), "no-cache");
    app.browser().open("/static/older/missing.css").await.is(404);
}

#[tokio::test]
async fn an_edited_stylesheet_gets_a_new_address() {
    let install = Install::new().await;
    let file = install.folder().join("studio.css");
    let install = install.with(&[("GWAR_CUSTOM_CSS", file.to_str().unwrap())]);
    let mut addresses = Vec::new();
    for css in [":root { --accent: teal }", ":root { --accent: plum }"] {
        std::fs::write(&file, css).unwrap();
        let app = install.start().await;
        let links = app.browser().open("/login").await.links();
        let address = links.into_iter().find(|link| link.ends_with("/custom.css")).unwrap();
        let served = app.browser().open(&address).await.is(200);
        assert_eq!((served.body.as_str(), served.header("cache-control")), (css, FOR_EVER));
        addresses.push(address);
    }
    assert_ne!(addresses[0], addresses[1]);
}

#[tokio::test]
async fn a_message_outlives_redirects_and_is_shown_once() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    browser.submit("/settings/profile", &[("display_name", "Captain")]).await.is(303);
    browser.open("/").await.leads_to("/dashboard");
    browser.open("/dashboard").await.says("has been saved");

    let again = browser.open("/dashboard").await.is(200);
    assert!(!again.mentions("has been saved"));
    assert_eq!(again.cookies(), [], "a page that changes nothing leaves the cookie alone");
}

#[tokio::test]
async fn opening_the_target_of_a_form_leads_back_to_the_form() {
    let app = TestApp::with(&[("GWAR_PUBLIC_URL", "http://games.example.org/accounts")]).await;
    let browser = app.browser();
    for (target, page) in [
        ("/settings/data/delete", "/accounts/settings/data"),
        ("/settings/passkeys/7/rename", "/accounts/settings/security"),
        ("/verify-email/disown", "/accounts/"),
    ] {
        browser.open(target).await.leads_to(page);
    }
    browser.open("/settings/data/nowhere").await.is(404).says("not found");
    browser.request(Method::PUT, "/login").await.is(405).says("method");
}

#[tokio::test]
async fn the_development_inbox_answers_only_to_a_local_name() {
    let app = TestApp::with(&[("APP_ENV", "development")]).await;
    app.browser().with_header("host", "localhost:8000").open("/dev/mail").await.is(200).says("No mail yet");
    app.browser().with_header("host", "elsewhere.example").open("/dev/mail").await.is(404);
}
