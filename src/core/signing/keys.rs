//! The life of a key: it is published as the next one, signs, is retired, and goes once its tokens have expired.

use std::time::Duration;

use anyhow::Context;
use aws_lc_rs::encoding::AsDer;
use aws_lc_rs::rsa::{KeyPair, KeySize, PublicKeyComponents};
use aws_lc_rs::signature::KeyPair as _;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use tokio::task::spawn_blocking;

use super::ring::RECHECK;
use crate::core::audit::{self, Event};
use crate::core::{App, Call, Result};
use crate::ground::clock::Timestamp;
use crate::ground::db::{On, Tx, sql};
use crate::ground::secret::new_id;

const LOCK: &str = "signing_keys";
/// How long a game server is taken to keep the published keys.
const CACHE_LIFETIME: Duration = Duration::from_mins(10);
/// A retired key outlives its last token by this much, for verifiers whose clocks are behind.
const RETIREMENT_MARGIN: Duration = Duration::from_mins(5);

#[derive(sqlx::FromRow)]
pub(crate) struct PublicKey {
    pub(crate) id: String,
    pub(crate) modulus: String,
    pub(crate) exponent: String,
    signs_from: Option<Timestamp>,
}

pub(crate) struct Rotation {
    pub(crate) key_id: String,
    /// Set if the key is too new for every cache to hold it, and so signs only from then on.
    pub(crate) put_off_until: Option<Timestamp>,
}

/// The key that signs, then those that will, and the retired ones whose tokens may still be around.
pub(crate) async fn published(app: &App) -> Result<Vec<PublicKey>> {
    let current = current_id(app).await?;
    let list = || {
        let live = "expires_at IS NULL OR expires_at > $1";
        let query = format!("SELECT id, modulus, exponent, signs_from FROM signing_keys WHERE {live} ORDER BY id DESC");
        sql!(query, app.now()).all::<PublicKey>(&app.db)
    };
    let mut keys = list().await?;
    // Release 0.1.0 kept no next key.
    if keys.iter().all(|key| key.signs_from.is_some()) {
        match add_missing(app).await {
            Ok(()) => keys = list().await?,
            Err(error) => tracing::warn!(%error, "cannot store the next signing key"),
        }
    }
    keys.sort_by_key(|key| key.id != current);
    Ok(keys)
}

/// Moves on to the next key, and publishes another.
pub(crate) async fn rotate(call: &Call) -> Result<Rotation> {
    add_missing(call).await?;
    let (after_next, lifetimes) = (generate().await?, &call.config.lifetimes);
    let tx = call.db.begin().await?;
    tx.lock(LOCK).await?;
    let (key_id, cached_from) = next(&tx).await?.context("the next signing key has vanished")?;
    let last_change: Option<Timestamp> = sql!("SELECT MAX(signs_from) FROM signing_keys").value(&tx).await?;
    let now = call.now();
    let signs_from = cached_from.max(last_change.unwrap_or(now)).max(now);
    let retired_at = signs_from + lifetimes.access_token.max(lifetimes.ticket) + RETIREMENT_MARGIN;
    sql!("UPDATE signing_keys SET expires_at = $1 WHERE expires_at IS NULL AND id <> $2", retired_at, key_id)
        .run(&tx)
        .await?;
    sql!("UPDATE signing_keys SET signs_from = $1 WHERE id = $2", signs_from, key_id).run(&tx).await?;
    store(call, &tx, &after_next, None, now + CACHE_LIFETIME).await?;
    audit::record(call, &tx, Event::KeysRotated, None, Some(&key_id)).await?;
    tx.commit().await?;
    Ok(Rotation { key_id, put_off_until: (signs_from > now).then_some(signs_from) })
}

/// For a leak, which the next key is part of. Once it returns, no node accepts a token from before.
pub(crate) async fn replace_all(call: &Call) -> Result<String> {
    let pair = tokio::try_join!(generate(), generate())?;
    let tx = call.db.begin().await?;
    tx.lock(LOCK).await?;
    sql!("DELETE FROM signing_keys").run(&tx).await?;
    let id = store_first(call, &tx, &pair).await?;
    audit::record(call, &tx, Event::KeysRotated, None, Some(&format!("{id}, after a leak"))).await?;
    tx.commit().await?;
    tokio::time::sleep(RECHECK).await;
    Ok(id)
}

/// The first keys are made when they are first needed, so that they never delay the start.
pub(super) async fn current_id(app: &App) -> Result<String> {
    if let Some(id) = current(app, &app.db).await? {
        return Ok(id);
    }
    add_missing(app).await?;
    Ok(current(app, &app.db).await?.context("no signing key is in force")?)
}

async fn current(app: &App, on: impl Into<On<'_>>) -> Result<Option<String>> {
    // Among keys with one starting time, such as those of release 0.1.0, the last one is not yet retired.
    let latest = sql!(
        "SELECT id FROM signing_keys WHERE signs_from <= $1 \
         ORDER BY signs_from DESC, (expires_at IS NULL) DESC, id DESC LIMIT 1",
        app.now()
    );
    Ok(latest.value(on).await?)
}

/// Its id, and from when on every cache holds it.
async fn next(on: impl Into<On<'_>>) -> Result<Option<(String, Timestamp)>> {
    Ok(sql!("SELECT id, cached_from FROM signing_keys WHERE signs_from IS NULL").first(on).await?)
}

async fn add_missing(app: &App) -> Result<()> {
    let _alone = app.key_ring.making_keys.lock().await;
    if next(&app.db).await?.is_some() {
        return Ok(());
    }
    let pair = tokio::try_join!(generate(), generate())?;
    let tx = app.db.begin().await?;
    tx.lock(LOCK).await?;
    if next(&tx).await?.is_some() {
        return Ok(());
    }
    match current(app, &tx).await? {
        Some(_) => store(app, &tx, &pair.1, None, app.now() + CACHE_LIFETIME).await?,
        None => store_first(app, &tx, &pair).await?,
    };
    Ok(tx.commit().await?)
}

/// A cache that has the first of these has the second too. No node's clock is too far behind for either.
async fn store_first(app: &App, tx: &Tx, (first, next): &(KeyPair, KeyPair)) -> Result<String> {
    let always = Timestamp::from_millis(0);
    let id = store(app, tx, first, Some(always), always).await?;
    store(app, tx, next, None, always).await?;
    Ok(id)
}

async fn generate() -> Result<KeyPair> {
    Ok(spawn_blocking(|| KeyPair::generate(KeySize::Rsa2048)).await?.context("cannot generate a signing key")?)
}

async fn store(
    app: &App,
    tx: &Tx,
    key: &KeyPair,
    signs_from: Option<Timestamp>,
    cached_from: Timestamp,
) -> Result<String> {
    let id = new_id();
    let public = PublicKeyComponents::<Vec<u8>>::from(key.public_key());
    let private = key.as_der().context("cannot encode a signing key")?;
    sql!(
        "INSERT INTO signing_keys (id, private_key, modulus, exponent, created_at, signs_from, cached_from) \
         VALUES ($1, $2, $3, $4, $5, $6, $7)",
        id,
        app.keys.seal(&id, private.as_ref())?,
        URL_SAFE_NO_PAD.encode(public.n),
        URL_SAFE_NO_PAD.encode(public.e),
        app.now(),
        signs_from,
        cached_from
    )
    .run(tx)
    .await?;
    Ok(id)
}
