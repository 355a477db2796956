//! The life of a key: it is published as the next one, signs, is retired, and goes once its tokens have expired.
//!
//! Each algorithm has its own succession of keys, from when it is first used.

use std::time::Duration;

use anyhow::Context;
use serde::Serialize;
use tokio::task::spawn_blocking;

use super::pair::{KeyPair, PublicKey};
use super::ring::RECHECK;
use crate::core::audit::{self, Event};
use crate::core::{App, Call, Result};
use crate::ground::clock::Timestamp;
use crate::ground::config::Algorithm;
use crate::ground::db::{On, Tx, sql};
use crate::ground::secret::new_id;

const LOCK: &str = "signing_keys";
/// How long a game server is taken to keep the published keys.
const CACHE_LIFETIME: Duration = Duration::from_mins(10);
/// A retired key outlives its last token by this much, for verifiers whose clocks are behind.
const RETIREMENT_MARGIN: Duration = Duration::from_mins(5);

#[derive(Serialize)]
pub(crate) struct Jwk {
    kid: String,
    alg: String,
    r#use: &'static str,
    #[serde(flatten)]
    key: PublicKey,
}

/// Of the key that signs tickets.
pub(crate) struct Rotation {
    pub(crate) key_id: String,
    /// Set if the key is too new for every cache to hold it, and so signs only from then on.
    pub(crate) put_off_until: Option<Timestamp>,
}

/// The key that signs tickets, then the others that sign or will, and the retired ones whose tokens may be around.
pub(crate) async fn published(app: &App) -> Result<Vec<Jwk>> {
    let mut signing = Vec::new();
    for algorithm in in_use(app).await? {
        signing.push(in_force(app, algorithm).await?.0);
        // Release 0.1.0 kept no next key.
        if let Err(error) = add_missing(app, algorithm).await {
            tracing::warn!(%error, "cannot store the next signing key");
        }
    }
    let live = "SELECT id, algorithm, public_key FROM signing_keys WHERE expires_at IS NULL OR expires_at > $1 \
         ORDER BY id DESC";
    let mut keys = Vec::new();
    for (kid, alg, json) in sql!(live, app.now()).all::<(String, String, String)>(&app.db).await? {
        keys.push(Jwk { kid, alg, r#use: "sig", key: serde_json::from_str(&json)? });
    }
    keys.sort_by_key(|key| signing.iter().position(|id| *id == key.kid).unwrap_or(usize::MAX));
    Ok(keys)
}

/// Moves on to the next key of every algorithm that has keys, and publishes another.
pub(crate) async fn rotate(call: &Call) -> Result<Rotation> {
    let (mut algorithms, mut after_next) = (in_use(call).await?, Vec::new());
    for other in Algorithm::ALL {
        if !algorithms.contains(&other) && current(call, &call.db, other).await?.is_some() {
            algorithms.push(other);
        }
    }
    for algorithm in algorithms {
        add_missing(call, algorithm).await?;
        after_next.push(generate(algorithm).await?);
    }
    let tx = call.db.begin().await?;
    tx.lock(LOCK).await?;
    let mut of_tickets = None;
    for pair in &after_next {
        let rotation = move_on(call, &tx, pair).await?;
        audit::record(call, &tx, Event::KeysRotated, None, Some(&rotation.key_id)).await?;
        of_tickets.get_or_insert(rotation);
    }
    tx.commit().await?;
    tokio::time::sleep(RECHECK).await;
    Ok(of_tickets.context("no algorithm is in use")?)
}

async fn move_on(app: &App, tx: &Tx, after_next: &KeyPair) -> Result<Rotation> {
    let (now, lifetimes, algorithm) = (app.now(), &app.config.lifetimes, after_next.algorithm());
    let (key_id, cached_from) = next(tx, algorithm).await?.context("the next signing key has vanished")?;
    let last_change = sql!("SELECT MAX(signs_from) FROM signing_keys WHERE algorithm = $1", algorithm.name());
    let signs_from = cached_from.max(last_change.value(tx).await?.unwrap_or(now)).max(now);
    let retired_at = signs_from + lifetimes.access_token.max(lifetimes.ticket) + RETIREMENT_MARGIN;
    let retire = "UPDATE signing_keys SET expires_at = $1 WHERE expires_at IS NULL AND id <> $2 AND algorithm = $3";
    sql!(retire, retired_at, key_id, algorithm.name()).run(tx).await?;
    sql!("UPDATE signing_keys SET signs_from = $1 WHERE id = $2", signs_from, key_id).run(tx).await?;
    store(app, tx, after_next, None, now + CACHE_LIFETIME).await?;
    Ok(Rotation { key_id, put_off_until: (signs_from > now).then_some(signs_from) })
}

/// For a leak, which the next keys are part of. Once it returns, no node accepts a token from before.
pub(crate) async fn replace_all(call: &Call) -> Result<String> {
    let mut pairs = Vec::new();
    for algorithm in in_use(call).await? {
        pairs.push(tokio::try_join!(generate(algorithm), generate(algorithm))?);
    }
    let tx = call.db.begin().await?;
    tx.lock(LOCK).await?;
    sql!("DELETE FROM signing_keys").run(&tx).await?;
    let mut of_tickets = None;
    for pair in &pairs {
        let id = store_first(call, &tx, pair).await?;
        audit::record(call, &tx, Event::KeysRotated, None, Some(&format!("{id}, after a leak"))).await?;
        of_tickets.get_or_insert(id);
    }
    tx.commit().await?;
    tokio::time::sleep(RECHECK).await;
    Ok(of_tickets.context("no algorithm is in use")?)
}

/// The id of the key that signs, and when another is due to take over.
///
/// The first keys are made when they are first needed, so that they never delay the start.
pub(super) async fn in_force(app: &App, algorithm: Algorithm) -> Result<(String, Option<Timestamp>)> {
    if let Some(found) = current(app, &app.db, algorithm).await? {
        return Ok(found);
    }
    add_missing(app, algorithm).await?;
    Ok(current(app, &app.db, algorithm).await?.context("no signing key is in force")?)
}

/// That of tickets comes first. ID tokens are always RS256.
async fn in_use(app: &App) -> Result<Vec<Algorithm>> {
    let mut algorithms = vec![app.config.ticket_algorithm, app.config.token_algorithm];
    algorithms.dedup();
    let an_app = sql!("SELECT 1 FROM clients WHERE redirect_uris <> '' LIMIT 1");
    if !algorithms.contains(&Algorithm::Rs256) && an_app.exists(&app.db).await? {
        algorithms.push(Algorithm::Rs256);
    }
    Ok(algorithms)
}

async fn current(
    app: &App,
    on: impl Into<On<'_>>,
    algorithm: Algorithm,
) -> Result<Option<(String, Option<Timestamp>)>> {
    // Among keys with one starting time, such as those of release 0.1.0, the last one is not yet retired.
    let latest = sql!(
        "SELECT id, (SELECT MIN(signs_from) FROM signing_keys WHERE signs_from > $1 AND algorithm = $2) \
         FROM signing_keys WHERE signs_from <= $1 AND algorithm = $2 \
         ORDER BY signs_from DESC, (expires_at IS NULL) DESC, id DESC LIMIT 1",
        app.now(),
        algorithm.name()
    );
    Ok(latest.first(on).await?)
}

/// Its id, and from when on every cache holds it.
async fn next(on: impl Into<On<'_>>, algorithm: Algorithm) -> Result<Option<(String, Timestamp)>> {
    let next = "SELECT id, cached_from FROM signing_keys WHERE signs_from IS NULL AND algorithm = $1";
    Ok(sql!(next, algorithm.name()).first(on).await?)
}

async fn add_missing(app: &App, algorithm: Algorithm) -> Result<()> {
    if next(&app.db, algorithm).await?.is_some() {
        return Ok(());
    }
    let _alone = app.key_ring.making_keys.lock().await;
    if next(&app.db, algorithm).await?.is_some() {
        return Ok(());
    }
    let pair = tokio::try_join!(generate(algorithm), generate(algorithm))?;
    let tx = app.db.begin().await?;
    tx.lock(LOCK).await?;
    if next(&tx, algorithm).await?.is_none() {
        match current(app, &tx, algorithm).await? {
            Some(_) => store(app, &tx, &pair.1, None, app.now() + CACHE_LIFETIME).await?,
            None => store_first(app, &tx, &pair).await?,
        };
    }
    Ok(tx.commit().await?)
}

/// A cache that has the first of these has the second too. No node's clock is too far behind for either.
async fn store_first(app: &App, tx: &Tx, (first, next): &(KeyPair, KeyPair)) -> Result<String> {
    let always = Timestamp::from_millis(0);
    let id = store(app, tx, first, Some(always), always).await?;
    store(app, tx, next, None, always).await?;
    Ok(id)
}

async fn generate(algorithm: Algorithm) -> Result<KeyPair> {
    Ok(spawn_blocking(move || KeyPair::generate(algorithm)).await??)
}

async fn store(
    app: &App,
    tx: &Tx,
    key: &KeyPair,
    signs_from: Option<Timestamp>,
    cached_from: Timestamp,
) -> Result<String> {
    let id = new_id();
    sql!(
        "INSERT INTO signing_keys (id, algorithm, private_key, public_key, created_at, signs_from, cached_from) \
         VALUES ($1, $2, $3, $4, $5, $6, $7)",
        id,
        key.algorithm().name(),
        app.keys.seal(&id, &key.to_pkcs8()?)?,
        serde_json::to_string(&key.public())?,
        app.now(),
        signs_from,
        cached_from
    )
    .run(tx)
    .await?;
    Ok(id)
}
