//! Settings as containers and hosting platforms hand them over.

use serde_json::json;

use crate::support::{Install, TestApp};

const KEY: &str = "a key of more than thirty-two bytes";

async fn warnings(install: &Install) -> String {
    install.run("check --json").await.json()["warnings"].to_string()
}

#[tokio::test]
async fn a_value_may_stand_in_the_quotes_that_docker_leaves_on() {
    let install = Install::on_sqlite();
    install.save("database url", "'sqlite:from file.db'\n");
    let install = install.with(&[
        ("APP_HOST", "'127.0.0.1'"),
        ("APP_PORT", "\"0\""),
        ("GWAR_GUESTS", "\"true\" # for the jam"),
        ("GWAR_SITE_NAME", r#""Mira's \"Far\" Star""#),
        ("GWAR_ALLOWED_ORIGINS", r#""https://a.example.org","https://b.example.org""#),
        ("GWAR_LIMIT_LOGIN", "'20/min'"),
        ("GWAR_GAME_URL", "\"\""),
        ("SMTP_USER", "''"),
        ("SMTP_PASS", "\"\""),
        ("DATABASE_URL", "\"sqlite:quoted.db\""),
    ]);
    let app = install.start_binary().await;
    app.browser().open("/login").await.says(r#"Mira's "Far" Star"#);
    for origin in ["https://a.example.org", "https://b.example.org"] {
        app.browser().on_site(origin).post("/auth/guest", json!({"token_format": "cookie"})).await.is(201);
    }
    assert!(install.folder().join("quoted.db").exists() && !app.log().contains("quotes"), "{}", app.log());

    let elsewhere = [("DATABASE_URL_FILE", "\"database url\""), ("REDIS_URL", "\"redis://127.0.0.1\"")];
    install.without(&["DATABASE_URL"]).with(&elsewhere).run("migrate").await.succeeds();
    assert!(install.folder().join("from file.db").exists());
}

#[tokio::test]
async fn a_key_or_password_in_quotes_keeps_them_and_earns_a_warning() {
    let (install, quoted) = (Install::on_sqlite(), format!("\"{KEY}\""));
    install.save("key", format!("{quoted}\n"));
    let app =
        install.with(&[("TOTP_ENCRYPTION_KEY", &quoted), ("GITHUB_CLIENT_SECRET", "'hush'")]).start_binary().await;
    for name in ["TOTP_ENCRYPTION_KEY", "GITHUB_CLIENT_SECRET"] {
        assert!(app.log().contains(&format!("{name} stands in quotes")), "{}", app.log());
    }
    assert!(!app.log().contains(KEY) && !app.log().contains("hush"));
    install.with(&[("TOTP_ENCRYPTION_KEY", KEY)]).run("check").await.fails_with("cannot be read");
    let from_file = warnings(&install.with(&[("TOTP_ENCRYPTION_KEY_FILE", "key")])).await;
    assert!(from_file.contains("TOTP_ENCRYPTION_KEY_FILE stands in quotes"), "{from_file}");

    // Our own reading of the file takes the quotes off, so the same line is another key under Docker.
    let install = Install::on_sqlite();
    install.save(".env", format!("TOTP_ENCRYPTION_KEY={quoted}"));
    install.run("migrate").await.succeeds();
    assert!(!warnings(&install).await.contains("quotes"));
    install.with(&[("TOTP_ENCRYPTION_KEY", &quoted)]).run("serve").await.fails_with("stands in quotes");
}

#[tokio::test]
async fn the_senders_name_may_hold_any_punctuation() {
    for (setting, name) in [
        ("Far Star, Inc. <hello@example.org>", "Far Star, Inc."),
        ("\"Far Star, Inc. <hello@example.org>\"", "Far Star, Inc."),
        ("\"Far Star, Inc.\" <hello@example.org>", "Far Star, Inc."),
        ("'\"Far Star, Inc.\" <hello@example.org>'", "Far Star, Inc."),
        ("Étoile: Noire (EU) [beta] <hello@example.org>", "Étoile: Noire (EU) [beta]"),
        ("The \"Far\" Star; Ltd.<hello@example.org>", "The \"Far\" Star; Ltd."),
    ] {
        let sender = async |app: TestApp| {
            let raw = app.mail.next(&app.player("mira").await.email, "verify").await.raw;
            let mail = mail_parser::MessageParser::new().parse(&raw).unwrap();
            let from = mail.from().unwrap().first().unwrap();
            assert_eq!((from.name(), from.address()), (Some(name), Some("hello@example.org")), "{setting}");
        };
        sender(TestApp::with(&[("SMTP_FROM", setting)]).await).await;
        let install = Install::new().await;
        install.save(".env", format!("SMTP_FROM={setting}\n"));
        sender(install.start_binary().await).await;
    }
    for two in ["a@example.org, B <b@example.org>", "A <a@example.org>, B <b@example.org>", "Far Star, Inc."] {
        Install::on_sqlite().with(&[("SMTP_FROM", two)]).run("check").await.fails_with("SMTP_FROM");
    }
}

#[tokio::test]
async fn a_host_that_sets_port_is_told_what_to_set() {
    let install = Install::on_sqlite().with(&[("PORT", "10000")]);
    assert!(!warnings(&install).await.contains("PORT is not read"));
    // A loopback address of its own leaves the default port of 127.0.0.1 to whoever uses it.
    let host = format!("127.{}.{}.2", rand::random_range(1..255), rand::random_range(1..255));
    let log = install.without(&["APP_PORT"]).with(&[("APP_HOST", &host)]).start_binary().await.log();
    assert!(log.contains("PORT is not read") && log.contains("APP_PORT=10000"), "{log}");
}
