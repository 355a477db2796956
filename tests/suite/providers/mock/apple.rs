//! Apple's token and revocation endpoints, which take a signed client secret.

use std::sync::LazyLock;

use actix_web::HttpResponse;
use aws_lc_rs::signature::{self, EcdsaKeyPair, KeyPair, UnparsedPublicKey};
use base64::Engine;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};
use serde_json::json;

use super::{CLIENT_ID, Fields, State, id_token, overlay, random, status};
use crate::support::{Install, claims, token_header};

pub const ISSUER: &str = "https://appleid.apple.com";

static KEY: LazyLock<EcdsaKeyPair> =
    LazyLock::new(|| EcdsaKeyPair::generate(&signature::ECDSA_P256_SHA256_FIXED_SIGNING).unwrap());

/// The `.p8` file.
pub fn key_file() -> String {
    let text = STANDARD.encode(KEY.to_pkcs8v1().unwrap());
    let lines: Vec<_> = text.as_bytes().chunks(64).map(String::from_utf8_lossy).collect();
    format!("-----BEGIN PRIVATE KEY-----\n{}\n-----END PRIVATE KEY-----", lines.join("\n"))
}

pub fn with_key(install: &Install) -> Install {
    install.with(&[("APPLE_TEAM_ID", "TEAM123456"), ("APPLE_KEY_ID", "KEY1234567"), ("APPLE_PRIVATE_KEY", &key_file())])
}

fn accepts_client(state: &State, form: &Fields) -> bool {
    let (secret, now) = (&form["client_secret"], state.clock.unix_seconds());
    let (message, proof) = secret.rsplit_once('.').unwrap();
    let key = UnparsedPublicKey::new(&signature::ECDSA_P256_SHA256_FIXED, KEY.public_key());
    let (header, claims) = (token_header(secret), claims(secret));
    key.verify(message.as_bytes(), &URL_SAFE_NO_PAD.decode(proof).unwrap()).is_ok()
        && json!([header["alg"], header["kid"], claims["iss"], claims["aud"], claims["sub"]])
            == json!(["ES256", "KEY1234567", "TEAM123456", ISSUER, form["client_id"]])
        && [CLIENT_ID, "org.example.game", "org.example.demo"].contains(&form["client_id"].as_str())
        && claims["iat"].as_i64().unwrap() <= now
        && (now..=now + 15_777_000).contains(&claims["exp"].as_i64().unwrap())
}

pub fn token(state: &mut State, form: &Fields) -> HttpResponse {
    if !accepts_client(state, form) {
        return status(400).json(json!({"error": "invalid_client"}));
    }
    let client_id = &form["client_id"];
    let grant = state.redeem(&form["code"]).filter(|grant| {
        grant.request.get("game").or(grant.request.get("client_id")) == Some(client_id)
            && grant.request.get("redirect_uri") == form.get("redirect_uri")
    });
    let Some(grant) = grant else { return status(400).json(json!({"error": "invalid_grant"})) };
    let now = state.clock.unix_seconds();
    let mut claims =
        json!({"iss": ISSUER, "aud": client_id, "iat": now, "exp": now + 600, "nonce": grant.request.get("nonce")});
    overlay(&mut claims, &grant.account);
    let refresh_token = format!("refresh-{}", random());
    state.refresh_tokens.insert(refresh_token.clone(), (client_id.clone(), grant.account["sub"].clone()));
    status(200).json(json!({
        "access_token": format!("access-{}", random()), "token_type": "Bearer", "expires_in": 3600,
        "refresh_token": refresh_token, "id_token": id_token::sign(state.signer, &claims),
    }))
}

pub fn revoke(state: &mut State, form: &Fields) -> HttpResponse {
    if !accepts_client(state, form) {
        return status(400).json(json!({"error": "invalid_client"}));
    }
    assert_eq!(form["token_type_hint"], "refresh_token");
    let revoked = state.refresh_tokens.remove(&form["token"]).filter(|(client_id, _)| *client_id == form["client_id"]);
    state.revoked.extend(revoked.map(|(client_id, subject)| json!([client_id, subject])));
    status(200).finish()
}
