//! Properties that the ASVS table relies on and that no feature's own tests show.

use serde_json::json;

use crate::support::{DAY, Install, PASSWORD, TestApp, Text, base64url, claims, token_header};

#[tokio::test]
async fn every_kind_of_response_has_the_headers_that_confine_it() {
    let install = Install::new().await;
    let logo = install.folder().join("logo.svg");
    std::fs::write(&logo, "<svg/>").unwrap();
    let settings = [("GWAR_PUBLIC_URL", "https://id.example.org"), ("GWAR_LOGO", logo.to_str().unwrap())];
    let app = install.with(&settings).start().await;
    for (path, status) in [
        ("/login", 200),
        ("/dashboard", 303),
        ("/nowhere", 404),
        ("/static/any/favicon.svg", 200),
        ("/static/any/logo", 200),
        ("/api/v1/health/live", 200),
        ("/api/v1/auth/me", 401),
        ("/api/v1/docs", 200),
        ("/oauth/token", 405),
    ] {
        let reply = app.browser().open(path).await.is(status);
        let policy = reply.header("content-security-policy");
        for directive in ["default-src 'none'", "base-uri 'none'", "frame-ancestors 'none'"] {
            assert!(policy.contains(directive), "{path}: {policy}");
        }
        assert_eq!(reply.header("strict-transport-security"), "max-age=31536000; includeSubDomains", "{path}");
        assert_eq!(reply.header("x-content-type-options"), "nosniff", "{path}");
        assert_eq!(reply.header("referrer-policy"), "same-origin", "{path}");
    }
}

#[tokio::test]
async fn under_https_every_cookie_has_a_prefix() {
    for (public_url, prefix) in [("https://id.example.org", "__Host-"), ("https://example.org/accounts", "__Secure-")] {
        let app = TestApp::with(&[("GWAR_PUBLIC_URL", public_url), ("GWAR_GUESTS", "true")]).await;
        let cookies = app.browser().submit("/guest", &[]).await.is(303).cookies();
        assert_eq!(cookies.len(), 3);
        assert!(cookies.iter().all(|cookie| cookie.name().starts_with(prefix) && cookie.secure() == Some(true)));
    }
}

#[test]
fn no_script_turns_text_into_markup_hinders_pasting_or_listens_to_other_windows() {
    let scripts: Vec<_> = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/static/scripts")).unwrap().collect();
    assert!(!scripts.is_empty());
    for path in scripts.into_iter().map(|entry| entry.unwrap().path()) {
        let script = std::fs::read_to_string(&path).unwrap();
        for word in
            ["innerHTML", "outerHTML", "insertAdjacentHTML", "document.write", "onmessage", "\"paste\"", "\"message\""]
        {
            assert!(!script.contains(word), "{} has {word}", path.display());
        }
    }
}

#[tokio::test]
async fn a_new_installation_has_no_account_and_no_client() {
    let app = TestApp::start().await;
    assert_eq!((app.db.count("users").await, app.db.count("clients").await), (0, 0));
}

#[tokio::test]
async fn a_password_still_works_after_ten_years() {
    let app = TestApp::start().await;
    app.player("mira").await;
    app.advance(3650 * DAY);
    assert!(app.client_of("mira").await.is_signed_in().await);
}

#[tokio::test]
async fn signing_in_again_ends_the_session_that_the_browser_had() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    let copy = browser.snapshot();
    assert!(copy.is_signed_in().await);
    browser.log_in_on_page("mira", PASSWORD).await.is(303);
    assert!(browser.is_signed_in().await && !copy.is_signed_in().await);
}

#[tokio::test]
async fn every_signed_in_page_offers_to_sign_out() {
    let app = TestApp::start().await;
    app.admin("mira").await;
    let browser = app.browser_of("mira").await;
    let settings = ["profile", "security", "2fa", "sessions", "data"].map(|page| format!("/settings/{page}"));
    for path in settings.iter().map(String::as_str).chain(["/dashboard", "/device", "/admin"]) {
        assert!(browser.open(path).await.is(200).body.contains("=\"/logout\""), "{path}");
    }
}

#[tokio::test]
async fn an_access_token_is_good_only_at_the_address_that_it_was_made_for() {
    let app = TestApp::with(&[("GWAR_PUBLIC_URL", "http://one.example.org")]).await;
    let mira = app.player("mira").await;
    let token = app.jwt_grant("mira").await.text("access_token");
    assert_eq!(claims(&token)["aud"], "http://one.example.org/api/v1");
    assert!(app.client(&token).is_signed_in().await);

    let app = app.restart(&[("GWAR_PUBLIC_URL", "http://two.example.org")]).await;
    assert!(!app.client(&token).is_signed_in().await && app.client(&mira.token).is_signed_in().await);
}

#[tokio::test]
async fn a_token_cannot_bring_its_own_key() {
    use aws_lc_rs::signature::{KeyPair, RSA_PKCS1_SHA256};
    use aws_lc_rs::{rand, rsa};

    let app = TestApp::start().await;
    app.player("mira").await;
    let token = app.jwt_grant("mira").await.text("access_token");
    let key = rsa::KeyPair::generate(rsa::KeySize::Rsa2048).unwrap();
    let public = rsa::PublicKeyComponents::<Vec<u8>>::from(key.public_key());
    let jwk = json!({"kty": "RSA", "n": base64url(public.n), "e": base64url(public.e)});
    for kid in [token_header(&token)["kid"].clone(), json!("mine"), json!(null)] {
        let header = json!({"alg": "RS256", "kid": kid, "jwk": jwk});
        let (signed, mut signature) =
            ([header, claims(&token)].map(|part| base64url(part.to_string())).join("."), [0; 256]);
        key.sign(&RSA_PKCS1_SHA256, &rand::SystemRandom::new(), signed.as_bytes(), &mut signature).unwrap();
        app.client(&format!("{signed}.{}", base64url(signature))).get("/auth/me").await.is(401);
    }
}
