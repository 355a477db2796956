//! Mail is in its reader's language, and in the site's look.

use serde_json::json;

use super::phrase;
use crate::support::{Install, Mail, PASSWORD, TestApp};

const MIRA: &str = "mira@example.org";

fn language(mail: &Mail) -> &str {
    mail.html.split_once("<html lang=\"").unwrap().1.split('"').next().unwrap()
}

#[tokio::test]
async fn mail_follows_its_reader_whoever_caused_it() {
    let app = TestApp::start().await;
    let admin = app.admin("boss").await.speaking("tr");
    let grant = app.stranger().speaking("de").register("mira").await.is(201).json();
    let (id, stranger) = (grant["user"]["id"].as_str().unwrap(), app.stranger().speaking("ko"));
    let first = app.mail.next(MIRA, "").await;
    assert!(language(&first) == "de" && first.text.contains(&phrase("de", "mail-or-code")));
    stranger.post("/auth/verify-email", json!({"token": first.token()})).await.is(200);

    stranger.post("/auth/forgot-password?lang=ko", json!({"email": MIRA})).await;
    assert_eq!(language(&app.mail.next(MIRA, "").await), "de");
    app.browser().speaking("ko").log_in_on_page("mira", PASSWORD).await.is(303);
    assert_eq!(language(&app.mail.next(MIRA, "").await), "de");

    app.client(grant["token"].as_str().unwrap()).patch("/user/profile", json!({"locale": "ja"})).await.is(200);
    admin.patch(&format!("/admin/users/{id}/profile"), json!({"username": "mira2"})).await.is(200);
    let renamed = app.mail.next(MIRA, "mira2").await;
    assert!(language(&renamed) == "ja" && renamed.subject.contains(&phrase("ja", "notice-renamed-subject")));
}

#[tokio::test]
async fn an_account_without_a_language_gets_the_default_or_that_of_its_own_request() {
    let app = TestApp::with(&[("GWAR_DEFAULT_LANGUAGE", "fr")]).await;
    app.run_with(&["user", "create", "mira", "--email", MIRA, "--password-stdin"], PASSWORD).await.succeeds();
    let zed = app.player("zed").await.speaking("pl");
    zed.post("/auth/change-email", json!({"email": MIRA})).await.is(202);
    assert_eq!(language(&app.mail.next(MIRA, "").await), "fr");
    app.stranger().speaking("es").post("/auth/forgot-password", json!({"email": MIRA})).await;
    assert_eq!(language(&app.mail.next(MIRA, "").await), "es");
    app.stranger().speaking("ru").log_in("mira", PASSWORD).await.is(200);
    // Someone else's first sign-in from a new browser neither sets it, nor words the warning.
    app.db.execute("UPDATE users SET first_language = NULL").await;
    app.browser().speaking("ko").log_in_on_page("mira", PASSWORD).await.is(303);
    assert_eq!(language(&app.mail.next(MIRA, "").await), "fr");
    app.stranger().speaking("ru").log_in("mira", PASSWORD).await.is(200);
    app.run("user rename mira mira2").await.succeeds();
    assert_eq!(language(&app.mail.next(MIRA, "mira2").await), "ru");
}

#[tokio::test]
async fn arabic_mail_sets_names_apart_and_leaves_subject_link_and_code_clean() {
    let app = TestApp::start().await;
    app.stranger().speaking("ar").register("mira").await.is(201);
    let mail = app.mail.next(MIRA, "").await;
    assert!(mail.html.contains(r#"dir="rtl""#) && mail.text.contains("\u{2068}mira\u{2069}"));
    assert!(!mail.subject.contains(['\u{2068}', '\u{2069}']) && mail.link().is_ascii());
    app.stranger().post("/auth/verify-email", json!({"email": MIRA, "code": mail.code()})).await.is(200);
}

#[tokio::test]
async fn mail_has_the_logo_beside_the_name_and_the_accent_of_the_pages() {
    let install = Install::new().await;
    let [logo, css] = ["logo.png", "brand.css"].map(|name| install.folder().join(name));
    std::fs::write(&logo, "picture").unwrap();
    std::fs::write(&css, ":root { --accent: #1D4ED8; }").unwrap();
    let app = install
        .with(&[("GWAR_LOGO", logo.to_str().unwrap()), ("GWAR_CUSTOM_CSS", css.to_str().unwrap())])
        .start()
        .await;
    app.player("mira").await;
    let html = app.mail.next(MIRA, "").await.html;
    assert!(html.contains("background:#1d4ed8;color:#ffffff") && html.contains(">Galactic War</span>"), "{html}");
    let address = html.split_once("<img src=\"").unwrap().1.split('"').next().unwrap();
    assert_eq!(app.stranger().open(address).await.is(200).body, "picture");
}
