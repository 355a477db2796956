//! Moving to another database. With `TEST_POSTGRES_URL` that is from SQLite to PostgreSQL and back.

use serde_json::json;

use crate::support::{Authenticator, Install, Passkey, TestApp, Text, accounts_csv};

/// Transfers, checks that every row arrived as it was, and returns the install on its new database.
async fn transfer(from: &Install, to: &Install) -> Install {
    let report = from.run_with(&["transfer", "--to", &to.db.url, "--json"], "").await.json();
    assert_eq!(report["rows"]["users"], from.db.count("users").await);
    let (mut old, mut new) = (from.db.dump().await, to.db.dump().await);
    old.sort();
    new.sort();
    assert!(old == new, "{:?}", old.iter().zip(&new).find(|(old, new)| old != new));
    let mut moved = from.with(&[("DATABASE_URL", &to.db.url)]);
    moved.db = to.db.clone();
    moved
}

#[tokio::test]
async fn cookies_tokens_totp_and_passkeys_still_work_after_a_transfer_there_and_back() {
    let (there, back) = (Install::new().await, Install::on_sqlite());
    let app = Install::on_sqlite().start().await;
    app.import(accounts_csv(2100)).await.succeeds();
    let mira = app.verified_player("mira").await;
    let browser = app.browser_of("mira").await;
    let grant = app.jwt_grant("mira").await;
    let access = app.client(&grant.text("access_token"));
    let mut passkey = Passkey::enrol(&app, &mira).await;
    let authenticator = Authenticator::enrol(&app, &mira).await;
    let shop = app.trusted_backend().await;
    let cursor = shop.follow().await.cursor;
    let noor = app.player("noor").await;
    let link = app.mail.next(&noor.email, "/verify-email?token=").await.token();
    let original = Install::clone(&app);
    drop(app);

    let moved = transfer(&original, &there).await;
    let app = moved.start().await;
    for actor in [&*mira, &browser, &access] {
        assert_eq!(actor.at(&app).me().await["id"], *mira.id);
    }
    let renewed = app.stranger().refresh(&grant.text("refresh_token")).await.is(200).json();
    passkey.log_in(&app.stranger()).await.is(200);
    let challenge = app.stranger().challenge("mira").await;
    app.stranger().answer(&challenge, &authenticator.code_at(1)).await.is(200);
    let odo = app.player("odo").await;
    drop(app);

    let app = transfer(&moved, &back).await.start().await;
    for actor in [&*mira, &browser, &access] {
        assert_eq!(actor.at(&app).me().await["id"], *mira.id);
    }
    app.stranger().refresh(&renewed.text("refresh_token")).await.is(200);
    passkey.log_in(&app.stranger()).await.is(200);
    let challenge = app.stranger().challenge("mira").await;
    app.stranger().answer(&challenge, &authenticator.recovery_codes[0]).await.is(200);
    app.stranger().post("/auth/verify-email", json!({"token": link})).await.is(200);
    let events = shop.at(&app).get(&format!("/server/events?after={cursor}")).await.is(200).json()["events"].take();
    let about: Vec<_> = events.as_array().unwrap().iter().map(|event| event["data"].text("user_id")).collect();
    assert_eq!(about, [noor.id.clone(), odo.id, noor.id]);
}

#[tokio::test]
async fn a_source_is_refused_until_its_last_node_has_stopped() {
    let (app, target) = (TestApp::start().await, Install::on_sqlite());
    app.player("mira").await;
    let (source, second) = (Install::clone(&app), app.second_node().await);
    for node in [app, second] {
        source.run_with(&["transfer", "--to", &target.db.url], "").await.fails_with("still serving");
        drop(node);
    }
    transfer(&source, &target).await;
}

#[tokio::test]
async fn a_target_that_is_not_empty_is_refused_and_left_as_it_was() {
    let source = Install::on_sqlite();
    source.import(accounts_csv(3)).await.succeeds();
    let (in_use, foreign, migrated) = (Install::new().await, Install::new().await, Install::new().await);
    in_use.import(accounts_csv(1)).await.succeeds();
    foreign.save("accounts.db", "");
    foreign.db.execute("CREATE TABLE planets (name TEXT)").await;
    for target in [&in_use, &foreign, &source] {
        let before = target.db.dump().await;
        source.run_with(&["transfer", "--to", &target.db.url], "").await.fails_with("not empty");
        assert_eq!(target.db.dump().await, before);
    }
    source.run("transfer --to mysql://localhost/game").await.fails_with("--to must start with");

    migrated.run("migrate").await.succeeds();
    migrated.run("transfer --to sqlite:new.db").await.fails_with("no accounts");
    transfer(&source, &migrated).await;
}
