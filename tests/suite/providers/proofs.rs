//! What a provider's answer must prove before it counts.

use serde_json::json;
use url::Url;

use super::mock::{CLIENT_ID, Call, Signer, Trouble};
use super::{Mock, site};
use crate::support::{MINUTE, Reply, TestApp};

/// The callback with one parameter replaced.
pub(super) fn altered(callback: &str, name: &str, value: &str) -> String {
    let mut url = Url::parse(callback).unwrap();
    let others: Vec<_> = url.query_pairs().into_owned().filter(|(key, _)| key != name).collect();
    url.query_pairs_mut().clear().extend_pairs(others).append_pair(name, value);
    url.into()
}

#[track_caller]
pub(super) fn assert_refused(reply: &Reply, case: impl std::fmt::Debug) {
    assert!(reply.status == 400 && reply.mentions("could not confirm"), "{case:?}: {reply:?}");
}

pub(super) async fn assert_accepted(app: &TestApp, mock: &Mock) {
    mock.sign_in(&app.browser()).await.leads_to(&format!("/auth/{}/sign-up", mock.slug));
}

#[tokio::test]
async fn an_id_token_must_be_for_this_client_this_trip_and_this_moment() {
    for slug in ["google", "oidc"] {
        let (app, mock) = site(slug, &[]).await;
        let now = app.clock.unix_seconds();
        for claims in [
            json!({"iss": "https://elsewhere.example"}),
            json!({"aud": "another"}),
            json!({"aud": [CLIENT_ID, "another"], "azp": "another"}),
            json!({"aud": [CLIENT_ID, "another"], "azp": null}),
            json!({"nonce": "another"}),
            json!({"nonce": null}),
            json!({"exp": now - 120}),
            json!({"exp": null}),
            json!({"nbf": now + 3600}),
            json!({"sub": null}),
        ] {
            mock.state().claims = claims.clone();
            assert_refused(&mock.sign_in(&app.browser()).await, (slug, claims));
        }
        assert_eq!(app.db.count("audit_events WHERE event = 'login_failed'").await, 10);
        mock.state().claims = json!({"iat": now + 30, "nbf": now + 30});
        assert_accepted(&app, &mock).await;
    }
}

#[tokio::test]
async fn an_id_token_must_be_signed_by_a_published_key() {
    for slug in ["google", "oidc"] {
        let (app, mock) = site(slug, &[]).await;
        for signer in [Signer::Mismatched, Signer::ClientSecret, Signer::Unsigned] {
            mock.state().signer = signer;
            assert_refused(&mock.sign_in(&app.browser()).await, (slug, signer));
        }
    }
}

#[tokio::test]
async fn a_new_key_is_picked_up_but_an_unknown_one_is_asked_for_at_most_once_a_minute() {
    let (app, mock) = site("oidc", &[]).await;
    assert_accepted(&app, &mock).await;
    mock.state().signer = Signer::Unpublished;
    assert_refused(&mock.sign_in(&app.browser()).await, "unknown");
    mock.state().signer = Signer::Rotated;
    assert_refused(&mock.sign_in(&app.browser()).await, "within the minute");
    app.advance(MINUTE);
    assert_accepted(&app, &mock).await;
    assert_accepted(&app, &mock).await;
    assert_eq!((mock.calls(Call::Keys), mock.calls(Call::Discovery)), (3, 1));
}

#[tokio::test]
async fn google_may_spell_its_issuer_without_the_scheme() {
    let (app, mock) = site("google", &[]).await;
    mock.state().claims = json!({"iss": "accounts.google.com"});
    assert_accepted(&app, &mock).await;
}

#[tokio::test]
async fn userinfo_may_fail_but_may_not_describe_someone_else() {
    let (app, mock) = site("oidc", &[]).await;
    mock.trouble(Call::Profile, 1, Trouble::answer(401, ""));
    assert_accepted(&app, &mock).await;
    mock.trouble(Call::Profile, 1, Trouble::answer(200, r#"{"sub": "another"}"#));
    assert_refused(&mock.sign_in(&app.browser()).await, "another subject");
}

#[tokio::test]
async fn an_issuer_gets_the_credentials_in_the_way_that_it_announces() {
    for (method, secret) in [("client_secret_post", "s3cret"), ("none", "")] {
        let (app, mock) = site("oidc", &[("OIDC_CLIENT_SECRET", secret)]).await;
        mock.state().discovery = json!({"token_endpoint_auth_methods_supported": [method]});
        mock.state().secret = secret;
        assert_accepted(&app, &mock).await;
    }
}

#[tokio::test]
async fn a_callback_with_a_wrong_code_another_issuer_or_an_error_is_refused() {
    for slug in ["42", "github", "google", "discord", "oidc"] {
        let (app, mock) = site(slug, &[]).await;
        let browser = app.browser();
        let mut changes = vec![("code", "wrong"), ("code", ""), ("error", "invalid_scope")];
        changes.extend((!matches!(slug, "42" | "discord")).then_some(("iss", "https://elsewhere.example")));
        for (name, value) in changes {
            let callback = altered(&mock.set_out(&browser, "").await, name, value);
            assert_refused(&browser.open(&callback).await, (slug, name, value));
        }
    }
}

#[tokio::test]
async fn a_code_from_another_trip_fails_where_there_is_pkce() {
    for slug in ["github", "google", "discord", "oidc"] {
        let (app, mock) = site(slug, &[]).await;
        let foreign = Url::parse(&mock.set_out(&app.browser(), "").await).unwrap();
        let (_, code) = foreign.query_pairs().find(|(name, _)| name == "code").unwrap();
        let browser = app.browser();
        let callback = altered(&mock.set_out(&browser, "").await, "code", &code);
        assert_refused(&browser.open(&callback).await, slug);
    }
}

#[tokio::test]
async fn a_steam_proof_counts_only_unchanged_fresh_and_confirmed_by_steam() {
    let (app, mock) = site("steam", &[]).await;
    let browser = app.browser();
    let another = "https://steamcommunity.com/openid/id/76561190000000043";
    for (name, value) in [
        ("openid.sig", "wrong"),
        ("openid.sig", ""),
        ("openid.mode", "error"),
        ("openid.ns", "another"),
        ("openid.claimed_id", another),
        ("openid.signed", "signed"),
        ("openid.op_endpoint", &format!("{}/another", mock.url)),
        ("openid.return_to", "https://elsewhere.example/auth/steam/callback"),
        ("openid.response_nonce", "soon"),
    ] {
        let callback = altered(&mock.set_out(&browser, "").await, name, value);
        assert_refused(&browser.open(&callback).await, (name, value));
    }
    assert_eq!(mock.calls(Call::Token), 1, "only the signature is Steam's to judge");

    let callback = mock.set_out(&browser, "").await;
    let swapped = altered(&altered(&callback, "openid.claimed_id", another), "openid.identity", another);
    assert_refused(&browser.open(&swapped).await, "another player");
    let repeated = format!("{}&openid.claimed_id={another}", mock.set_out(&browser, "").await);
    assert_refused(&browser.open(&repeated).await, "a repeated parameter");
    let stale = mock.set_out(&browser, "").await;
    app.advance(6 * MINUTE);
    assert_refused(&browser.open(&stale).await, "an old proof");
    assert_accepted(&app, &mock).await;

    mock.edit_account(&json!({"steamid": "76561190000000042/more"}));
    assert_refused(&mock.sign_in(&browser).await, "not a Steam ID");
}
