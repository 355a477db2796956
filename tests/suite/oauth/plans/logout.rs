//! The RP-Initiated Logout and Back-Channel Logout plans.

use serde_json::json;

use crate::support::{
    Actor, FAREWELL, Party, Receiver, Reply, TestApp, Text, base64url, claims, token_header, with_query,
};

async fn stage(options: &str) -> (TestApp, Party) {
    let app = TestApp::start().await;
    app.player("mira").await;
    let party = app.party("forum", options).await;
    (app, party)
}

/// A browser that has signed in to the app, and the ID token that the app got.
async fn signed_in(app: &TestApp, party: &Party) -> (Actor, String) {
    let browser = app.browser_of("mira").await;
    let hint = party.tokens(&browser, &[]).await.text("id_token");
    (browser, hint)
}

async fn log_out(browser: &Actor, fields: &[(&str, &str)]) -> Reply {
    browser.open(&with_query("/oauth/logout", fields)).await
}

async fn assert_signed_out(party: &Party, copy_of_browser: &Actor) {
    let answer = party.answer(&party.send(copy_of_browser, &[("prompt", "none")]).await);
    assert_eq!(answer["error"], "login_required");
}

/// rp-initiated-logout, rp-initiated-logout-no-state
#[tokio::test]
async fn with_a_hint_and_a_registered_address_the_player_is_signed_out_and_sent_back() {
    let (app, party) = stage("").await;
    for (state, back) in [("a b&c", format!("{FAREWELL}?state=a+b%26c")), ("", FAREWELL.into())] {
        let (browser, hint) = signed_in(&app, &party).await;
        let fields = [("id_token_hint", hint.as_str()), ("post_logout_redirect_uri", FAREWELL), ("state", state)];
        assert_eq!(log_out(&browser.snapshot(), &fields).await.is(303).header("location"), back);
        assert_signed_out(&party, &browser).await;
        assert_eq!(log_out(&browser, &fields).await.is(303).header("location"), back, "a double click");
    }
}

/// rp-initiated-logout-no-params, -only-state, -no-post-logout-redirect-uri
#[tokio::test]
async fn without_an_address_the_player_is_signed_out_and_told_so() {
    let (app, party) = stage("").await;
    for fields in [&[][..], &[("state", "abc")]] {
        let (browser, _) = signed_in(&app, &party).await;
        let (question, copy) = (log_out(&browser, fields).await.is(200), browser.snapshot());
        assert!(browser.is_signed_in().await);
        browser.go_on_by(&question, "/oauth/logout", &[]).await.says("You have signed out");
        assert_signed_out(&party, &copy).await;
    }
    let (browser, hint) = signed_in(&app, &party).await;
    let copy = browser.snapshot();
    browser
        .go_on(log_out(&browser, &[("id_token_hint", &hint), ("state", "abc")]).await)
        .await
        .says("You have signed out");
    assert_signed_out(&party, &copy).await;
}

/// rp-initiated-logout-bad-post-logout-redirect-uri, -query-added-to-post-logout-redirect-uri, -no-id-token-hint,
/// -modified-id-token-hint, -bad-id-token-hint
#[tokio::test]
async fn a_bad_address_or_hint_never_leads_back_even_after_the_player_has_confirmed() {
    let (app, party) = stage("").await;
    let (_, hint) = signed_in(&app, &party).await;
    let (signed, _) = hint.rsplit_once('.').unwrap();
    let unsigned = format!("{}.{}.", base64url(r#"{"alg":"none"}"#), signed.split_once('.').unwrap().1);
    let (other_site, other_party) = stage("").await;
    let (_, foreign) = signed_in(&other_site, &other_party).await;
    let foreign_signature = format!("{signed}.{}", foreign.rsplit_once('.').unwrap().1);
    for (hint, address, cause) in [
        (hint.as_str(), "https://forum.example.org/elsewhere", "post_logout_redirect_uri"),
        (&hint, &format!("{FAREWELL}?foo=bar"), "post_logout_redirect_uri"),
        ("", FAREWELL, "not said who it is"),
        (&unsigned, FAREWELL, "id_token_hint"),
        (&foreign, FAREWELL, "id_token_hint"),
        (&foreign_signature, FAREWELL, "id_token_hint"),
    ] {
        let (browser, fields) =
            (app.browser_of("mira").await, [("id_token_hint", hint), ("post_logout_redirect_uri", address)]);
        let question = log_out(&browser, &fields).await.is(400).says(cause);
        assert!(browser.is_signed_in().await);
        browser.fill(&question, "/oauth/logout", &fields).await.leads_to("/login");
        assert!(!browser.is_signed_in().await);
        log_out(&browser, &fields).await.is(400).says("You are signed out");
    }
}

/// backchannel-rp-initiated-logout
#[tokio::test]
async fn the_app_is_posted_a_logout_token_for_that_sign_in() {
    let receiver = Receiver::answering("200 OK").await;
    let (app, party) = stage(&format!("--backchannel-logout-uri {}", receiver.url)).await;
    let (browser, hint) = signed_in(&app, &party).await;
    log_out(&browser, &[("id_token_hint", &hint), ("post_logout_redirect_uri", FAREWELL)]).await.is(303);

    let posted = receiver.has(1).await.remove(0);
    assert_eq!(posted.headers["content-type"], "application/x-www-form-urlencoded");
    let token = posted.logout_token();
    assert_eq!([&token_header(&token)["typ"], &token_header(&token)["alg"]], ["logout+jwt", "RS256"]);
    let (logout, id) = (app.verified_claims(&token, &party.id).await.unwrap(), claims(&hint));
    let names: Vec<_> = logout.as_object().unwrap().keys().collect();
    assert_eq!(names, ["aud", "events", "exp", "iat", "iss", "jti", "sid", "sub"]);
    assert_eq!([&logout["sub"], &logout["sid"]], [&id["sub"], &id["sid"]]);
    assert_eq!(logout["events"], json!({"http://schemas.openid.net/event/backchannel-logout": {}}));
}
