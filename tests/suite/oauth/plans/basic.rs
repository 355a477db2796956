//! The Basic plan, and the Form Post plan, which is the same with `response_mode=form_post`.

use std::collections::BTreeSet;

use aws_lc_rs::digest::{SHA256, digest};
use serde_json::{Value, json};

use crate::support::{
    Actor, Answer, CALLBACK, PKCE, Party, SECOND, TestApp, Text, VERIFIER, base64url, claims, token_header, with_query,
};

struct Stage {
    app: TestApp,
    party: Party,
    /// Mira is signed in here.
    browser: Actor,
    user_id: String,
}

/// Runs a row in each plan, with an app and a browser of its own.
async fn in_both_plans(row: impl AsyncFn(&Stage)) {
    let mut app = TestApp::start().await;
    let user_id = app.verified_player("mira").await.id;
    for response_mode in ["", "form_post"] {
        let mut party = app.party(&format!("forum{response_mode}"), "").await;
        party.response_mode = response_mode;
        let stage = Stage { browser: app.browser_of("mira").await, app, party, user_id: user_id.clone() };
        row(&stage).await;
        app = stage.app;
    }
}

impl Stage {
    async fn id_claims(&self, tokens: &Value) -> Value {
        let claims = self.app.verified_claims(&tokens.text("id_token"), &self.party.id).await.expect("a good ID token");
        assert_eq!(claims["sub"], *self.user_id);
        claims
    }

    async fn signs_in_with(&self, changes: &[(&str, &str)]) -> Value {
        self.id_claims(&self.party.tokens(&self.browser, changes).await).await
    }

    async fn traded(&self, answer: &Answer) -> Value {
        self.id_claims(&self.party.trade(&answer["code"], &[]).await.is(200).json()).await
    }

    async fn error_in(&self, browser: &Actor, changes: &[(&str, &str)]) -> String {
        let answer = self.party.answer(&self.party.send(browser, changes).await);
        assert_eq!(answer.keys().collect::<Vec<_>>(), ["error", "error_description", "iss", "state"]);
        assert_eq!([&answer["state"], &answer["iss"]], ["st&te 1", &self.app.public_url]);
        answer["error"].clone()
    }

    /// The login page is shown although the browser is signed in, and only once.
    async fn signs_in_again_with(&self, changes: &[(&str, &str)]) {
        let first = self.signs_in_with(&[]).await;
        self.app.advance(2 * SECOND);
        let login = self.party.send(&self.browser, changes).await.is(200).says("sign in again");
        let second = self.traded(&self.party.answer(&self.browser.log_in_at(&login, "mira").await)).await;
        assert!(second["auth_time"].as_i64() > first["auth_time"].as_i64(), "{first} {second}");
    }

    /// No page is shown, and the sign-in is the same one.
    async fn is_silent_with(&self, changes: &[(&str, &str)], first: &Value) {
        self.app.advance(2 * SECOND);
        let second = self.traded(&self.party.answer(&self.party.send(&self.browser, changes).await)).await;
        assert!(first["auth_time"].is_i64());
        assert_eq!([&second["auth_time"], &second["sid"]], [&first["auth_time"], &first["sid"]]);
    }
}

/// server, idtoken-signature, idtoken-unsigned (`none` is not offered)
#[tokio::test]
async fn the_code_flow_gives_a_signed_id_token_with_every_required_claim() {
    in_both_plans(async |stage| {
        let (Stage { app, party, .. }, browser) = (stage, stage.app.browser());
        let consent = browser.log_in_at(&party.send(&browser, &[]).await, "mira").await;
        let answer = party.allowed(&browser, consent.is(200)).await;
        assert_eq!(answer.keys().collect::<Vec<_>>(), ["code", "iss", "state"]);
        assert_eq!([&answer["state"], &answer["iss"]], ["st&te 1", &app.public_url]);
        assert!(answer["code"].len() >= 43);

        let reply = party.trade(&answer["code"], &[]).await.is(200);
        let (tokens, now) = (reply.json(), app.clock.unix_seconds());
        assert_eq!(
            [reply.header("cache-control"), &tokens.text("token_type"), &tokens.text("scope")],
            ["no-store", "Bearer", "openid"]
        );
        assert_eq!(token_header(&tokens.text("id_token"))["alg"], "RS256");
        let claims = stage.id_claims(&tokens).await;
        let names: Vec<_> = claims.as_object().unwrap().keys().collect();
        assert_eq!(names, ["at_hash", "aud", "auth_time", "exp", "iat", "iss", "jti", "nonce", "sid", "sub"]);
        let [auth_time, iat, exp] = ["auth_time", "iat", "exp"].map(|name| claims[name].as_i64().unwrap());
        assert!([now - 300, auth_time, iat, now, exp].is_sorted(), "{claims}");
        let hash = digest(&SHA256, tokens.text("access_token").as_bytes());
        assert_eq!([claims.text("nonce"), claims.text("at_hash")], ["n0nce".into(), base64url(&hash.as_ref()[..16])]);

        let keys = app.stranger().open("/.well-known/jwks.json").await.json()["keys"].take();
        let ids: BTreeSet<_> = keys.as_array().unwrap().iter().map(|key| key.text("kid")).collect();
        assert_eq!(ids.len(), keys.as_array().unwrap().len());
        assert_eq!(app.userinfo(&tokens).await.is(200).json(), json!({"sub": stage.user_id}));
    })
    .await;
}

/// server-client-secret-post
#[tokio::test]
async fn the_secret_may_be_in_the_body() {
    in_both_plans(async |stage| {
        let (party, code) = (&stage.party, stage.party.code(&stage.browser, &[]).await);
        let trade = |secret| {
            let grant = [("grant_type", "authorization_code"), ("code", &code), ("redirect_uri", CALLBACK)];
            stage
                .app
                .stranger()
                .submit("/oauth/token", &[&grant[..], &[("client_id", &party.id), ("client_secret", secret)]].concat())
        };
        trade("wrong").await.is_oauth_error(401, "invalid_client");
        trade("").await.is_oauth_error(401, "invalid_client");
        stage.id_claims(&trade(&party.secret).await.is(200).json()).await;
    })
    .await;
}

/// response-type-missing, and the three about request objects
#[tokio::test]
async fn what_is_missing_or_unsupported_is_never_ignored() {
    in_both_plans(async |stage| {
        let object =
            format!("{}.{}.", base64url(r#"{"alg":"none"}"#), base64url(json!({"redirect_uri": CALLBACK}).to_string()));
        for (change, error) in [
            (("response_type", ""), "invalid_request"),
            (("response_type", "token"), "unsupported_response_type"),
            (("response_type", "code id_token"), "unsupported_response_type"),
            (("request", &object), "request_not_supported"),
            (("request_uri", "https://forum.example.org/request"), "request_uri_not_supported"),
        ] {
            assert_eq!(stage.error_in(&stage.browser, &[change]).await, error);
        }
        let disguised = [("request", object.as_str()), ("redirect_uri", "https://elsewhere.example/callback")];
        stage.party.send(&stage.browser, &disguised).await.is(400).says("redirect_uri");
    })
    .await;
}

/// userinfo-get, userinfo-post-header, userinfo-post-body
#[tokio::test]
async fn userinfo_takes_the_token_in_the_header_or_the_body() {
    in_both_plans(async |Stage { app, party, browser, user_id }| {
        let token = party.tokens(browser, &[]).await.text("access_token");
        for request in [
            app.client(&token).open("/oauth/userinfo"),
            app.client(&token).submit("/oauth/userinfo", &[]),
            app.stranger().submit("/oauth/userinfo", &[("access_token", &token)]),
        ] {
            assert_eq!(request.await.is(200).json(), json!({"sub": user_id}));
        }
        let refused = app.client(&token[1..]).open("/oauth/userinfo").await.is_oauth_error(401, "invalid_token");
        assert_eq!(refused.header("www-authenticate"), r#"Bearer error="invalid_token""#);
        let unread = app.stranger().open(&format!("/oauth/userinfo?access_token={token}")).await.is(401);
        assert_eq!(unread.header("www-authenticate"), "Bearer");
    })
    .await;
}

/// ensure-request-without-nonce-succeeds-for-code-flow
#[tokio::test]
async fn neither_nonce_nor_state_is_needed() {
    in_both_plans(async |stage| {
        let consent = stage.party.send(&stage.browser, &[("nonce", ""), ("state", "")]).await;
        let answer = stage.party.allowed(&stage.browser, consent).await;
        assert!(!answer.contains_key("state") && stage.traded(&answer).await.get("nonce").is_none());
    })
    .await;
}

/// scope-profile, scope-email, scope-address and scope-phone (not offered), scope-all, claims-essential
#[tokio::test]
async fn each_scope_brings_its_claims_to_userinfo_and_to_the_id_token() {
    in_both_plans(async |stage| {
        let profile = json!({"preferred_username": "mira", "name": "mira"});
        let email = json!({"email": "mira@example.org", "email_verified": true});
        for (scope, parts) in [
            ("openid profile", vec![&profile]),
            ("openid email", vec![&email]),
            ("openid address phone", vec![]),
            ("openid profile email address phone", vec![&profile, &email]),
        ] {
            let essential = ("claims", r#"{"userinfo":{"name":{"essential":true}}}"#);
            let tokens = stage.party.tokens(&stage.browser, &[("scope", scope), essential]).await;
            let mut expected = json!({"sub": stage.user_id});
            expected
                .as_object_mut()
                .unwrap()
                .extend(parts.into_iter().flat_map(|part| part.as_object().unwrap().clone()));
            assert_eq!(stage.app.userinfo(&tokens).await.json(), expected);
            let in_token = stage.id_claims(&tokens).await;
            for name in ["preferred_username", "name", "email", "email_verified"] {
                assert_eq!(in_token.get(name), expected.get(name), "{scope}");
            }
        }
    })
    .await;
}

/// alternate-happy-flow
#[tokio::test]
async fn the_order_of_scopes_and_parameters_does_not_matter() {
    in_both_plans(async |stage| {
        let mut fields = stage.party.fields(&[("scope", "email openid")]);
        fields.reverse();
        let consent = stage.browser.open(&with_query("/oauth/authorize", &fields)).await;
        assert_eq!(stage.traded(&stage.party.allowed(&stage.browser, consent).await).await["email_verified"], true);
    })
    .await;
}

/// display-page, display-popup, login-hint, ui-locales, claims-locales, ensure-request-with-unknown-parameter-succeeds,
/// ensure-request-with-acr-values-succeeds
#[tokio::test]
async fn optional_and_unknown_parameters_do_no_harm() {
    in_both_plans(async |stage| {
        for change in [
            ("display", "page"),
            ("display", "popup"),
            ("login_hint", "buffy@example.org"),
            ("ui_locales", "se"),
            ("claims_locales", "se"),
            ("extra", "foobar"),
            ("acr_values", "1 2"),
        ] {
            stage.signs_in_with(&[change]).await;
        }
        let login = stage.party.send(&stage.app.browser(), &[("login_hint", "mira@example.org")]).await;
        assert_eq!(login.input("username", "value"), "mira@example.org");
    })
    .await;
}

/// prompt-login
#[tokio::test]
async fn prompt_login_asks_for_a_new_sign_in() {
    in_both_plans(async |stage| stage.signs_in_again_with(&[("prompt", "login")]).await).await;
}

/// prompt-none-not-logged-in, prompt-none-logged-in, id-token-hint
#[tokio::test]
async fn prompt_none_shows_no_page() {
    in_both_plans(async |stage| {
        let none = ("prompt", "none");
        assert_eq!(stage.error_in(&stage.app.browser(), &[none]).await, "login_required");
        assert_eq!(stage.error_in(&stage.browser, &[none]).await, "consent_required");
        let hint = stage.party.tokens(&stage.browser, &[]).await.text("id_token");
        stage.is_silent_with(&[none], &claims(&hint)).await;
        stage.is_silent_with(&[none, ("id_token_hint", &hint)], &claims(&hint)).await;
    })
    .await;
}

/// max-age-1, max-age-10000
#[tokio::test]
async fn max_age_asks_for_a_new_sign_in_only_when_the_last_is_older() {
    in_both_plans(async |stage| {
        stage.signs_in_again_with(&[("max_age", "1")]).await;
        let first = stage.signs_in_with(&[("max_age", "15000")]).await;
        for max_age in ["10000", &u64::MAX.to_string()] {
            stage.is_silent_with(&[("max_age", max_age)], &first).await;
        }
    })
    .await;
}

/// codereuse, codereuse-30seconds
#[tokio::test]
async fn a_second_use_of_a_code_is_refused_and_ends_what_the_first_got() {
    in_both_plans(async |Stage { app, party, browser, .. }| {
        for seconds in [0, 30, 600] {
            let code = party.code(browser, &[("scope", "openid offline_access")]).await;
            let tokens = party.trade(&code, &[]).await.is(200).json();
            app.advance(seconds * SECOND);
            app.userinfo(&tokens).await.is(200);
            party.trade(&code, &[]).await.is_oauth_error(400, "invalid_grant");
            app.userinfo(&tokens).await.is(401);
            party.renew(&tokens).await.is_oauth_error(400, "invalid_grant");
        }
    })
    .await;
}

/// ensure-registered-redirect-uri
#[tokio::test]
async fn a_lengthened_redirect_uri_gets_a_page_and_no_redirect() {
    in_both_plans(async |stage| {
        let page = stage.party.send(&stage.browser, &[("redirect_uri", &format!("{CALLBACK}/more"))]).await.is(400);
        assert!(!page.headers.contains_key("location") && !page.body.contains("forum.example.org"));
    })
    .await;
}

/// ensure-post-request-succeeds
#[tokio::test]
async fn an_app_may_post_its_request_from_its_own_site() {
    in_both_plans(async |stage| {
        // Such a POST carries no Lax cookie, and its answer must not replace the one that the browser has.
        let forum = stage.app.browser().on_site("https://forum.example.org");
        let posted = forum.submit("/oauth/authorize", &stage.party.fields(&[])).await.leads_to("/oauth/authorize");
        assert!(posted.cookies().is_empty());
        stage.traded(&stage.party.allowed(&stage.browser, stage.browser.follow(&posted).await).await).await;
    })
    .await;
}

/// refresh-token
#[tokio::test]
async fn a_refresh_gives_a_new_id_token_for_the_same_sign_in_and_only_to_its_own_client() {
    in_both_plans(async |stage| {
        let Stage { app, party, browser, .. } = stage;
        let first = party.tokens(browser, &[("scope", "openid offline_access"), ("prompt", "consent")]).await;
        app.advance(2 * SECOND);
        let other = app.party(&format!("wiki{}", party.response_mode), "").await;
        other.renew(&first).await.is_oauth_error(400, "invalid_grant");

        let reply = party.renew(&first).await.is(200);
        let second = reply.json();
        assert_eq!([reply.header("cache-control"), &second.text("token_type")], ["no-store", "Bearer"]);
        assert!(["access_token", "refresh_token"].iter().all(|name| first.text(name) != second.text(name)));
        let (before, after) = (stage.id_claims(&first).await, stage.id_claims(&second).await);
        for name in ["iss", "sub", "aud", "auth_time", "sid"] {
            assert_eq!(before[name], after[name]);
        }
        assert!(after["iat"].as_i64() > before["iat"].as_i64() && after.get("nonce").is_none());
        app.userinfo(&second).await.is(200);
    })
    .await;
}

/// ensure-request-with-valid-pkce-succeeds
#[tokio::test]
async fn pkce_is_honoured_for_a_client_with_a_secret() {
    in_both_plans(async |stage| {
        let (party, proof) = (&stage.party, [("code_verifier", VERIFIER)]);
        let code = party.code(&stage.browser, &PKCE).await;
        for wrong in ["", &VERIFIER.to_lowercase(), PKCE[0].1] {
            party.trade(&code, &[("code_verifier", wrong)]).await.is_oauth_error(400, "invalid_grant");
        }
        stage.id_claims(&party.trade(&code, &proof).await.is(200).json()).await;
        party.trade(&party.code(&stage.browser, &[]).await, &proof).await.is_oauth_error(400, "invalid_grant");
    })
    .await;
}
