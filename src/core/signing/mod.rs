//! The RS256 keys behind access tokens and tickets.

pub(super) mod ring;

use std::sync::{Arc, PoisonError};
use std::time::Duration;

use anyhow::Context;
use aws_lc_rs::encoding::AsDer;
use aws_lc_rs::rsa::{KeyPair, KeySize, PublicKeyComponents};
use aws_lc_rs::signature::{KeyPair as _, RSA_PKCS1_SHA256};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use jsonwebtoken::DecodingKey;
use serde::Serialize;
use serde::de::DeserializeOwned;
use tokio::task::spawn_blocking;

use super::audit::{self, Event};
use super::{App, Call, Result};
use crate::ground::db::{On, Tx, sql};
use crate::ground::secret::new_id;

/// How long a public key is trusted before the database is asked for it again.
const RECHECK: Duration = Duration::from_mins(1);
/// A retired key outlives its last token by this much, for verifiers whose clocks are behind.
const RETIREMENT_MARGIN: Duration = Duration::from_mins(5);

#[derive(sqlx::FromRow)]
pub(crate) struct PublicKey {
    pub(crate) id: String,
    pub(crate) modulus: String,
    pub(crate) exponent: String,
}

/// The key that signs, then the retired ones whose tokens may still be around.
pub(crate) async fn published(app: &App) -> Result<Vec<PublicKey>> {
    current_id(app).await?;
    let keys = sql!(
        "SELECT id, modulus, exponent FROM signing_keys WHERE expires_at IS NULL OR expires_at > $1 ORDER BY id DESC",
        app.now()
    );
    Ok(keys.all(&app.db).await?)
}

/// A JWT of `claims`.
pub(crate) async fn sign(app: &App, claims: &impl Serialize) -> Result<String> {
    let id = current_id(app).await?;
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
    let Some(id) = jsonwebtoken::decode_header(token).ok().and_then(|header| header.kid) else {
        return Ok(None);
    };
    let key = verifier(app, &id).await?;
    Ok(key.and_then(|key| jsonwebtoken::decode(token, &key, &app.key_ring.validation).ok()).map(|token| token.claims))
}

/// Makes a new key sign from now on, and returns its id.
pub(crate) async fn rotate(call: &Call) -> Result<String> {
    let key = generate().await?;
    let lifetimes = &call.config.lifetimes;
    let tx = call.db.begin().await?;
    tx.lock("signing_keys").await?;
    let retired_at = call.now() + lifetimes.access_token.max(lifetimes.ticket) + RETIREMENT_MARGIN;
    sql!("UPDATE signing_keys SET expires_at = $1 WHERE expires_at IS NULL", retired_at).run(&tx).await?;
    let id = store(call, &tx, &key).await?;
    audit::record(call, &tx, Event::KeysRotated, None, Some(&id)).await?;
    tx.commit().await?;
    Ok(id)
}

async fn stored_current_id(on: impl Into<On<'_>>) -> Result<Option<String>> {
    Ok(sql!("SELECT id FROM signing_keys WHERE expires_at IS NULL").value(on).await?)
}

/// The first key is made when it is first needed, so that it never delays the start.
async fn current_id(app: &App) -> Result<String> {
    if let Some(id) = stored_current_id(&app.db).await? {
        return Ok(id);
    }
    let _alone = app.key_ring.first_key.lock().await;
    if let Some(id) = stored_current_id(&app.db).await? {
        return Ok(id);
    }
    let key = generate().await?;
    let tx = app.db.begin().await?;
    tx.lock("signing_keys").await?;
    let id = match stored_current_id(&tx).await? {
        Some(from_another_node) => from_another_node,
        None => store(app, &tx, &key).await?,
    };
    tx.commit().await?;
    Ok(id)
}

async fn generate() -> Result<KeyPair> {
    Ok(spawn_blocking(|| KeyPair::generate(KeySize::Rsa2048)).await?.context("cannot generate a signing key")?)
}

async fn store(app: &App, tx: &Tx, key: &KeyPair) -> Result<String> {
    let id = new_id();
    let public = PublicKeyComponents::<Vec<u8>>::from(key.public_key());
    let private = key.as_der().context("cannot encode a signing key")?;
    sql!(
        "INSERT INTO signing_keys (id, private_key, modulus, exponent, created_at) VALUES ($1, $2, $3, $4, $5)",
        id,
        app.keys.seal(&id, private.as_ref())?,
        URL_SAFE_NO_PAD.encode(public.n),
        URL_SAFE_NO_PAD.encode(public.e),
        app.now()
    )
    .run(tx)
    .await?;
    Ok(id)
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
    if let Some((key, _)) =
        cache.read().unwrap_or_else(PoisonError::into_inner).get(id).filter(|(_, until)| now < *until)
    {
        return Ok(Some(Arc::clone(key)));
    }
    let stored = sql!(
        "SELECT id, modulus, exponent FROM signing_keys WHERE id = $1 AND (expires_at IS NULL OR expires_at > $2)",
        id,
        now
    );
    let Some(stored) = stored.first::<PublicKey>(&app.db).await? else {
        return Ok(None);
    };
    let key = Arc::new(
        DecodingKey::from_rsa_components(&stored.modulus, &stored.exponent)
            .context("a stored public key is damaged")?,
    );
    cache.write().unwrap_or_else(PoisonError::into_inner).insert(stored.id, (Arc::clone(&key), now + RECHECK));
    Ok(Some(key))
}
