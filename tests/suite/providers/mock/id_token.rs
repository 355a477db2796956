//! Signs ID tokens, without the library that the server checks them with.

use std::sync::LazyLock;

use aws_lc_rs::rand::SystemRandom;
use aws_lc_rs::signature::{ECDSA_P256_SHA256_FIXED_SIGNING, EcdsaKeyPair, KeyPair, RSA_PKCS1_SHA256};
use aws_lc_rs::{hmac, rsa};
use serde_json::{Value, json};

use super::CLIENT_SECRET;
use crate::support::base64url;

static RSA: LazyLock<rsa::KeyPair> = LazyLock::new(|| rsa::KeyPair::generate(rsa::KeySize::Rsa2048).unwrap());
static ROTATED: LazyLock<EcdsaKeyPair> = LazyLock::new(elliptic_key);

#[derive(Clone, Copy, Debug)]
pub enum Signer {
    /// RS256, with the key that is always published.
    Published,
    /// ES256, with a key that is published only from now on.
    Rotated,
    /// Names the published key, but the signature is of other claims.
    Mismatched,
    /// HS256, with the client secret.
    ClientSecret,
    Unsigned,
}

fn elliptic_key() -> EcdsaKeyPair {
    EcdsaKeyPair::generate(&ECDSA_P256_SHA256_FIXED_SIGNING).unwrap()
}

pub fn published_keys(signer: Signer) -> Value {
    let public = RSA.public_key();
    let mut keys = vec![
        json!({"kty": "from-the-future", "kid": "strange", "alg": 7}),
        json!({
            "kty": "RSA", "kid": "first", "use": "sig", "alg": "RS256",
            "n": base64url(public.modulus().big_endian_without_leading_zero()),
            "e": base64url(public.exponent().big_endian_without_leading_zero()),
        }),
    ];
    if matches!(signer, Signer::Rotated) {
        let (x, y) = ROTATED.public_key().as_ref()[1..].split_at(32);
        keys.push(json!({"kty": "EC", "kid": "second", "crv": "P-256", "x": base64url(x), "y": base64url(y)}));
    }
    json!({"keys": keys})
}

pub fn sign(signer: Signer, claims: &Value) -> String {
    let (algorithm, key_id) = match signer {
        Signer::Published | Signer::Mismatched => ("RS256", "first"),
        Signer::Rotated => ("ES256", "second"),
        Signer::ClientSecret => ("HS256", "first"),
        Signer::Unsigned => ("none", "first"),
    };
    let header = json!({"alg": algorithm, "kid": key_id, "typ": "JWT"});
    let message = format!("{}.{}", base64url(header.to_string()), base64url(claims.to_string()));
    let signature = match signer {
        Signer::Published => rsa_signature(&message),
        Signer::Mismatched => rsa_signature("something else"),
        Signer::Rotated => ROTATED.sign(&SystemRandom::new(), message.as_bytes()).unwrap().as_ref().to_vec(),
        Signer::ClientSecret => {
            let key = hmac::Key::new(hmac::HMAC_SHA256, CLIENT_SECRET.as_bytes());
            hmac::sign(&key, message.as_bytes()).as_ref().to_vec()
        }
        Signer::Unsigned => Vec::new(),
    };
    format!("{message}.{}", base64url(signature))
}

fn rsa_signature(message: &str) -> Vec<u8> {
    let mut signature = vec![0; RSA.public_modulus_len()];
    RSA.sign(&RSA_PKCS1_SHA256, &SystemRandom::new(), message.as_bytes(), &mut signature).unwrap();
    signature
}
