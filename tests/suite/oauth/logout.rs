//! What ends an app's tokens, and how the app hears of it. Every endpoint here is the test's own, on loopback.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::support::{
    CALLBACK, DAY, FAREWELL, HOUR, MINUTE, Manner, NEW_PASSWORD, PASSWORD, Party, Passkey, Receiver, TestApp, Text,
    claims, with_query,
};

const OK: &str = "200 OK";
const OFFLINE: (&str, &str) = ("scope", "openid offline_access");

async fn listening(app: &TestApp, name: &str, status: &str) -> (Party, Receiver) {
    let receiver = Receiver::answering(status).await;
    (app.party(name, &format!("--backchannel-logout-uri {}", receiver.url)).await, receiver)
}

fn sid(tokens: &Value) -> String {
    claims(&tokens.text("id_token")).text("sid")
}

/// Every `sid` that the app has been told of, once nothing is left to tell.
async fn told(app: &TestApp, receiver: &Receiver) -> Vec<String> {
    app.until_rows("app_logouts", 0).await;
    receiver.so_far().iter().map(|posted| claims(&posted.logout_token()).text("sid")).collect()
}

async fn sign_in_and_out(app: &TestApp, parties: &[&Party]) {
    let browser = app.browser_of("mira").await;
    for party in parties {
        party.tokens(&browser, &[]).await;
    }
    browser.submit("/logout", &[]).await.is(303);
}

#[tokio::test]
async fn whatever_ends_a_players_sessions_ends_the_apps_tokens_and_codes_and_the_app_is_told() {
    let app = TestApp::start().await;
    let (party, receiver) = listening(&app, "forum", OK).await;
    let mut ended = Vec::new();
    for way in ["ban", "deletion", "reset", "everywhere", "revocation", "password", "everyone"] {
        let (player, browser) = (app.verified_player(way).await, app.browser_of(way).await);
        let (brief, lasting) = (party.tokens(&browser, &[]).await, party.tokens(&browser, &[OFFLINE]).await);
        let unused = party.code(&browser, &[]).await;
        match way {
            "ban" => drop(app.run("user ban ban --reason Botting").await.succeeds()),
            "deletion" => drop(player.delete("/user").await.is(204)),
            "reset" => drop(player.reset_password(&app.reset_token(&player.email).await, NEW_PASSWORD).await.is(204)),
            "everywhere" => drop(player.post("/auth/logout-all", json!({})).await.is(204)),
            "revocation" => drop(browser.fill(&browser.open("/settings/apps").await, "/revoke", &[]).await.is(303)),
            "password" => {
                let change = json!({"current_password": PASSWORD, "new_password": NEW_PASSWORD});
                player.post("/auth/change-password", change).await.is(204);
            }
            _ => drop(app.run("sessions end-all --yes").await.succeeds()),
        }
        assert_eq!([app.userinfo(&brief).await.status, app.userinfo(&lasting).await.status], [401, 401], "{way}");
        party.renew(&lasting).await.is_oauth_error(400, "invalid_grant");
        party.trade(&unused, &[]).await.is_oauth_error(400, "invalid_grant");
        ended.push(sid(&brief));
        assert_eq!(told(&app, &receiver).await, ended, "{way}");
        let must_ask_again = app.db.count(&format!("consents WHERE user_id = '{}'", player.id)).await == 0;
        assert_eq!(must_ask_again, ["reset", "revocation"].contains(&way), "{way}");
    }
}

#[tokio::test]
async fn a_ban_reaches_an_app_long_after_its_tokens_and_the_browsers_session_have_expired() {
    let app = TestApp::start().await;
    let (_, mira) = (app.admin("ada").await, app.player("mira").await);
    let (party, receiver) = listening(&app, "forum", OK).await;
    let tokens = party.tokens(&app.browser_of("mira").await, &[]).await;
    app.advance(400 * DAY);
    let ada = app.client_of("ada").await;
    ada.post("/admin/sessions/cleanup", json!({})).await.is(200);
    assert_eq!(app.db.count("sessions").await, 1);
    let ban = format!("/admin/users/{}/ban", mira.id);
    ada.post(&ban, json!({"reason": "Spam", "scope": "chat"})).await.is(204);
    assert_eq!(told(&app, &receiver).await, [""; 0]);
    ada.post(&ban, json!({"reason": "Botting"})).await.is(204);
    assert_eq!(told(&app, &receiver).await, [sid(&tokens)]);
}

#[tokio::test]
async fn signing_out_reaches_that_browsers_apps_but_signing_in_again_does_not() {
    let app = TestApp::start().await;
    app.player("mira").await;
    app.player("noor").await;
    let (party, receiver) = listening(&app, "forum", OK).await;
    let (laptop, phone) = (app.browser_of("mira").await, app.browser_of("mira").await);
    let (brief, lasting) = (party.tokens(&laptop, &[]).await, party.tokens(&laptop, &[OFFLINE]).await);
    let on_phone = party.tokens(&phone, &[]).await;
    let statuses = async || {
        [app.userinfo(&brief).await.status, app.userinfo(&lasting).await.status, app.userinfo(&on_phone).await.status]
    };
    laptop.log_in_on_page("mira", PASSWORD).await.is(303);
    assert_eq!((statuses().await, told(&app, &receiver).await), ([200; 3], vec![]));
    laptop.submit("/logout", &[]).await.is(303);
    assert_eq!((statuses().await, told(&app, &receiver).await), ([401, 200, 200], vec![sid(&brief)]));
    phone.log_in_on_page("noor", PASSWORD).await.is(303);
    assert_eq!((statuses().await, told(&app, &receiver).await), ([401, 200, 401], vec![sid(&brief), sid(&on_phone)]));

    // The refresh token that outlasted the laptop's session.
    app.run("user ban mira --reason Botting").await.succeeds();
    assert_eq!((statuses().await, told(&app, &receiver).await.split_off(2)), ([401; 3], vec![sid(&lasting)]));
}

#[tokio::test]
async fn a_browser_keeps_its_sign_ins_past_its_sessions_expiry_a_double_click_and_signing_out_the_others() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let (party, receiver) = listening(&app, "forum", OK).await;
    let (laptop, phone) = (app.browser_of("mira").await, app.browser_of("mira").await);
    let (on_laptop, on_phone) = (party.tokens(&laptop, &[]).await, party.tokens(&phone, &[]).await);
    app.advance(2 * DAY);
    for click in [laptop.snapshot(), laptop.clone()] {
        click.log_in_on_page("mira", PASSWORD).await.is(303);
    }
    laptop.submit("/settings/sessions/end-others", &[]).await.is(303);
    assert_eq!(told(&app, &receiver).await, [sid(&on_phone)]);
    laptop.submit("/logout", &[]).await.is(303);
    assert_eq!(told(&app, &receiver).await, [sid(&on_phone), sid(&on_laptop)]);
}

#[tokio::test]
async fn a_removed_passkey_and_a_merged_guest_take_their_sign_ins_along() {
    let (app, receiver) = (TestApp::with(&[("GWAR_GUESTS", "true")]).await, Receiver::answering(OK).await);
    let party = app.party("game", &format!("--first-party --backchannel-logout-uri {}", receiver.url)).await;
    let (mira, browser) = (app.player("mira").await, app.browser());
    let mut passkey = Passkey::enrol(&app, &mira).await;
    let offer = browser.post("/auth/login/passkey/options", json!({})).await.json();
    let (challenge, credential) = (offer.text("challenge"), passkey.assert(&offer)["credential"].to_string());
    let login = party.send(&browser, &[]).await;
    let back =
        browser.go_on_by(&login, "/login/passkey", &[("challenge", &challenge), ("credential", &credential)]).await;
    let by_passkey = party.trade(&party.answer(&back)["code"], &[]).await.is(200).json();
    let id = mira.get("/auth/passkeys").await.json()["passkeys"][0].text("id");
    mira.delete(&format!("/auth/passkeys/{id}")).await.is(204);
    app.userinfo(&by_passkey).await.is(401);

    let (browser, backend) = (app.browser(), app.trusted_backend().await);
    let key = browser.post("/auth/guest", json!({"token_format": "cookie"})).await.is(201).cookie("gwar_guest");
    let as_guest = party.tokens(&browser, &[("scope", "openid play")]).await;
    backend.vouch("7", json!({})).await.is(201);
    backend.vouch("7", json!({"guest_key": key.value(), "merge": true})).await.is(200);
    assert_eq!(BTreeSet::from_iter(told(&app, &receiver).await), [sid(&by_passkey), sid(&as_guest)].into());
}

#[tokio::test]
async fn an_apps_logout_asks_first_unless_its_hint_is_this_browsers_and_it_ends_its_own_lasting_tokens() {
    let app = TestApp::start().await;
    let (mira, party) = (app.player("mira").await, app.party("forum", "").await);
    let (laptop, phone) = (app.browser_of("mira").await, app.browser_of("mira").await);
    let tokens = party.tokens(&laptop, &[OFFLINE]).await;
    let (hint, back) = (tokens.text("id_token"), ("post_logout_redirect_uri", FAREWELL));
    let by_id = with_query("/oauth/logout", &[("client_id", &party.id), back]);
    let by_hint = with_query("/oauth/logout", &[("id_token_hint", &hint), back]);
    phone.open(&by_hint).await.is(200).says("Sign out of");
    for (name, value) in [("sec-purpose", "prefetch"), ("sec-fetch-dest", "image")] {
        laptop.with_header(name, value).open(&by_hint).await.is(200);
    }
    laptop.open(&format!("{by_hint}&client_id={}", mira.id)).await.is(400);
    let question = phone.open(&by_id).await.is(200);
    assert!(!question.header("content-security-policy").contains("form-action"));
    assert_eq!(phone.fill(&question, "/oauth/logout", &[]).await.header("location"), FAREWELL);
    assert!(!phone.is_signed_in().await && laptop.is_signed_in().await);

    let forum = app.browser().on_site("https://forum.example.org");
    let posted = forum.submit("/oauth/logout", &[("id_token_hint", &hint), back]).await.leads_to("/oauth/logout");
    assert!(posted.cookies().is_empty());
    app.userinfo(&tokens).await.is(200);
    assert_eq!(laptop.follow(&posted).await.header("location"), FAREWELL);
    party.renew(&tokens).await.is_oauth_error(400, "invalid_grant");
    assert!(!laptop.is_signed_in().await && mira.is_signed_in().await);
}

#[tokio::test]
async fn a_logout_is_tried_again_across_a_restart_and_given_up_after_three_days() {
    let app = TestApp::start().await;
    app.admin("ada").await;
    app.player("mira").await;
    let (party, receiver) = listening(&app, "forum", "503 Busy\r\nretry-after: 600").await;
    sign_in_and_out(&app, &[&party]).await;
    app.until_rows("app_logouts WHERE error IS NOT NULL", 1).await;
    let page = app.browser_of("ada").await.open(&format!("/admin/clients/{}", party.id)).await;
    assert!(!page.says("not accepted: 1").says("Answered 503").body.contains("<b>oops"));
    let soon = (app.clock.unix_seconds() + 300) * 1000;
    assert_eq!(app.db.count(&format!("app_logouts WHERE next_attempt_at > {soon}")).await, 1);

    let app = app.restart(&[]).await;
    receiver.now_answers("302 Found\r\nlocation: /elsewhere");
    app.advance(10 * MINUTE);
    app.until_rows("app_logouts WHERE error LIKE '%Redirects are not followed%'", 1).await;
    receiver.now_answers("204 No Content");
    app.advance(HOUR);
    assert_eq!(BTreeSet::from_iter(told(&app, &receiver).await).len(), 1);
    let last = claims(&receiver.so_far().pop().unwrap().logout_token());
    assert!(last["exp"].as_i64() > Some(app.clock.unix_seconds()));

    receiver.now_answers("500 Broken");
    let party_again = app.backend_with(&json!({"client_id": party.id, "client_secret": party.secret}));
    sign_in_and_out(&app, &[&Party::from(party_again)]).await;
    app.until_rows("app_logouts WHERE error IS NOT NULL", 1).await;
    app.advance(3 * DAY);
    app.until_rows("app_logouts", 0).await;
}

#[tokio::test]
async fn a_silent_app_delays_no_player_and_no_other_app_and_two_nodes_tell_each_once() {
    let app = TestApp::with(&[("GWAR_WEBHOOK_TIMEOUT_SECONDS", "600")]).await;
    let (_second, _) = (app.second_node().await, app.player("mira").await);
    let ((silent, deaf), (quick, receiver)) = (listening(&app, "forum", OK).await, listening(&app, "wiki", OK).await);
    deaf.now(Manner::Silent);
    for round in 1..=3 {
        sign_in_and_out(&app, &[&silent, &quick]).await;
        receiver.has(round).await;
    }
    deaf.now_answers(OK);
    assert_eq!((told(&app, &deaf).await.len(), receiver.so_far().len()), (3, 3));
}

#[tokio::test]
async fn a_private_address_needs_the_command_line_or_an_allowed_range() {
    let app = TestApp::with(&[("GWAR_WEBHOOK_ALLOWED_RANGES", "127.0.0.1/32")]).await;
    let (ada, _, receiver) = (app.admin("ada").await, app.player("mira").await, Receiver::answering(OK).await);
    let settings = |name| json!({"name": name, "redirect_uris": [CALLBACK], "backchannel_logout_uri": receiver.url});
    let made = ada.post("/admin/clients", settings("forum")).await.is(201).json();
    sign_in_and_out(&app, &[&app.backend_with(&made).into()]).await;
    assert_eq!(told(&app, &receiver).await.len(), 1);

    let app = app.restart(&[("GWAR_WEBHOOK_ALLOWED_RANGES", "")]).await;
    let ada = ada.at(&app);
    ada.post("/admin/clients", settings("wiki")).await.is_invalid("backchannel_logout_uri");
    sign_in_and_out(&app, &[&app.backend_with(&made).into()]).await;
    app.until_rows("app_logouts WHERE error LIKE '%not a public address%'", 1).await;
    assert_eq!(receiver.so_far().len(), 1);

    app.run(&format!("client update forum --backchannel-logout-uri {}", receiver.url)).await.succeeds();
    ada.patch(&format!("/admin/clients/{}", made.text("client_id")), settings("board")).await.is(200);
    app.advance(HOUR);
    assert_eq!(told(&app, &receiver).await.len(), 2);
}

#[tokio::test]
async fn past_fifty_sign_ins_to_one_app_the_oldest_is_signed_out() {
    let app = TestApp::start().await;
    let (mira, (party, receiver)) = (app.player("mira").await, listening(&app, "forum", OK).await);
    let rows: Vec<_> =
        (100..150).map(|n| format!("('old-{n}', '{}', '{}', 'gone', NULL, {n}, NULL)", mira.id, party.id)).collect();
    app.db.execute(&format!("INSERT INTO app_sign_ins VALUES {}", rows.join(", "))).await;
    party.tokens(&app.browser_of("mira").await, &[]).await;
    assert_eq!((told(&app, &receiver).await, app.db.count("app_sign_ins").await), (vec!["old-100".into()], 50));
}
