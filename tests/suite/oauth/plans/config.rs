//! The Config plan, and what the two logout plans ask of discovery.

use serde_json::json;

use crate::support::{TestApp, Text};

/// discovery-endpoint-verification, also that of rp-initiated-logout and of backchannel-logout
#[tokio::test]
async fn discovery_names_the_issuer_its_endpoints_and_what_it_supports() {
    let issuer = "https://example.org/accounts";
    let app = TestApp::with(&[("GWAR_PUBLIC_URL", issuer)]).await;
    let found = app.stranger().open("/.well-known/openid-configuration").await.is(200).json();
    assert_eq!(found["issuer"], issuer);
    for (name, status) in [
        ("authorization_endpoint", 400),
        ("token_endpoint", 405),
        ("userinfo_endpoint", 401),
        ("jwks_uri", 200),
        ("end_session_endpoint", 303),
    ] {
        assert!(found.text(name).starts_with(issuer));
        app.stranger().open(&found.text(name)).await.is(status);
    }
    for (name, value) in [
        ("response_types_supported", json!(["code"])),
        ("subject_types_supported", json!(["public"])),
        ("id_token_signing_alg_values_supported", json!(["RS256"])),
        ("code_challenge_methods_supported", json!(["S256"])),
        ("request_uri_parameter_supported", json!(false)),
        ("authorization_response_iss_parameter_supported", json!(true)),
        ("backchannel_logout_supported", json!(true)),
        ("backchannel_logout_session_supported", json!(true)),
    ] {
        assert_eq!(found[name], value, "{name}");
    }
    for (name, wanted) in [
        ("scopes_supported", "openid profile email game offline_access play"),
        ("claims_supported", "sub email email_verified preferred_username roles auth_time"),
        ("response_modes_supported", "query form_post"),
        ("grant_types_supported", "authorization_code refresh_token"),
    ] {
        assert!(wanted.split(' ').all(|value| found[name].as_array().unwrap().contains(&json!(value))), "{name}");
    }
}
