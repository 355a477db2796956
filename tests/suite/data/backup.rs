//! Backing up a SQLite database while it serves, and restoring it.

use std::cell::{Cell, RefCell};
use std::fs;

use futures_util::future::join_all;

use crate::support::{Authenticator, Install, Text, accounts_csv, eventually};

#[tokio::test]
async fn a_backup_taken_under_write_load_restores_whole() {
    let app = Install::on_sqlite().start().await;
    app.import(accounts_csv(2000)).await.succeeds();
    let authenticator = Authenticator::enrol(&app, &*app.player("mira").await).await;

    let (players, done) = (RefCell::new(Vec::new()), Cell::new(false));
    let sign_up = async |writer: usize| {
        for number in (0..2000).take_while(|_| !done.get()) {
            let player = app.player(&format!("new-{writer}-{number}")).await;
            players.borrow_mut().push(player);
        }
    };
    let restored = Install::on_sqlite();
    let back_up = async {
        let earlier = eventually("sign-ups", async || Some(players.borrow().len()).filter(|count| *count >= 8)).await;
        let file = restored.db.url.strip_prefix("sqlite:").unwrap();
        let report = app.run_with(&["backup", file, "--json"], "").await.json();
        done.set(true);
        (earlier, report)
    };
    let (_, (earlier, report)) = tokio::join!(join_all((0..4).map(sign_up)), back_up);

    let db = &restored.db;
    assert_eq!(db.texts("PRAGMA integrity_check").await, ["ok"]);
    assert_eq!(db.count("pragma_foreign_key_check").await, 0);
    assert_eq!(report["accounts"], db.count("users").await);
    let signed_up = db.count("users").await - 2000;
    assert_eq!(db.count("audit_events WHERE event = 'registered'").await, signed_up);
    assert_eq!(db.count("sessions").await, signed_up);

    restored.run("user list").await.fails_with("key file");
    fs::copy(report.text("key_file"), restored.folder().join("gwar-auth.keys")).unwrap();
    let restored = restored.start().await;
    for player in &players.into_inner()[..earlier] {
        assert_eq!(player.at(&restored).me().await["id"], *player.id);
    }
    let challenge = restored.stranger().challenge("mira").await;
    restored.stranger().answer(&challenge, &authenticator.code_at(1)).await.is(200);
}

#[tokio::test]
async fn a_backup_names_the_keys_to_keep_and_replaces_no_file() {
    let install = Install::on_sqlite();
    install.run("backup copy.db").await.fails_with("accounts.db");
    install.import(accounts_csv(1)).await.succeeds();
    assert!(install.run("backup copy.db").await.succeeds().stdout.contains("gwar-auth.keys"));
    for taken in ["copy.db", "accounts.db"] {
        install.run(&format!("backup {taken}")).await.fails_with("already exists");
    }
    assert_eq!(install.db.count("audit_events WHERE event = 'backup'").await, 1);

    let key = "k".repeat(32);
    let install = Install::on_sqlite().with(&[("SESSION_SECRET", &key), ("TOTP_ENCRYPTION_KEY", &key)]);
    install.import(accounts_csv(1)).await.succeeds();
    let advice = install.run("backup copy.db").await.succeeds().stdout;
    assert!(advice.contains("TOTP_ENCRYPTION_KEY") && !advice.contains(&key), "{advice}");
}

#[tokio::test]
async fn a_backup_is_made_of_sqlite_and_left_to_pg_dump_on_postgresql() {
    let install = Install::new().await;
    install.import(accounts_csv(1)).await.succeeds();
    let outcome = install.run("backup copy.db").await;
    if install.db.is_postgres() {
        outcome.fails_with("pg_dump");
    } else {
        outcome.succeeds();
    }
    assert_eq!(install.folder().join("copy.db").exists(), !install.db.is_postgres());
}
