//! Refresh tokens. Each names its session under a keyed hash, so an old one is known for what it is without a record.

mod chain;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use self::chain::Chain;
use super::row::sliding_expiry;
use super::{Session, SignedIn, select};
use crate::core::{App, Refusal, Result};
use crate::ground::clock::Timestamp;
use crate::ground::db::{On, Tx, sql};
use crate::ground::secret::{Digest, Secret, random_bytes};
use crate::ground::text::trim_pasted;

/// A token is these bytes at random, then its session's number, then a tag over both.
const RANDOM_BYTES: usize = 16;
/// Enough for a guess that only the server can test, and that would only end a session.
const TAG_BYTES: usize = 8;

/// The live session that a token is or was for.
pub(crate) async fn holder(app: &App, on: impl Into<On<'_>>, token: &Secret) -> Result<Option<SignedIn>> {
    let query = match number_in(app, token) {
        Some(number) => sql!(select("s.number = $1"), number),
        None => sql!(select("s.id = (SELECT session_id FROM refresh_tokens WHERE token_hash = $1)"), token.hash()),
    };
    super::first_live(app, on.into(), query).await
}

pub(crate) async fn is_unused(app: &App, session: &Session, token: &Secret) -> Result<bool> {
    Ok(load((&app.db).into(), session).await?.is_some_and(|chain| chain.is_unused(&token.hash())))
}

/// For a session that is about to be made: its first token, and its `refresh_chain`.
pub(super) fn first(app: &App, number: i64) -> Result<(Secret, String)> {
    let (token, mut chain) = (new_token(app, number), Chain::default());
    chain.add(&token.hash());
    Ok((token, serde_json::to_string(&chain)?))
}

/// The same for a session that was made without one.
pub(crate) async fn begin(app: &App, tx: &Tx, session: &Session) -> Result<Secret> {
    let (token, chain) = first(app, session.number)?;
    store(tx, session, &chain).await?;
    Ok(token)
}

/// The next token, or `None` when this one has been copied. Call it with the account locked.
pub(crate) async fn trade(
    app: &App,
    tx: &Tx,
    session: &Session,
    token: &Secret,
    arrived: Timestamp,
) -> Result<Option<Secret>> {
    let mut chain = load(tx.into(), session).await?.ok_or(Refusal::InvalidRefreshToken)?;
    let next = new_token(app, session.number);
    if !chain.trade(&token.hash(), &next.hash(), arrived, app.config.lifetimes.refresh_grace) {
        return Ok(None);
    }
    let (chain, lifetimes) = (serde_json::to_string(&chain)?, &app.config.lifetimes);
    if !session.is_use_due(lifetimes, arrived) {
        store(tx, session, &chain).await?;
        return Ok(Some(next));
    }
    // The row is written anyway, so this use need not wait for the background job.
    let end = if session.sliding { sliding_expiry(lifetimes, session.created_at, arrived) } else { session.expires_at };
    let update = "UPDATE sessions SET refresh_chain = $2, last_seen_at = $3, expires_at = $4 WHERE number = $1";
    sql!(update, session.number, chain, arrived, end).run(tx).await?;
    Ok(Some(next))
}

/// `None` once the session has ended. One from before there were chains has its tokens in `refresh_tokens`.
async fn load(on: On<'_>, session: &Session) -> Result<Option<Chain>> {
    let stored = sql!("SELECT refresh_chain FROM sessions WHERE number = $1", session.number);
    Ok(match stored.first::<(Option<String>,)>(on).await? {
        None => None,
        Some((Some(json),)) => Some(serde_json::from_str(&json)?),
        Some((None,)) => {
            let rows = "SELECT token_hash, parent_hash, used_at FROM refresh_tokens WHERE session_id = $1";
            Some(Chain::from_rows(&sql!(rows, session.id).all(on).await?))
        }
    })
}

async fn store(tx: &Tx, session: &Session, chain: &str) -> Result<()> {
    sql!("UPDATE sessions SET refresh_chain = $2 WHERE number = $1", session.number, chain).run(tx).await?;
    Ok(())
}

fn new_token(app: &App, number: i64) -> Secret {
    let mut bytes = [&random_bytes::<RANDOM_BYTES>()[..], &number.to_be_bytes()].concat();
    bytes.extend(tag(app, &bytes).0);
    URL_SAFE_NO_PAD.encode(bytes).into()
}

fn number_in(app: &App, token: &Secret) -> Option<i64> {
    let bytes = URL_SAFE_NO_PAD.decode(trim_pasted(token.expose())).ok()?;
    let (tagged, given) = bytes.split_last_chunk::<TAG_BYTES>()?;
    let number = i64::from_be_bytes(tagged.get(RANDOM_BYTES..)?.try_into().ok()?);
    tag(app, tagged).matches(&Digest(given.to_vec())).then_some(number)
}

fn tag(app: &App, bytes: &[u8]) -> Digest {
    let mut tag = app.keys.keyed_hash(&["refresh token", &URL_SAFE_NO_PAD.encode(bytes)]);
    tag.0.truncate(TAG_BYTES);
    tag
}
