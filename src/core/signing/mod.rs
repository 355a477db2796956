//! The RS256 keys behind access tokens and tickets.

mod keys;
pub(super) mod ring;

use std::sync::{Arc, PoisonError};
use std::time::Instant;

use anyhow::Context;
use aws_lc_rs::rsa::KeyPair;
use aws_lc_rs::signature::RSA_PKCS1_SHA256;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use jsonwebtoken::DecodingKey;
use serde::Serialize;
use serde::de::DeserializeOwned;
use tokio::task::spawn_blocking;

pub(crate) use self::keys::{published, replace_all, rotate};
use self::ring::{RECHECK, Verifier};
use super::{App, Result};
use crate::ground::clock::Timestamp;
use crate::ground::db::sql;

/// A JWT of `claims`.
pub(crate) async fn sign(app: &App, claims: &impl Serialize) -> Result<String> {
    let id = keys::current_id(app).await?;
    let key = signer(app, &id).await?;
    let header = serde_json::json!({"alg": "RS256", "typ": "JWT", "kid": id});
    let message = format!(
        "{}.{}",
        URL_SAFE_NO_PAD.encode(header.to_string()),
        URL_SAFE_NO_PAD.encode(serde_json::to_vec(claims)?)
    );
    let _turn = app.key_ring.signing_turns.acquire().await;
    // Signed here and not by jsonwebtoken, which would parse and check the private key each time.
    let signed = spawn_blocking(move || {
        let mut signature = vec![0; key.public_modulus_len()];
        key.sign(&RSA_PKCS1_SHA256, &aws_lc_rs::rand::SystemRandom::new(), message.as_bytes(), &mut signature)?;
        anyhow::Ok(format!("{message}.{}", URL_SAFE_NO_PAD.encode(signature)))
    });
    Ok(signed.await??)
}

/// The claims of a JWT that one of our published keys signed. Nothing in them has been checked yet.
pub(crate) async fn verify<T: DeserializeOwned>(app: &App, token: &str) -> Result<Option<T>> {
    let Some(id) = key_id(token) else {
        return Ok(None);
    };
    let key = verifier(app, &id).await?;
    Ok(key.and_then(|key| jsonwebtoken::decode(token, &key, &app.key_ring.validation).ok()).map(|token| token.claims))
}

pub(crate) fn key_id(token: &str) -> Option<String> {
    jsonwebtoken::decode_header(token).ok()?.kid
}

/// Whether a signature that this key once passed still counts.
pub(crate) async fn trusts(app: &App, key_id: &str) -> Result<bool> {
    Ok(verifier(app, key_id).await?.is_some())
}

async fn signer(app: &App, id: &str) -> Result<Arc<KeyPair>> {
    let cached = || app.key_ring.signer.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, key)) = cached().as_ref().filter(|(cached_id, _)| cached_id == id) {
        return Ok(Arc::clone(key));
    }
    let sealed: Option<Vec<u8>> = sql!("SELECT private_key FROM signing_keys WHERE id = $1", id).value(&app.db).await?;
    let private = app.keys.open(id, &sealed.unwrap_or_default())?;
    let key = Arc::new(
        spawn_blocking(move || KeyPair::from_pkcs8(&private)).await?.context("a stored signing key is damaged")?,
    );
    *cached() = Some((id.to_owned(), Arc::clone(&key)));
    Ok(key)
}

async fn verifier(app: &App, id: &str) -> Result<Option<Arc<DecodingKey>>> {
    let (now, cache) = (app.now(), &app.key_ring.verifiers);
    let if_live = |known: &Verifier| known.expires_at.is_none_or(|end| now < end).then(|| Arc::clone(&known.key));
    if let Some(known) = cache.read().unwrap_or_else(PoisonError::into_inner).get(id)
        && known.asked_at.elapsed() < RECHECK
    {
        return Ok(if_live(known));
    }
    let asked_at = Instant::now();
    let stored = sql!("SELECT modulus, exponent, expires_at FROM signing_keys WHERE id = $1", id);
    let Some((modulus, exponent, expires_at)) = stored.first::<(String, String, Option<Timestamp>)>(&app.db).await?
    else {
        return Ok(None);
    };
    let key = DecodingKey::from_rsa_components(&modulus, &exponent).context("a stored public key is damaged")?;
    let known = Verifier { key: Arc::new(key), expires_at, asked_at };
    let key = if_live(&known);
    cache.write().unwrap_or_else(PoisonError::into_inner).insert(id.to_owned(), known);
    Ok(key)
}
