//! A database that is slow, takes no writes, or has an odd address. `task faults` has those that fall silent.

use std::net::TcpListener;

use serde_json::json;

use crate::support::{Install, PASSWORD, SECOND, TestApp, accounts_csv, eventually};

const IMPATIENT: [(&str, &str); 1] = [("GWAR_DATABASE_TIMEOUT_SECONDS", "2")];

async fn on_postgres() -> Install {
    let install = Install::new().await;
    assert!(install.db.is_postgres(), "this test needs TEST_POSTGRES_URL");
    install
}

async fn until_ready_says(app: &TestApp, status: u16) {
    let said = async || (app.stranger().get("/health/ready").await.status == status).then_some(());
    eventually(&format!("ready to say {status}"), said).await;
}

/// Waits until a statement that starts like this has waited for a lock for longer than `IMPATIENT` allows.
async fn outwaits_the_usual_deadline(install: &Install, start: &str) {
    let waiting = format!(
        "pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock' \
         AND query LIKE '{start}%' AND now() - query_start > '3 s'"
    );
    eventually(start, async || (install.db.count(&waiting).await > 0).then_some(())).await;
}

#[tokio::test]
async fn a_node_is_ready_only_while_the_database_takes_its_writes() {
    let app = TestApp::with(&[("GWAR_METRICS_ADDR", "127.0.0.1:0")]).await;
    let monitor = app.stranger().at_address(app.metrics_address().unwrap());
    app.db.execute("ALTER TABLE nodes RENAME TO nodes_away").await;
    until_ready_says(&app, 503).await;
    app.stranger().get("/health").await.is(200).says("degraded");
    monitor.open("/metrics").await.says("gwar_database_writable 0");

    app.db.execute("ALTER TABLE nodes_away RENAME TO nodes").await;
    until_ready_says(&app, 200).await;
    monitor.open("/metrics").await.says("gwar_database_writable 1");
    assert_eq!(app.db.count("facts WHERE name = 'trial'").await, 0);
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_request_gives_up_on_a_lock_and_leaves_no_statement_waiting() {
    let app = on_postgres().await.with(&IMPATIENT).start().await;
    let mira = app.player("mira").await;
    app.mail.all().await;
    // The first stops the reads, the second only the writes.
    for mode in ["ACCESS EXCLUSIVE", "EXCLUSIVE"] {
        let held = app.db.hold(&format!("LOCK TABLE users IN {mode} MODE")).await;
        app.stranger().log_in("mira", PASSWORD).await.is_error(503, "service_unavailable");
        let waiting =
            "SELECT query FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
        for query in app.db.texts(waiting).await {
            let given_up = async || (!app.db.texts(waiting).await.contains(&query)).then_some(());
            eventually(&format!("the server to give up on {query}"), given_up).await;
        }
        eventually("the server to give up too", async || app.db.texts(waiting).await.is_empty().then_some(())).await;
        drop(held);
        app.client_of("mira").await;
    }
    assert!(mira.is_signed_in().await);
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn players_who_wait_for_one_account_keep_nobody_else_out() {
    let app = on_postgres().await.start().await;
    let (mira, _) = (app.player("mira").await, app.player("noor").await);
    let held = app.db.hold(&format!("SELECT 1 FROM pg_advisory_xact_lock(hashtextextended('{}', 0))", mira.id)).await;
    let rename = async |number| mira.patch("/user/profile", json!({"display_name": format!("Mira {number}")})).await;
    let (renamed, ()) = tokio::join!(futures_util::future::join_all((0..12).map(rename)), async {
        tokio::time::sleep(SECOND).await;
        app.client_of("noor").await;
        drop(held);
    });
    for reply in renamed {
        reply.is(200);
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_migration_an_export_and_a_transfer_may_take_longer_than_a_request() {
    let install = on_postgres().await.with(&IMPATIENT);
    let held = install.db.hold("SELECT 1 FROM pg_advisory_xact_lock(hashtextextended('migrations', 0))").await;
    let (migrated, ()) = tokio::join!(install.run("migrate"), async {
        outwaits_the_usual_deadline(&install, "BEGIN").await;
        drop(held);
    });
    migrated.succeeds();

    install.import(accounts_csv(3)).await.succeeds();
    let held = install.db.hold("LOCK TABLE passkeys").await;
    let (exported, ()) = tokio::join!(install.run("export players.csv"), async {
        outwaits_the_usual_deadline(&install, "SELECT COUNT").await;
        drop(held);
    });
    exported.succeeds();

    let held = install.db.hold("LOCK TABLE facts IN ROW SHARE MODE").await;
    let (transferred, ()) = tokio::join!(install.run("transfer --to sqlite:moved.db"), async {
        outwaits_the_usual_deadline(&install, "LOCK TABLE").await;
        drop(held);
    });
    transferred.succeeds();
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn an_unknown_parameter_is_named_and_no_value_is_logged() {
    let install = on_postgres().await;
    let url = format!("{}?sslpassword=hush-1&connect_timeout=hush-2&password=hush-3&hush-4", install.db.url);
    let app = install.with(&[("DATABASE_URL", &url)]).start_binary().await;
    assert!(app.player("mira").await.is_signed_in().await);
    let log = app.log();
    assert!(log.contains("sslpassword, connect_timeout") && !log.contains("hush"), "{log}");

    for parameter in ["user=hush-5", "dbname=hush-6", "options=-c%20work_mem%3Dhush-7"] {
        let refused = install.with(&[("DATABASE_URL", &format!("{}?{parameter}", install.db.url))]).run("serve").await;
        assert!(!refused.fails_with("cannot open").stderr.contains("hush"), "{parameter}");
    }
}

#[tokio::test]
async fn no_error_about_an_address_holds_the_value_of_a_parameter() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    std::thread::spawn(move || listener.incoming().for_each(drop));
    let install = Install::on_sqlite();
    install.import(accounts_csv(1)).await.succeeds();

    for parameter in ["sslpassword=hush", "sslmode=hush", "port=hush", "password=hush&hush"] {
        let url = format!("postgres://gwar@{address}/game?{parameter}");
        let redis = format!("redis://{address}/?{parameter}&protocol=hush");
        for outcome in [
            install.with(&[("DATABASE_URL", &url)]).run("serve").await,
            install.with(&[("DATABASE_URL", &url)]).run("check").await,
            install.run_with(&["transfer", "--to", &url], "").await,
            install.with(&[("REDIS_URL", &redis)]).run("check").await,
        ] {
            let outcome = outcome.fails_with("error");
            assert!(!format!("{outcome:?}").contains("hush"), "{outcome:#?}");
        }
    }
}

/// An `IN` of three values in an index's condition does that, and slows down the one writer that all sign-ins share.
#[tokio::test]
async fn no_insert_makes_sqlite_build_a_temporary_table() {
    let install = Install::on_sqlite();
    install.run("migrate").await.succeeds();
    let tables = install.db.texts("SELECT name FROM sqlite_master WHERE type = 'table'").await;
    assert!(tables.contains(&"audit_events".into()));
    for table in tables {
        let program = install.db.program(&format!("INSERT INTO {table} DEFAULT VALUES")).await;
        assert!(!program.contains(&"OpenEphemeral".into()), "{table}");
    }
}
