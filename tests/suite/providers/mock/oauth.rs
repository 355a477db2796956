//! The code flow of each web provider, and of a generic OpenID Connect issuer.

use actix_web::{HttpRequest, HttpResponse};
use aws_lc_rs::digest::{SHA256, digest};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Value, json};
use url::Url;

use super::{CLIENT_ID, Call, Fields, Grant, State, fields, header, id_token, overlay, random, status};
use crate::support::base64url;

pub fn authorize(state: &mut State, path: &str, request: Fields) -> Url {
    let (expected_path, scope) = match state.slug {
        "42" => ("/oauth/authorize", "public"),
        "github" => ("/login/oauth/authorize", "user:email"),
        "google" => ("/o/oauth2/v2/auth", "openid email profile"),
        "discord" => ("/oauth2/authorize", "identify email"),
        "apple" => ("/auth/authorize", "name email"),
        "twitch" => ("/oauth2/authorize", "openid user:read:email"),
        // It follows the tenant.
        "microsoft" if path.ends_with("/oauth2/v2.0/authorize") && !path.contains("tenantid") => (path, state.scope),
        _ => ("/authorize", state.scope),
    };
    assert_eq!((path, request["scope"].as_str()), (expected_path, scope));
    assert_eq!((request["response_type"].as_str(), request["client_id"].as_str()), ("code", CLIENT_ID));
    let method = request.get("code_challenge_method").map(String::as_str);
    assert_eq!(method, (!matches!(state.slug, "42" | "apple" | "twitch")).then_some("S256"));
    assert_eq!(request.contains_key("nonce"), scope.contains("openid") || state.slug == "apple");
    assert_eq!(request.get("response_mode").map(String::as_str), (state.slug == "apple").then_some("form_post"));

    let mut back = Url::parse(&request["redirect_uri"]).unwrap();
    back.query_pairs_mut().append_pair("state", &request["state"]);
    back.query_pairs_mut().extend_pairs(match state.slug {
        "github" => Some(("iss", "https://github.com/login/oauth")),
        "oidc" => state.callback_issuer.as_deref().map(|issuer| ("iss", issuer)),
        "google" => Some(("authuser", "0")),
        "apple" if state.account["email"].is_string() => {
            Some(("user", r#"{"name":{"firstName":"Pia","lastName":"Quill"}}"#))
        }
        _ => None,
    });
    if state.cancels {
        back.query_pairs_mut()
            .append_pair("error", if state.slug == "apple" { "user_cancelled_authorize" } else { "access_denied" });
    } else {
        let code = random();
        back.query_pairs_mut().append_pair("code", &code);
        state
            .codes
            .insert(code, Grant { request, account: state.account.clone(), made_at: state.clock.unix_seconds() });
    }
    back
}

pub fn discovery(state: &State) -> Value {
    let url = &state.url;
    let mut document = json!({
        "issuer": url,
        "authorization_endpoint": format!("{url}/authorize"),
        "token_endpoint": format!("{url}/token"),
        "userinfo_endpoint": format!("{url}/userinfo"),
        "jwks_uri": format!("{url}/keys"),
    });
    overlay(&mut document, &state.discovery);
    document
}

pub fn token(state: &mut State, request: &HttpRequest, form: &Fields) -> HttpResponse {
    let field = |name| form.get(name).map_or("", String::as_str);
    if credentials(state, request, form) != (CLIENT_ID.to_owned(), state.secret.to_owned()) {
        return match state.slug {
            "github" => status(200).json(json!({"error": "incorrect_client_credentials"})),
            "twitch" => status(403).json(json!({"status": 403, "message": "invalid client secret"})),
            _ => status(401).json(json!({"error": "invalid_client", "error_description": "Unknown client."})),
        };
    }
    let grant = state.codes.remove(field("code")).filter(|grant| {
        let proof = base64url(digest(&SHA256, field("code_verifier").as_bytes()));
        let proves = |challenge: &String| *challenge == proof && (43..=128).contains(&field("code_verifier").len());
        field("grant_type") == "authorization_code"
            && grant.request["redirect_uri"] == field("redirect_uri")
            && grant.request.get("code_challenge").is_none_or(proves)
    });
    let Some(grant) = grant else {
        return match state.slug {
            "github" => status(200).json(json!({"error": "bad_verification_code"})),
            "twitch" => status(400).json(json!({"status": 400, "message": "Invalid authorization code"})),
            "42" => status(401).json(json!({"error": "invalid_grant"})),
            _ => status(400).json(json!({"error": "invalid_grant"})),
        };
    };
    let access_token = format!("access-{}", random());
    if state.slug == "github" && header(request, "accept") != "application/json" {
        return status(200).body(format!("access_token={access_token}&token_type=bearer"));
    }
    let mut reply = json!({"access_token": access_token, "token_type": "bearer"});
    if let Some(nonce) = grant.request.get("nonce") {
        reply["id_token"] = id_token::sign(state.signer, &claims(state, &grant, nonce)).into();
    }
    overlay(&mut reply, &state.tokens);
    state.access_tokens.insert(access_token, grant.account);
    status(200).json(reply)
}

/// The generic issuer takes only the method that it announces, and Basic if it announces none.
fn credentials(state: &State, request: &HttpRequest, form: &Fields) -> (String, String) {
    let field = |name| form.get(name).cloned().unwrap_or_default();
    if state.slug != "oidc" || state.discovery["token_endpoint_auth_methods_supported"].is_array() {
        return (field("client_id"), field("client_secret"));
    }
    let encoded = header(request, "authorization").strip_prefix("Basic ").unwrap_or_default();
    let pair = String::from_utf8(STANDARD.decode(encoded).unwrap()).unwrap();
    let (id, secret) = pair.rsplit_once(':').unwrap_or_default();
    let decoded = |text| fields(format!("value={text}").as_bytes()).remove("value").unwrap();
    (decoded(id), decoded(secret))
}

/// Twitch puts as much of the profile in the ID token as it was asked for; the generic issuer leaves it to userinfo.
fn claims(state: &State, grant: &Grant, nonce: &str) -> Value {
    let (now, account) = (state.clock.unix_seconds(), &grant.account);
    let mut claims = json!({"sub": account["sub"], "nonce": nonce, "iat": now, "exp": now + 300});
    if state.slug == "google" {
        overlay(&mut claims, account);
        overlay(&mut claims, &json!({"iss": "https://accounts.google.com", "aud": CLIENT_ID}));
    } else if state.slug == "microsoft" {
        let issuer = format!("https://login.microsoftonline.com/{}/v2.0", account["tid"].as_str().unwrap());
        overlay(&mut claims, account);
        overlay(&mut claims, &json!({"iss": issuer, "aud": CLIENT_ID}));
    } else if state.slug == "twitch" {
        let wanted: Value = grant.request.get("claims").map_or(Value::Null, |json| json.parse().unwrap());
        for name in wanted["id_token"].as_object().into_iter().flat_map(|names| names.keys()) {
            claims[name] = account[name].clone();
        }
        overlay(&mut claims, &json!({"iss": "https://id.twitch.tv/oauth2", "aud": CLIENT_ID, "azp": CLIENT_ID}));
    } else {
        overlay(&mut claims, &json!({"iss": state.url, "aud": [CLIENT_ID], "azp": CLIENT_ID}));
        if grant.request.contains_key("max_age") {
            claims["auth_time"] = grant.made_at.into();
        }
        if let Some(proved) = account.get("xms_edov") {
            overlay(&mut claims, &json!({"email": account["email"], "xms_edov": proved}));
        }
    }
    overlay(&mut claims, &state.claims);
    claims
}

pub fn api(state: &mut State, request: &HttpRequest, call: Call) -> HttpResponse {
    if state.slug == "42" {
        let now = state.clock.unix_seconds();
        if state.profiles_served.ends_with(&[now, now]) {
            return status(429).body("429 Too Many Requests (Spam Rate Limit Exceeded)");
        }
        state.profiles_served.push(now);
    }
    let token = header(request, "authorization").strip_prefix("Bearer ").unwrap_or_default();
    match state.access_tokens.get(token) {
        Some(_) if call == Call::Emails => status(200).json(&state.emails),
        Some(account) => status(200).json(account),
        None => status(401).json(json!({"message": "Bad credentials"})),
    }
}
