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

/// A token is these bytes at random, its session's number and mark, and a tag over all that.
const RANDOM_BYTES: usize = 16;
/// Enough for a guess that only the server can test, and that would only end a session.
const TAG_BYTES: usize = 8;

/// The session that a token is or was for.
#[derive(PartialEq)]
pub(crate) struct Origin {
    number: i64,
    /// From its id. Migrating a restored backup again may give the number to another session.
    mark: [u8; 4],
}

impl Origin {
    fn new(number: i64, session_id: &str) -> Self {
        Self { number, mark: Digest::of(session_id).0.first_chunk().copied().unwrap_or_default() }
    }

    /// `None` for a token that was never issued here.
    pub(crate) async fn of(app: &App, token: &Secret) -> Result<Option<Self>> {
        if let Some(origin) = origin_in(app, token) {
            return Ok(Some(origin));
        }
        let untagged =
            "SELECT number, id FROM sessions WHERE id = (SELECT session_id FROM refresh_tokens WHERE token_hash = $1)";
        let found = sql!(untagged, token.hash()).first::<(i64, String)>(&app.db).await?;
        Ok(found.map(|(number, id)| Self::new(number, &id)))
    }

    pub(crate) async fn live_session(&self, app: &App, on: impl Into<On<'_>>) -> Result<Option<SignedIn>> {
        let found = super::first_live(app, on.into(), sql!(select("s.number = $1"), self.number)).await?;
        Ok(found.filter(|found| Self::new(self.number, &found.session.id) == *self))
    }
}

pub(crate) async fn holder(app: &App, token: &Secret) -> Result<Option<SignedIn>> {
    match Origin::of(app, token).await? {
        Some(origin) => origin.live_session(app, &app.db).await,
        None => Ok(None),
    }
}

pub(crate) async fn is_unused(app: &App, session: &Session, token: &Secret) -> Result<bool> {
    Ok(load((&app.db).into(), session).await?.is_some_and(|chain| chain.is_unused(&token.hash())))
}

/// For a session that is about to be made: its first token, and its `refresh_chain`.
pub(super) fn first(app: &App, session: &Session) -> Result<(Secret, String)> {
    let (token, mut chain) = (new_token(app, session), Chain::default());
    chain.add(&token.hash());
    Ok((token, serde_json::to_string(&chain)?))
}

/// The same for a session that was made without one.
pub(crate) async fn begin(app: &App, tx: &Tx, session: &Session) -> Result<Secret> {
    let (token, chain) = first(app, session)?;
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
    let next = new_token(app, session);
    if !chain.trade(&token.hash(), &next.hash(), arrived, app.now(), app.config.lifetimes.refresh_grace) {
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

fn new_token(app: &App, session: &Session) -> Secret {
    let Origin { number, mark } = Origin::new(session.number, &session.id);
    let mut bytes = [&random_bytes::<RANDOM_BYTES>()[..], &number.to_be_bytes(), &mark].concat();
    bytes.extend(tag(app, &bytes).0);
    URL_SAFE_NO_PAD.encode(bytes).into()
}

fn origin_in(app: &App, token: &Secret) -> Option<Origin> {
    let bytes = URL_SAFE_NO_PAD.decode(trim_pasted(token.expose())).ok()?;
    let (tagged, given) = bytes.split_last_chunk::<TAG_BYTES>()?;
    let (number, mark) = tagged.get(RANDOM_BYTES..)?.split_first_chunk()?;
    let origin = Origin { number: i64::from_be_bytes(*number), mark: mark.try_into().ok()? };
    tag(app, tagged).matches(&Digest(given.to_vec())).then_some(origin)
}

fn tag(app: &App, bytes: &[u8]) -> Digest {
    let mut tag = app.keys.keyed_hash(&["refresh token", &URL_SAFE_NO_PAD.encode(bytes)]);
    tag.0.truncate(TAG_BYTES);
    tag
}
