//! The keys behind access tokens, tickets and the tokens of apps.

mod keys;
mod pair;
pub(super) mod ring;

use std::sync::{Arc, PoisonError};
use std::time::{Duration, Instant};

use anyhow::Context;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use jsonwebtoken::{DecodingKey, Validation};
use serde::Serialize;
use serde::de::DeserializeOwned;
use tokio::task::spawn_blocking;
use tokio::time::sleep;

pub(crate) use self::keys::{published, replace_all, rotate};
use self::pair::{KeyPair, PublicKey};
use self::ring::{InForce, RECHECK, Signer, Verifier};
use super::{App, Result};
use crate::ground::clock::Timestamp;
use crate::ground::config::Algorithm;
use crate::ground::crew::{Crew, cores};
use crate::ground::db::{sql, within};

const LOOK_AGAIN: Duration = Duration::from_millis(5);

/// A JWT of `claims`. The caller's place in some queue bounds the signatures that wait.
pub(crate) async fn sign(app: &App, algorithm: Algorithm, claims: &impl Serialize) -> Result<String> {
    let signer = signer(app, algorithm).await?;
    sign_under(app, format!("{}.", signer.header), signer, claims).await
}

/// The same with a `typ` of its own.
pub(crate) async fn sign_as(app: &App, algorithm: Algorithm, kind: &str, claims: &impl Serialize) -> Result<String> {
    let signer = signer(app, algorithm).await?;
    sign_under(app, format!("{}.", header(algorithm, kind, &signer.id)), signer, claims).await
}

fn header(algorithm: Algorithm, kind: &str, key_id: &str) -> String {
    URL_SAFE_NO_PAD.encode(serde_json::json!({"alg": algorithm.name(), "typ": kind, "kid": key_id}).to_string())
}

async fn sign_under(app: &App, mut message: String, signer: Arc<Signer>, claims: &impl Serialize) -> Result<String> {
    URL_SAFE_NO_PAD.encode_string(serde_json::to_vec(claims)?, &mut message);
    Ok(match signer.pair.algorithm() {
        // It takes less time than a hop to another thread.
        Algorithm::Es256 => signer.pair.sign(message)?,
        Algorithm::Rs256 => crew(app)?.run((), move |()| signer.pair.sign(message)).await??,
    })
}

/// The claims of a JWT that one of our published keys signed. Nothing in them has been checked yet.
pub(crate) async fn verify<T: DeserializeOwned>(app: &App, token: &str) -> Result<Option<T>> {
    verify_as_of(app, token, app.now()).await
}

/// The same by a retired key too, for a token that grants nothing. A key that was replaced after a leak is gone.
pub(crate) async fn verify_old<T: DeserializeOwned>(app: &App, token: &str) -> Result<Option<T>> {
    verify_as_of(app, token, Timestamp::default()).await
}

async fn verify_as_of<T: DeserializeOwned>(app: &App, token: &str, time: Timestamp) -> Result<Option<T>> {
    let Some(id) = key_id(token) else {
        return Ok(None);
    };
    let key = verifier(app, &id, time).await?;
    Ok(key.and_then(|key| jsonwebtoken::decode(token, &key.0, &key.1).ok()).map(|token| token.claims))
}

pub(crate) fn key_id(token: &str) -> Option<String> {
    jsonwebtoken::decode_header(token).ok()?.kid
}

/// Whether a signature that this key once passed still counts.
pub(crate) async fn trusts(app: &App, key_id: &str) -> Result<bool> {
    Ok(verifier(app, key_id, app.now()).await?.is_some())
}

fn crew(app: &App) -> Result<&Crew<()>> {
    if let Some(crew) = app.key_ring.crew.get() {
        return Ok(crew);
    }
    // At the usual priority, or turning a flood away would leave no time for those who were let in.
    let crew = Crew::new("sign", cores(), || ()).context("cannot start the signing threads")?;
    Ok(app.key_ring.crew.get_or_init(|| crew))
}

async fn signer(app: &App, algorithm: Algorithm) -> Result<Arc<Signer>> {
    let cache = &app.key_ring.signers[algorithm as usize];
    let cached = |is_wanted: &dyn Fn(&InForce) -> bool| {
        let known = cache.read().unwrap_or_else(PoisonError::into_inner);
        known.as_ref().filter(|known| is_wanted(known)).map(|known| Arc::clone(&known.signer))
    };
    // As of the arrival, so that one slow answer serves all who waited for it.
    let arrived = Instant::now();
    let younger_than = |age: Duration| {
        cached(&|known| arrived.duration_since(known.asked_at) < age && known.until.is_none_or(|end| app.now() < end))
    };
    // One request asks again early, while the others go on.
    if let Some(signer) = younger_than(RECHECK / 2) {
        return Ok(signer);
    }
    let find = async {
        // Nobody queues for the lock: in a flood, it would take a round of the worker's tasks to pass each one.
        let _alone = loop {
            match (app.key_ring.finding_signer.try_lock(), younger_than(RECHECK)) {
                (Ok(alone), _) => break alone,
                (Err(_), Some(signer)) => return Ok(signer),
                (Err(_), None) => sleep(LOOK_AGAIN).await,
            }
        };
        if let Some(signer) = younger_than(RECHECK / 2) {
            return Ok(signer);
        }
        let asked_at = Instant::now();
        let (id, until) = keys::in_force(app, algorithm).await?;
        let signer = match cached(&|known| known.signer.id == id) {
            Some(same) => same,
            None => Arc::new(load(app, algorithm, id).await?),
        };
        let known = InForce { signer: Arc::clone(&signer), until, asked_at };
        *cache.write().unwrap_or_else(PoisonError::into_inner) = Some(known);
        Ok(signer)
    };
    // Else each who waits would wait out a silent database's deadline in turn.
    within(app.db.patience_in_a_queue(), async { Ok(Box::pin(find).await) }).await?
}

async fn load(app: &App, algorithm: Algorithm, id: String) -> Result<Signer> {
    let sealed: Option<Vec<u8>> = sql!("SELECT private_key FROM signing_keys WHERE id = $1", id).value(&app.db).await?;
    let private = app.keys.open(&id, &sealed.unwrap_or_default())?;
    let pair = spawn_blocking(move || KeyPair::from_pkcs8(algorithm, &private)).await??;
    Ok(Signer { header: header(algorithm, "JWT", &id), id, pair })
}

async fn verifier(app: &App, id: &str, time: Timestamp) -> Result<Option<Arc<(DecodingKey, Validation)>>> {
    let cache = &app.key_ring.verifiers;
    let if_live = |known: &Verifier| known.expires_at.is_none_or(|end| time < end).then(|| Arc::clone(&known.key));
    if let Some(known) = cache.read().unwrap_or_else(PoisonError::into_inner).get(id)
        && known.asked_at.elapsed() < RECHECK
    {
        return Ok(if_live(known));
    }
    let asked_at = Instant::now();
    let stored = sql!("SELECT public_key, expires_at FROM signing_keys WHERE id = $1", id);
    let Some((json, expires_at)) = stored.first::<(String, Option<Timestamp>)>(&app.db).await? else {
        return Ok(None);
    };
    let known =
        Verifier { key: Arc::new(serde_json::from_str::<PublicKey>(&json)?.for_checking()?), expires_at, asked_at };
    let key = if_live(&known);
    cache.write().unwrap_or_else(PoisonError::into_inner).insert(id.to_owned(), known);
    Ok(key)
}
