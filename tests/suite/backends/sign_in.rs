//! A borrowed way in: a client's word for who a player is.

use futures_util::future::join_all;
use serde_json::{Value, json};

use crate::providers::site;
use crate::support::{Actor, Authenticator, Backend, Console, MINUTE, PASSWORD, Passkey, Reply, TestApp, Text, count};

async fn studio() -> (TestApp, Backend) {
    let app = TestApp::with(&[("GWAR_GUESTS", "true")]).await;
    let client = app.trusted_backend().await;
    (app, client)
}

fn session(app: &TestApp, grant: &Reply) -> Actor {
    app.client(&grant.json().text("token"))
}

/// The id, the key and a session.
async fn guest(app: &TestApp) -> (String, String, Actor) {
    let grant = app.stranger().post("/auth/guest", json!({})).await.is(201);
    (grant.json()["user"].text("id"), grant.json().text("guest_key"), session(app, &grant))
}

async fn is_only_for_playing(session: &Actor) -> bool {
    session.post("/auth/ticket", json!({"audience": "arena"})).await.is(200);
    session.get("/auth/sessions").await.status == 403
}

#[tokio::test]
async fn a_new_identity_gets_one_account_however_many_ask_and_no_limit_binds_the_servers_address() {
    let app = TestApp::with(&[("GWAR_RATE_LIMITS", "on")]).await;
    let client = app.trusted_backend().await;
    client.vouch("7", json!({"create": false})).await.is_error(404, "unknown_identity");
    let replies = join_all((0..8).map(|_| client.vouch("7", json!({"display_name": "Pia ★"})).into_future())).await;
    assert_eq!((count(&replies, 201), count(&replies, 200), app.db.count("users").await), (1, 7, 1));
    let (user, own) = (replies[0].json()["user"].take(), session(&app, &replies[0]));
    assert!(user["display_name"] == "Pia ★" && user["guest"] == false && user.text("username").starts_with("player-"));
    assert!(!is_only_for_playing(&own).await);
    let listed = own.get("/auth/sessions").await.json()["sessions"][0].take();
    assert_eq!((&listed["method"], &listed["address"]), (&json!("psn"), &Value::Null));

    for player in 100..130 {
        client.vouch(&player.to_string(), json!({"display_name": "x"})).await.is(201);
    }
}

#[tokio::test]
async fn a_client_vouches_only_for_its_own_providers_and_by_the_rules_of_registration() {
    let (app, client) = studio().await;
    for provider in ["nintendo", "steam", "password", ""] {
        client.vouch("7", json!({"provider": provider})).await.is_error(403, "forbidden");
    }
    for subject in ["", " ", "a\nb", &"7".repeat(256)] {
        client.vouch(subject, json!({})).await.is_invalid("subject");
    }
    client.vouch("7", json!({"token_format": "cookie"})).await.is_invalid("token_format");
    client.vouch("7", json!({"guest_key": "", "link_token": "", "invite": ""})).await.is(201);

    let app = app.restart(&[("GWAR_REGISTRATION", "invite")]).await;
    let client = app.backend("second", "--scope sign-in --provider psn").await;
    client.vouch("7", json!({})).await.is(200);
    client.vouch("8", json!({})).await.is_error(403, "invalid_invite");
    let code = app.run("invite create --json").await.json().text("code");
    client.vouch("8", json!({"invite": code})).await.is(201);
}

#[tokio::test]
async fn beside_another_way_in_it_gives_a_session_for_playing_that_the_game_can_refresh() {
    let (app, client) = studio().await;
    let mira = app.player("mira").await;
    assert_eq!(client.vouch("7", json!({"link_token": mira.token})).await.is(201).json()["user"]["id"], *mira.id);
    app.mail.next(&mira.email, "signed in to with psn").await;
    let grant = client.vouch("7", json!({"token_format": "jwt"})).await.is(200).json();
    let renewed = app.stranger().refresh(&grant.text("refresh_token")).await.is(200).json();
    let playing = app.client(&renewed.text("access_token"));
    assert!(is_only_for_playing(&playing).await);
    client
        .vouch("8", json!({"provider": "xbox", "link_token": renewed["access_token"]}))
        .await
        .is_error(403, "forbidden");

    app.browser_of("mira").await.open("/settings/security").await.says("psn Linked");
    mira.delete("/user/providers/psn").await.is(204);
    assert!(!playing.is_signed_in().await);

    let only = session(&app, &client.vouch("9", json!({})).await.is(201));
    only.delete("/user/providers/psn").await.is_error(409, "last_way_in");
    only.post("/auth/change-password", json!({"new_password": PASSWORD})).await.is(204);
    assert!(is_only_for_playing(&session(&app, &client.vouch("9", json!({})).await.is(200))).await);
}

#[tokio::test]
async fn once_the_account_gains_a_way_in_only_the_session_that_added_it_stays_a_full_one() {
    let (app, provider) = site("discord", &[]).await;
    let client = app.trusted_backend().await;
    for way in ["address", "passkey", "platform", "provider"] {
        let token = client.vouch(way, json!({})).await.is(201).json().text("token");
        let (own, other) = (app.client(&token), session(&app, &client.vouch(way, json!({})).await));
        assert!(!is_only_for_playing(&other).await);
        match way {
            "address" => {
                own.post("/auth/change-email", json!({"email": "pia@example.org"})).await.is(202);
                app.verify("pia@example.org").await;
            }
            "passkey" => drop(Passkey::enrol(&app, &own).await),
            "platform" => drop(client.vouch("7", json!({"provider": "xbox", "link_token": token})).await.is(201)),
            // A second factor is the one way for such a session to get into a cookie.
            _ => {
                let (authenticator, browser) = (Authenticator::enrol(&app, &own).await, app.browser());
                let challenge = client.vouch(way, json!({})).await.json().text("challenge");
                let answer =
                    json!({"challenge": challenge, "code": authenticator.next_code(), "token_format": "cookie"});
                browser.post("/auth/login/2fa", answer).await.is(200);
                provider.link(&browser).await.is(303);
                assert!(is_only_for_playing(&other).await && !is_only_for_playing(&browser).await);
                continue;
            }
        }
        assert!(is_only_for_playing(&other).await && !is_only_for_playing(&own).await, "{way}");
    }
}

#[tokio::test]
async fn it_is_no_way_in_that_staff_could_be_left_with() {
    let (app, provider) = site("discord", &[]).await;
    let (client, browser) = (app.trusted_backend().await, app.browser());
    let id = provider.sign_up(&browser, "pia").await.text("id");
    let link = format!(
        "INSERT INTO identities (provider, issuer, subject, user_id, created_at) VALUES ('psn', '', '7', '{id}', 0)"
    );
    app.db.execute(&link).await;
    app.run("user role pia moderator").await.succeeds();
    browser.delete("/user/providers/discord").await.is_error(409, "last_way_in");
    app.run("user role pia user").await.succeeds();
    browser.delete("/user/providers/discord").await.is(204);
    client.vouch("7", json!({})).await.is(200);
}

#[tokio::test]
async fn it_never_opens_a_staff_account_also_not_by_a_session_or_a_challenge_from_before() {
    let (app, client) = studio().await;
    let grant = client.vouch("7", json!({})).await.is(201);
    let (own, id) = (session(&app, &grant), grant.json()["user"].text("id"));
    let authenticator = Authenticator::enrol(&app, &own).await;
    let challenge = client.vouch("7", json!({})).await.is(200).json().text("challenge");
    app.run(&format!("user role {id} moderator")).await.succeeds();

    assert!(!own.is_signed_in().await);
    app.stranger().answer(&challenge, &authenticator.next_code()).await.is_error(403, "forbidden");
    client.vouch("7", json!({})).await.is_error(403, "forbidden");
    client.vouch("8", json!({"link_token": app.admin("ada").await.token})).await.is_error(403, "forbidden");
}

#[tokio::test]
async fn a_ban_and_a_deletion_hold_and_removing_the_client_ends_all_that_it_opened() {
    let (app, client) = studio().await;
    let id = client.vouch("7", json!({})).await.is(201).json()["user"].text("id");
    app.run(&format!("user ban {id} --reason Botting")).await.succeeds();
    client.vouch("7", json!({})).await.is_error(403, "banned");
    app.run(&format!("user unban {id}")).await.succeeds();
    app.run(&format!("user delete {id}")).await.succeeds();
    client.vouch("7", json!({})).await.is_error(403, "account_deleted");
    let own = session(&app, &client.vouch("7", json!({"restore": true})).await.is(200));

    let authenticator = Authenticator::enrol(&app, &own).await;
    let challenge = client.vouch("7", json!({})).await.is(200).json().text("challenge");
    app.run("client remove studio").await.succeeds();
    assert!(!own.is_signed_in().await);
    app.stranger().answer(&challenge, &authenticator.next_code()).await.is_error(401, "invalid_code");
}

#[tokio::test]
async fn a_link_needs_a_recent_session_of_the_players_own_and_a_free_identity() {
    let (app, client) = studio().await;
    let (mira, noor) = (app.player("mira").await, app.player("noor").await);
    let link = |subject, token: &str| client.vouch(subject, json!({"link_token": token}));
    link("7", "wrong").await.is_error(401, "invalid_token");
    link("7", &mira.token).await.is(201);
    link("8", &mira.token).await.is_error(409, "already_linked");
    let taken = link("7", &noor.token).await.is_error(409, "identity_taken").json();
    assert_eq!(taken["owner"], json!({"id": mira.id, "username": "mira", "display_name": "mira"}));
    mira.delete("/user").await.is(204);
    assert_eq!(link("7", &noor.token).await.is_error(409, "identity_taken").json().get("owner"), None);

    let console = Console::switch_on(&app, "console").await;
    console.decide(&app.browser_of("noor").await, "approve").await;
    link("9", &console.poll(&app).await.json().text("access_token")).await.is_error(403, "forbidden");
    let old_guest = app.stranger().post("/auth/guest", json!({})).await.is(201);
    app.advance(11 * MINUTE);
    link("9", &noor.token).await.is_error(403, "reauthentication_required");
    link("9", &old_guest.json().text("token")).await.is(201);
    assert_eq!(session(&app, &old_guest).me().await["guest"], false);
}

#[tokio::test]
async fn an_unknown_identity_joins_the_guest_who_keeps_the_id() {
    let (app, client) = studio().await;
    let (id, key, old_session) = guest(&app).await;
    let mut feed = client.follow().await;
    client.vouch("7", json!({"guest_key": "wrong"})).await.is_error(401, "invalid_credentials");
    for _retry in 0..2 {
        let user = client.vouch("7", json!({"guest_key": key})).await.is(200).json()["user"].take();
        assert_eq!((user.text("id"), &user["guest"]), (id.clone(), &json!(false)));
    }
    assert_eq!(feed.news_of(&id).await, json!([["user.updated", {"fields": ["guest", "identities"]}]]));
    assert!(!old_session.is_signed_in().await);
    app.stranger().post("/auth/guest", json!({"guest_key": key})).await.is(401);

    for (command, code) in [("delete", "account_deleted"), ("ban --reason Botting", "banned")] {
        let (id, key, _) = guest(&app).await;
        app.run(&format!("user {command} {id}")).await.succeeds();
        client.vouch("8", json!({"guest_key": key})).await.is_error(403, code);
        assert_eq!(client.user(&id).await["identities"], json!([]));
    }
}

#[tokio::test]
async fn a_guest_is_merged_only_by_choice_and_only_once_the_sign_in_has_passed_every_check() {
    let (app, client) = studio().await;
    let mira = app.player("mira").await;
    client.vouch("7", json!({"link_token": mira.token})).await.is(201);
    let authenticator = Authenticator::enrol(&app, &mira).await;
    let (id, key, guests_session) = guest(&app).await;
    app.run(&format!("user entitle {id} bank_slots 80")).await.succeeds();
    app.run(&format!("user ban {id} --reason Spam --scope chat")).await.succeeds();
    let refused = client.vouch("7", json!({"guest_key": key})).await.is_error(409, "identity_taken");
    assert_eq!(refused.json()["owner"]["id"], *mira.id);

    let merge = || client.vouch("7", json!({"guest_key": key, "merge": true}));
    let challenge = merge().await.is(200).json().text("challenge");
    assert!(guests_session.is_signed_in().await);
    app.run(&format!("user ban {id} --reason Botting")).await.succeeds();
    merge().await.is_error(403, "banned");
    app.stranger().answer(&challenge, &authenticator.next_code()).await.is_error(403, "banned");
    app.run(&format!("user unban {id}")).await.succeeds();

    let mut feed = client.follow().await;
    let user = app.stranger().answer(&challenge, &authenticator.next_code()).await.is(200).json()["user"].take();
    assert_eq!((user.text("id"), &user["restrictions"]), (mira.id.clone(), &json!({"chat": null})));
    client.get(&format!("/server/users/{id}")).await.is(404);
    let events = feed.read("").await;
    assert_eq!(events.iter().map(|event| event.text("type")).collect::<Vec<_>>(), ["user.restricted", "user.merged"]);
    let merged = &events[1]["data"];
    assert_eq!(
        [&merged["user_id"], &merged["into"], &merged["entitlements"]["bank_slots"]],
        [&json!(id), &json!(mira.id), &json!(80)]
    );
}
