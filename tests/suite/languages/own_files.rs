//! The operator's files in `GWAR_LOCALES_DIR`.

use super::{phrase, with_files};
use crate::support::{Install, PASSWORD};

#[tokio::test]
async fn a_file_changes_a_phrase_or_adds_a_language_and_what_it_lacks_comes_from_the_nearest() {
    let files: [(&str, &[u8]); 8] = [
        ("de.ftl", "login-intro = Die <b>Flotte</b> wartet.\nentitlement-gems = Edelsteine\n".as_bytes()),
        ("en.ftl", b"-fleet = fleet\nlogin-remember = Stay with the { -fleet }\n"),
        ("de_AT.ftl", b"login-title = Servus\n"),
        ("he/game.ftl", "language-name = עברית\nlogin-title = כניסה\n".as_bytes()),
        ("zh-TW.ftl", "login-title = 登入\n".as_bytes()),
        ("fr.ftl", b"login-intro = { login-intro }\n"),
        ("._de.ftl", b"\0\x05"),
        ("README.md", b"{"),
    ];
    let app = with_files(&Install::new().await, &files).with(&[("GWAR_ENTITLEMENTS", "gems=5")]).start().await;
    let login = async |tag| app.browser().speaking(tag).open("/login").await;
    let german = login("de-CH").await.says("Die <b>Flotte</b> wartet.").says(&phrase("de", "login-remember"));
    assert!(german.tags("b").is_empty() && !german.mentions("Servus"));
    login("de-AT").await.says("Servus").says("Flotte").says(&phrase("de", "login-remember"));
    let hebrew = login("he-IL").await.says("כניסה").says("Stay with the fleet").says("עברית");
    assert_eq!(hebrew.tags("html")[0]["dir"], "rtl");
    for (header, tag) in
        [("zh-Hant", "zh-TW"), ("zh-HK", "zh-TW"), ("zh", "zh-Hans"), ("zh-CN", "zh-Hans"), ("zh-Hans-HK", "zh-Hans")]
    {
        assert_eq!(login(header).await.language(), tag);
    }
    login("fr").await.says(&phrase("en", "login-intro"));

    let mira = app.player("mira").await;
    app.browser_of("mira").await.speaking("de").open("/dashboard").await.says("Edelsteine");
    mira.patch("/user/profile", serde_json::json!({"locale": "he"})).await.is(200);
    let app = app.restart(&[("GWAR_LOCALES_DIR", "")]).await;
    let browser = app.browser().speaking("es");
    assert_eq!(browser.go_on(browser.log_in_on_page("mira", PASSWORD).await).await.language(), "es");
}

#[tokio::test]
async fn a_file_reads_the_same_however_an_editor_saved_it() {
    let (install, text) = (Install::new().await, "# Größe\nlogin-intro =\n    Schöne Grüße\n");
    let utf16 = "\u{FEFF}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let western = text.chars().map(|c| u8::try_from(c).unwrap()).collect();
    for saved in [
        format!("\u{FEFF}{}", text.replace('\n', "\r\n")).into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        utf16,
        western,
    ] {
        let app = with_files(&install, &[("de.FTL", &saved)]).start().await;
        assert!(app.browser().open("/login?lang=de").await.body.contains("<p>Schöne Grüße</p>"));
    }
}

#[tokio::test]
async fn a_broken_file_stops_the_start_with_its_name_and_line() {
    let install = Install::new().await;
    let broken: [(&str, &[u8], &str); 8] = [
        ("de.ftl", b"login-title = Hallo\n\nlogin-intro = { $\n", "de.ftl: line 3"),
        ("de.ftl", b"login-title = Hallo\r\nkein Eintrag\r\n", "de.ftl: line 2"),
        ("de.ftl", b"login-title = {\nlogin-intro = Hallo\n", "de.ftl: line 1"),
        ("de.ftl", b"login-title = A\nlogin-title = B\n", "de.ftl: line 2: login-title is there twice"),
        ("de/a.ftl", b"\nsigned-in-as = { $user }\n", "a.ftl: line 2: signed-in-as has no variable $user"),
        ("de.ftl", b"login-title = { -game }\n", "de.ftl: line 1: login-title refers to -game"),
        ("ru.ftl", b"#\nlogin-title = \xC2\xF5\xEE\xE4\n", "ru.ftl: line 2 is not in UTF-8"),
        ("german.ftl", b"", "german.ftl: it must be named after a language tag"),
    ];
    for (name, content, reason) in broken {
        with_files(&install, &[(name, content)]).run("serve").await.fails_with("GWAR_LOCALES_DIR").fails_with(reason);
    }
    install.with(&[("GWAR_LOCALES_DIR", "nowhere")]).run("serve").await.fails_with("cannot read the folder nowhere");
    install.with(&[("GWAR_DEFAULT_LANGUAGE", "sv")]).run("serve").await.fails_with("must be one of en, de");
    let app = with_files(&install, &[("de.ftl", b"\nlogin-titel = Hallo\n"), ("fr.ftl.txt", b"")]).start_binary().await;
    assert!(app.log().contains("fr.ftl.txt is ignored"));
    assert!(app.log().contains("de.ftl, line 2: login-titel is not a message"), "{}", app.log());
}

#[tokio::test]
async fn the_shipped_files_pass_as_an_operators_own() {
    let shipped = crate::project::root().join("locales");
    let app = Install::new().await.with(&[("GWAR_LOCALES_DIR", shipped.to_str().unwrap())]).start_binary().await;
    assert!(!app.log().contains("is not a message"), "{}", app.log());
}
