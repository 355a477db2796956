//! Passkeys, with a software authenticator.

use serde_json::{Value, json};

use crate::support::{Actor, Authenticator, MINUTE, PASSWORD, Passkey, TestApp, Text};

async fn offer(app: &TestApp) -> Value {
    app.stranger().post("/auth/login/passkey/options", json!({})).await.is(200).json()
}

async fn only_passkey_id(owner: &Actor) -> String {
    let list = owner.get("/auth/passkeys").await.is(200).json();
    assert_eq!(list["passkeys"].as_array().unwrap().len(), 1);
    list["passkeys"][0].text("id")
}

#[tokio::test]
async fn a_player_adds_names_uses_and_removes_a_passkey() {
    let app = TestApp::start().await;
    let mira = app.verified_player("mira").await;
    let options = mira.post("/auth/passkeys/options", json!({})).await.is(200).json();
    assert_eq!(options["options"]["publicKey"]["authenticatorSelection"]["residentKey"], "required");
    let mut passkey = Passkey::enrol(&app, &mira).await;
    app.mail.next(&mira.email, "passkey").await;
    let grant = passkey.log_in(&app.stranger()).await.is(200).json();
    assert_eq!(app.client(&grant.text("token")).me().await["id"], *mira.id);

    let route = format!("/auth/passkeys/{}", only_passkey_id(&mira).await);
    mira.patch(&route, json!({"name": "Blue key"})).await.is(204);
    mira.get("/auth/passkeys").await.says("Blue key");

    app.advance(11 * MINUTE);
    mira.delete(&route).await.is_error(403, "reauthentication_required");
    mira.delete(&route).json(json!({"current_password": PASSWORD})).await.is(204);
    app.mail.next(&mira.email, "passkey").await;
    passkey.log_in(&app.stranger()).await.is(401);
}

#[tokio::test]
async fn only_its_owner_renames_or_removes_a_passkey() {
    let app = TestApp::start().await;
    let (mira, noor) = (app.player("mira").await, app.player("noor").await);
    Passkey::enrol(&app, &mira).await;
    let id = only_passkey_id(&mira).await;
    noor.patch(&format!("/auth/passkeys/{id}"), json!({"name": "Mine"})).await.is(404);
    noor.delete(&format!("/auth/passkeys/{id}")).await.is(404);

    let browser = app.browser_of("mira").await;
    let renamed = browser.submit(&format!("/settings/passkeys/{id}/rename"), &[("name", "<b>Phone</b>")]).await;
    let page = browser.follow(&renamed).await.says("<b>Phone</b>");
    browser.fill(&page, &format!("/settings/passkeys/{id}/remove"), &[]).await.is(303);
    assert_eq!(mira.get("/auth/passkeys").await.json()["passkeys"], json!([]));
}

#[tokio::test]
async fn a_passkey_that_verifies_its_user_counts_as_both_factors() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let mut passkey = Passkey::enrol(&app, &mira).await;
    Authenticator::enrol(&app, &mira).await;
    assert!(passkey.log_in(&app.stranger()).await.is(200).json()["token"].is_string());

    passkey.verifies_user = false;
    assert!(passkey.log_in(&app.stranger()).await.json().get("token").is_none());
}

#[tokio::test]
async fn a_replayed_late_foreign_or_cloned_answer_is_refused() {
    let app = TestApp::start().await;
    let (mira, noor) = (app.player("mira").await, app.player("noor").await);
    let (mut passkey, mut noors) = (Passkey::enrol(&app, &mira).await, Passkey::enrol(&app, &noor).await);
    let send = |answer| app.stranger().post("/auth/login/passkey", answer);

    let used = offer(&app).await;
    send(passkey.assert(&used)).await.is(200);
    send(passkey.assert(&used)).await.is(401);

    let late = offer(&app).await;
    app.advance(30 * MINUTE);
    send(passkey.assert(&late)).await.is(401);

    let fresh = offer(&app).await;
    let mut posing = noors.assert(&fresh);
    posing["credential"]["response"]["userHandle"] =
        passkey.assert(&fresh)["credential"]["response"]["userHandle"].take();
    send(posing).await.is(401);

    noors.origin = "https://elsewhere.example".into();
    noors.log_in(&app.stranger()).await.is(401);

    passkey.log_in(&app.stranger()).await.is(200);
    passkey.counter = 0;
    passkey.log_in(&app.stranger()).await.is(401);
}

#[tokio::test]
async fn an_offer_made_to_one_player_adds_nothing_for_another() {
    let app = TestApp::start().await;
    let (mira, noor) = (app.player("mira").await, app.player("noor").await);
    let offer = mira.post("/auth/passkeys/options", json!({})).await.is(200).json();
    let reply = noor.post("/auth/passkeys", Passkey::new(&app).create(&offer)).await;
    assert!((400..500).contains(&reply.status), "{reply:?}");
    assert_eq!(app.db.count("passkeys").await, 0);
}

#[tokio::test]
async fn where_the_address_cannot_have_passkeys_the_site_says_why() {
    let app = TestApp::with(&[("GWAR_PUBLIC_URL", "http://192.168.1.20:8000")]).await;
    let mira = app.player("mira").await;
    assert_eq!(mira.post("/auth/passkeys/options", json!({})).await.error_code(), "passkeys_unavailable");
    assert!(!app.browser().open("/login").await.mentions("passkey"));
    app.browser_of("mira").await.open("/settings/security").await.says("https");
}

#[tokio::test]
async fn the_page_takes_the_current_password_for_a_recent_sign_in_to_remove_a_passkey() {
    let app = TestApp::start().await;
    let mut passkey = Passkey::enrol(&app, &*app.player("mira").await).await;
    let browser = app.browser_of("mira").await;
    app.advance(11 * MINUTE);

    let path = format!("/settings/passkeys/{}/remove", app.db.texts("SELECT id FROM passkeys").await[0]);
    browser.submit(&path, &[]).await.leads_to("/login");
    browser.submit(&path, &[("current_password", "wrong")]).await.is(403).says("not your current password");
    browser.submit(&path, &[("current_password", PASSWORD)]).await.leads_to("/settings/security");
    passkey.log_in(&app.stranger()).await.is(401);
}

#[tokio::test]
async fn a_passkey_keeps_working_when_it_is_synced_later() {
    let app = TestApp::start().await;
    let mut passkey = Passkey::enrol(&app, &*app.player("mira").await).await;
    // Synced at once; then with syncing paused; then on the first device, which knows nothing of it.
    for (eligible, backed_up) in [(true, true), (true, false), (false, false), (true, false), (true, true)] {
        (passkey.backup_eligible, passkey.backed_up) = (eligible, backed_up);
        passkey.log_in(&app.stranger()).await.is(200);
    }
    passkey.backup_eligible = false;
    passkey.log_in(&app.stranger()).await.is(401);
}

#[tokio::test]
async fn only_a_synced_passkey_may_stop_counting_its_uses() {
    let app = TestApp::start().await;
    let mut passkey = Passkey::enrol(&app, &*app.player("mira").await).await;
    passkey.log_in(&app.stranger()).await.is(200);
    (passkey.counter, passkey.stopped_counting) = (0, true);
    passkey.log_in(&app.stranger()).await.is(401);

    (passkey.counter, passkey.backup_eligible) = (1, true);
    passkey.log_in(&app.stranger()).await.is(401);
    passkey.counter = 0;
    passkey.log_in(&app.stranger()).await.is(200);
    passkey.log_in(&app.stranger()).await.is(200);
}
