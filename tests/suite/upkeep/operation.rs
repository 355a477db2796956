//! Starting, checking and stopping the real binary.

use std::net::TcpListener;

use serde_json::{Value, json};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use crate::support::{Authenticator, Install, PASSWORD, TestApp, eventually};

const SECRET: &str = "a secret of more than thirty-two bytes";

#[tokio::test]
async fn it_serves_in_an_empty_folder_and_stops_cleanly_on_sigterm() {
    let install = Install::on_sqlite().without(&[
        "DATABASE_URL",
        "GWAR_DATA_DIR",
        "GWAR_CLIENT_TIMEOUT_SECONDS",
        "GWAR_DATABASE_TIMEOUT_SECONDS",
        "GWAR_PROVIDER_TIMEOUT_SECONDS",
        "GWAR_HASH_MEMORY_KIB",
        "GWAR_HASH_PASSES",
        "GWAR_RATE_LIMITS",
        "GWAR_TRUSTED_PROXIES",
    ]);
    let mut app = install.start_binary().await;
    let browser = app.browser();
    browser.register_on_page("mira").await.leads_to("/dashboard");
    assert!(app.log().contains("SMTP_HOST"), "{}", app.log());
    assert!(app.folder().join("galactic_war.db").exists());
    assert!(app.terminate().await.success());

    browser.at(&install.start_binary().await).open("/dashboard").await.is(200).says("mira");
}

#[cfg(unix)]
#[tokio::test]
async fn only_the_owner_can_read_the_key_file() {
    use std::os::unix::fs::PermissionsExt;

    let app = TestApp::start().await;
    let key_file = app.folder().join("gwar-auth.keys").metadata().unwrap();
    assert_eq!(key_file.permissions().mode() & 0o777, 0o600);
}

#[tokio::test]
async fn only_readiness_fails_without_the_database() {
    let app = TestApp::start().await;
    for route in ["/health", "/health/live", "/health/ready"] {
        app.stranger().get(route).await.is(200);
    }
    for table in ["users", "nodes", "facts"] {
        app.db.execute(&format!("ALTER TABLE {table} RENAME TO {table}_away")).await;
    }
    app.stranger().get("/health/ready").await.is_error(503, "service_unavailable");
    app.stranger().get("/health").await.is(200).says("degraded");
    app.stranger().get("/health/live").await.is(200);
}

#[tokio::test]
async fn metrics_are_served_only_on_a_listener_of_their_own() {
    assert_eq!(TestApp::start().await.metrics_address(), None);
    let app = TestApp::with(&[("GWAR_METRICS_ADDR", "127.0.0.1:0")]).await;
    app.stranger().open("/metrics").await.is(404);
    app.stranger().at_address(app.metrics_address().unwrap()).open("/metrics").await.is(200).says("gwar_");
}

#[tokio::test]
async fn the_database_counts_as_up_after_a_sweep() {
    let app = TestApp::with(&[("GWAR_METRICS_ADDR", "127.0.0.1:0")]).await;
    app.stranger().at_address(app.metrics_address().unwrap()).open("/metrics").await.says("gwar_database_up 1 #");
}

#[tokio::test]
async fn every_background_job_has_a_count_of_its_restarts() {
    let app = TestApp::with(&[("GWAR_METRICS_ADDR", "127.0.0.1:0")]).await;
    assert!(app.player("mira").await.is_signed_in().await);
    let scrape = app.stranger().at_address(app.metrics_address().unwrap()).open("/metrics").await;
    for job in ["courier", "heartbeat", "session_reader", "session_uses", "sweep"] {
        assert!(scrape.mentions(&format!("gwar_job_restarts_total{{job_name=\"{job}\"}} 0")), "{job}");
    }
}

#[tokio::test]
async fn a_bad_setting_stops_the_start_with_its_name_and_what_is_allowed() {
    let install = Install::on_sqlite();
    for (name, value, allowed) in [
        ("APP_PORT", "eighty", "65535"),
        ("DATABASE_URL", "mysql://localhost/game", "postgres"),
        ("GWAR_REGISTRATION", "maybe", "invite"),
        ("GWAR_GUESTS", "perhaps", "true"),
        ("GWAR_SESSION_DURATION_HOURS", "-1", "number"),
        ("GWAR_SESSION_DURATION_HOURS", "NaN", "number"),
        ("GWAR_SESSION_CLEANUP_INTERVAL", "0", "number"),
        ("GWAR_PASSWORD_MIN_LENGTH", "5", "6"),
        ("GWAR_PASSWORD_REQUIRE", "emoji", "symbol"),
        ("GWAR_PUBLIC_URL", "example.org", "http"),
        ("GWAR_ALLOWED_ORIGINS", "*", "http"),
        ("GWAR_TRUSTED_PROXIES", "the proxy", "address"),
        ("GWAR_LIMIT_LOGIN", "often", "/min"),
        ("SESSION_SECRET", "too-short", "32"),
    ] {
        let outcome = install.with(&[(name, value)]).run("serve").await.fails_with(name).fails_with(allowed);
        assert!(!outcome.stderr.contains("too-short"), "{outcome:#?}");
    }
}

#[tokio::test]
async fn an_unknown_setting_earns_a_warning() {
    let app = Install::on_sqlite().with(&[("GWAR_SIGHT_NAME", "Typo")]).start_binary().await;
    assert!(app.log().contains("GWAR_SIGHT_NAME"), "{}", app.log());
}

#[tokio::test]
async fn a_port_in_use_an_unusable_folder_or_a_newer_database_gets_one_clear_line() {
    let install = Install::new().await;
    install.run("migrate").await.succeeds();
    let fails = async |install: Install, reason: &str| {
        let stderr = install.run("serve").await.fails_with(reason).stderr;
        assert!(stderr.lines().last().unwrap().contains(reason), "{stderr}");
    };

    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port().to_string();
    fails(install.with(&[("APP_PORT", &port)]), &port).await;

    // Unlike permissions, a file in the way stops root too.
    std::fs::write(install.folder().join("in-the-way"), "").unwrap();
    fails(install.with(&[("GWAR_DATA_DIR", "in-the-way/data")]), "in-the-way").await;

    let from_the_future = "INSERT INTO _sqlx_migrations (version, description, success, checksum, execution_time) \
                           SELECT 99990101000000, 'future', success, checksum, 0 FROM _sqlx_migrations LIMIT 1";
    install.db.execute(from_the_future).await;
    fails(install, "newer").await;
}

#[tokio::test]
async fn a_dotenv_file_is_read_however_an_editor_saved_it() {
    let text = "# Ours\r\nGWAR_SITE_NAME=\"Étoile Noire\"\r\n\r\nGWAR_GUESTS=true\r\nGWAR_REGISTRATION=\r\n";
    let utf16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let install = Install::on_sqlite().with(&[("GWAR_GUESTS", "false")]);
    for bytes in [text.replace('\r', "").into_bytes(), format!("\u{feff}{text}").into_bytes(), utf16] {
        std::fs::write(install.folder().join(".env"), bytes).unwrap();
        let page = install.start_binary().await.browser().open("/login").await.says("Étoile Noire");
        assert!(!page.mentions("guest"), "the environment wins over the file");
    }
}

#[tokio::test]
async fn a_dotenv_file_whose_encoding_is_unclear_is_refused_with_the_line() {
    let install = Install::on_sqlite();
    let cyrillic = encoding_rs::WINDOWS_1251.encode("# Ours\nGWAR_SITE_NAME=Звезда").0;
    for bytes in [&*cyrillic, b"# \xC9toile\nGWAR_SITE_NAME=\xC3\x89toile", b"\xEF\xBB\xBF\nGWAR_SITE_NAME=\xC9toile"] {
        install.save(".env", bytes);
        install.run("migrate").await.fails_with("line 2; save it as UTF-8");
    }
    install.save(".env", b"DATABASE_URL=sqlite:\xC9toile.db");
    install.without(&["DATABASE_URL"]).run("migrate").await.succeeds();
    assert!(install.folder().join("Étoile.db").exists());
}

#[tokio::test]
async fn a_secret_can_come_from_a_file() {
    let install = Install::new().await;
    let app = install.with(&[("SESSION_SECRET", SECRET)]).start().await;
    app.player("mira").await;
    let browser = app.browser_of("mira").await;

    let from_file = install.with(&[("SESSION_SECRET_FILE", "secret.txt")]);
    from_file.run("serve").await.fails_with("SESSION_SECRET_FILE");
    std::fs::write(install.folder().join("secret.txt"), format!("{SECRET}\n")).unwrap();
    assert!(browser.at(&from_file.start_binary().await).is_signed_in().await);
}

#[tokio::test]
async fn the_start_fails_when_the_keys_cannot_read_what_is_stored() {
    let app = TestApp::start().await;
    Authenticator::enrol(&app, &*app.player("mira").await).await;

    let other_key = Install::with(&app, &[("TOTP_ENCRYPTION_KEY", SECRET)]);
    other_key.run("serve").await.fails_with("TOTP_ENCRYPTION_KEY");
    other_key.run("check").await.fails_with("TOTP_ENCRYPTION_KEY");

    std::fs::remove_file(app.folder().join("gwar-auth.keys")).unwrap();
    app.run("serve").await.fails_with("gwar-auth.keys");
}

#[tokio::test]
async fn migrate_can_be_repeated_and_check_reports_in_plain_words() {
    let install = Install::new().await;
    install.run("migrate").await.succeeds();
    install.run("migrate --json").await.json();
    assert_eq!(install.db.count("users").await, 0, "there is no default admin");

    let report = install.run("check").await.succeeds().stdout.to_lowercase();
    for subject in ["settings", "database", "keys"] {
        assert!(report.contains(subject), "{report}");
    }
    install.run("check --json").await.json();
    install.with(&[("GWAR_GUESTS", "perhaps")]).run("check").await.fails_with("GWAR_GUESTS");
}

#[tokio::test]
async fn the_log_has_security_events_by_default_and_every_request_on_demand() {
    let install = Install::new().await.with(&[("GWAR_LOG_FORMAT", "json")]);
    let app = install.start_binary().await;
    app.browser().open("/forgot-password").await.is(200);
    app.stranger().via("203.0.113.7").log_in("mira", PASSWORD).await.is(401);
    eventually("the failed login", async || app.log().contains("203.0.113.7").then_some(())).await;
    assert!(!app.log().contains("/forgot-password"), "{}", app.log());

    let app = install.with(&[("GWAR_LOG_REQUESTS", "true")]).start_binary().await;
    let reply = app.browser().open("/forgot-password?private=words").await.is(200);
    let logged = async || app.log().lines().find(|line| line.contains("/forgot-password")).map(String::from);
    let line = eventually("the request", logged).await;
    serde_json::from_str::<Value>(&line).unwrap();
    assert!(line.contains(reply.header("x-request-id")) && !line.contains("private"), "{line}");
}

#[tokio::test]
async fn a_request_under_way_is_answered_before_the_server_stops() {
    let mut app = Install::new().await.start_binary().await;
    let body = json!({"email": "mira@example.org", "password": PASSWORD}).to_string();
    let head = format!(
        "POST /api/v1/auth/register HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n\
         Expect: 100-continue\r\nConnection: close\r\nContent-Length: {}\r\n\r\n",
        body.len(),
    );
    let address = app.address;
    let mut connection = TcpStream::connect(address).await.unwrap();
    connection.write_all(head.as_bytes()).await.unwrap();
    connection.read_exact(&mut [0; b"HTTP/1.1 100 Continue\r\n\r\n".len()]).await.unwrap();

    let mut answer = String::new();
    let (status, ()) = tokio::join!(app.terminate(), async {
        eventually("the port to close", async || TcpStream::connect(address).await.err()).await;
        connection.write_all(body.as_bytes()).await.unwrap();
        connection.read_to_string(&mut answer).await.unwrap();
        drop(connection);
    });
    assert!(status.success() && answer.starts_with("HTTP/1.1 201"), "{status}: {answer}");
}

#[tokio::test]
async fn a_new_session_secret_earns_a_warning_and_signs_only_browsers_out() {
    let app = TestApp::start().await;
    let (mira, browser) = (app.player("mira").await, app.browser_of("mira").await);
    let changed = Install::with(&app, &[("SESSION_SECRET", SECRET)]).start_binary().await;
    assert!(changed.log().contains("SESSION_SECRET has changed"), "{}", changed.log());
    browser.at(&changed).open("/dashboard").await.leads_to("/login");
    assert!(mira.at(&changed).is_signed_in().await);
}

#[tokio::test]
async fn nodes_that_start_together_migrate_once_and_share_their_keys() {
    let install = Install::new().await.with(&[("GWAR_PUBLIC_URL", "http://localhost:8000")]);
    let (one, other) = tokio::join!(install.start(), install.start());
    one.player("mira").await;
    assert!(one.browser_of("mira").await.at(&other).is_signed_in().await);

    assert_eq!(install.db.count("signing_keys").await, 0, "making a signing key must not delay the start");
    tokio::join!(one.jwt_grant("mira"), other.jwt_grant("mira"));
    assert_eq!(install.db.count("signing_keys").await, 2, "one that signs, and the next");
}

#[tokio::test]
async fn a_database_that_does_not_answer_stops_the_start_after_the_set_time() {
    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("postgresql://gwar:hunter2@{}/game", silent.local_addr().unwrap());
    let install = Install::on_sqlite().with(&[("DATABASE_URL", &url), ("GWAR_DATABASE_TIMEOUT_SECONDS", "1")]);
    let outcome = install.run("serve").await.fails_with("does not answer");
    assert!(!outcome.stderr.contains("hunter2"), "{outcome:#?}");
}
