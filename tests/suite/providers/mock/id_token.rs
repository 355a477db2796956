//! Signs ID tokens, without the library that the server checks them with.

use std::sync::LazyLock;

use aws_lc_rs::rand::SystemRandom;
use aws_lc_rs::signature::{self, EcdsaKeyPair, Ed25519KeyPair, KeyPair, RSA_PKCS1_SHA256, RsaEncoding};
use aws_lc_rs::{hmac, rsa};
use serde_json::{Value, json};

use super::{CLIENT_SECRET, overlay};
use crate::support::base64url;

pub static RSA: LazyLock<rsa::KeyPair> = LazyLock::new(|| rsa::KeyPair::generate(rsa::KeySize::Rsa2048).unwrap());
static P256: LazyLock<EcdsaKeyPair> =
    LazyLock::new(|| EcdsaKeyPair::generate(&signature::ECDSA_P256_SHA256_FIXED_SIGNING).unwrap());
static P384: LazyLock<EcdsaKeyPair> =
    LazyLock::new(|| EcdsaKeyPair::generate(&signature::ECDSA_P384_SHA384_FIXED_SIGNING).unwrap());
static EDWARDS: LazyLock<Ed25519KeyPair> = LazyLock::new(|| Ed25519KeyPair::generate().unwrap());

#[derive(Clone, Copy, Debug)]
pub enum Signer {
    /// RS256, with the key that is always published.
    Published,
    /// ES256, with a key that is published only from now on.
    Rotated,
    /// Names a key that never is.
    Unpublished,
    /// This algorithm, with a published key that the token does not name.
    With(&'static str),
    /// Names the published key, but the signature is of other claims.
    Mismatched,
    /// HS256, with the client secret.
    ClientSecret,
    Unsigned,
}

pub fn published_keys(signer: Signer, issuer: Option<&str>) -> Value {
    let public = RSA.public_key();
    let rsa = json!({
        "kty": "RSA", "use": "sig",
        "n": base64url(public.modulus().big_endian_without_leading_zero()),
        "e": base64url(public.exponent().big_endian_without_leading_zero()),
    });
    let mut first = rsa.clone();
    overlay(&mut first, &json!({"kid": "first", "alg": "RS256"}));
    if let Some(issuer) = issuer {
        first["issuer"] = issuer.into();
    }
    let mut keys = vec![json!({"kty": "from-the-future", "kid": "strange", "alg": 7}), first];
    match signer {
        Signer::Rotated => keys.push(elliptic(&P256, "P-256", "second")),
        Signer::With(_) => keys.extend([
            rsa,
            elliptic(&P256, "P-256", "second"),
            elliptic(&P384, "P-384", "third"),
            json!({"kty": "OKP", "crv": "Ed25519", "x": base64url(EDWARDS.public_key())}),
        ]),
        _ => {}
    }
    json!({"keys": keys})
}

fn elliptic(key: &EcdsaKeyPair, curve: &str, id: &str) -> Value {
    let point = &key.public_key().as_ref()[1..];
    let (x, y) = point.split_at(point.len() / 2);
    json!({"kty": "EC", "kid": id, "crv": curve, "x": base64url(x), "y": base64url(y)})
}

pub fn sign(signer: Signer, claims: &Value) -> String {
    let (algorithm, key_id) = match signer {
        Signer::Published | Signer::Mismatched => ("RS256", Some("first")),
        Signer::Rotated => ("ES256", Some("second")),
        Signer::Unpublished => ("RS256", Some("unknown")),
        Signer::With(algorithm) => (algorithm, None),
        Signer::ClientSecret => ("HS256", Some("first")),
        Signer::Unsigned => ("none", Some("first")),
    };
    let header = json!({"alg": algorithm, "kid": key_id, "typ": "JWT"});
    let message = format!("{}.{}", base64url(header.to_string()), base64url(claims.to_string()));
    let covered = if matches!(signer, Signer::Mismatched) { "something else" } else { &message };
    format!("{message}.{}", base64url(signature_of(covered.as_bytes(), algorithm)))
}

pub fn signature_of(message: &[u8], algorithm: &str) -> Vec<u8> {
    let random = SystemRandom::new();
    let with_rsa = |padding: &'static dyn RsaEncoding| {
        let mut signature = vec![0; RSA.public_modulus_len()];
        RSA.sign(padding, &random, message, &mut signature).unwrap();
        signature
    };
    match algorithm {
        "RS256" => with_rsa(&RSA_PKCS1_SHA256),
        "RS384" => with_rsa(&signature::RSA_PKCS1_SHA384),
        "RS512" => with_rsa(&signature::RSA_PKCS1_SHA512),
        "PS256" => with_rsa(&signature::RSA_PSS_SHA256),
        "PS384" => with_rsa(&signature::RSA_PSS_SHA384),
        "PS512" => with_rsa(&signature::RSA_PSS_SHA512),
        "ES256" => P256.sign(&random, message).unwrap().as_ref().to_vec(),
        "ES384" => P384.sign(&random, message).unwrap().as_ref().to_vec(),
        "EdDSA" => EDWARDS.sign(message).as_ref().to_vec(),
        "HS256" => hmac::sign(&hmac::Key::new(hmac::HMAC_SHA256, CLIENT_SECRET.as_bytes()), message).as_ref().to_vec(),
        _ => Vec::new(),
    }
}
