//! When a refresh token may be used again.
//!
//! - Within the grace period, a second use is the client's own race, and every pair works.
//! - Later, it is a retry after a lost answer, as long as no token that it yielded has been used. Those die, and the
//!   grace period starts again.
//! - Any other use, and that of a dead token, means that two parties hold the session.

use crate::core::{App, Refusal, Result};
use crate::ground::clock::Timestamp;
use crate::ground::db::{Tx, sql};
use crate::ground::secret::{Digest, Secret};

/// The token that a new one is traded for.
pub(super) struct Lineage(Option<Digest>);

impl Lineage {
    pub(super) const NONE: Self = Self(None);
}

pub(super) async fn issue(tx: &Tx, session_id: &str, Lineage(parent): Lineage) -> Result<Secret> {
    let token = Secret::random();
    sql!(
        "INSERT INTO refresh_tokens (token_hash, session_id, parent_hash) VALUES ($1, $2, $3)",
        token.hash(),
        session_id,
        parent
    )
    .run(tx)
    .await?;
    Ok(token)
}

/// `None` when the token has been copied. Call it with the account locked.
pub(super) async fn spend(
    app: &App,
    tx: &Tx,
    session_id: &str,
    hash: Digest,
    arrived: Timestamp,
) -> Result<Option<Lineage>> {
    const MARK_USED: &str = "UPDATE refresh_tokens SET used_at = $2 WHERE token_hash = $1";
    const YIELDED: &str = "session_id = $1 AND parent_hash = $2";
    if sql!(format!("{MARK_USED} AND used_at IS NULL"), hash, app.now()).run(tx).await? == 1 {
        return Ok(Some(Lineage(Some(hash))));
    }
    let used_at = sql!("SELECT used_at FROM refresh_tokens WHERE token_hash = $1", hash).value(tx).await?;
    let used_at: Timestamp = used_at.ok_or(Refusal::InvalidRefreshToken)?;
    let counts = sql!(format!("SELECT COUNT(*), COUNT(used_at) FROM refresh_tokens WHERE {YIELDED}"), session_id, hash);
    let (yielded, used): (i64, i64) = counts.first(tx).await?.unwrap_or_default();
    // What a token yielded under release 0.1.0 is not known, so such a token never gets a retry.
    let is_traced = yielded > 0;
    if arrived.since(used_at) <= app.config.lifetimes.refresh_grace {
        return Ok(Some(Lineage(is_traced.then_some(hash))));
    }
    if !is_traced || used > 0 {
        return Ok(None);
    }
    // Dead tokens look like ones that were used long ago and yielded nothing.
    sql!(format!("UPDATE refresh_tokens SET used_at = 0, parent_hash = NULL WHERE {YIELDED}"), session_id, hash)
        .run(tx)
        .await?;
    sql!(MARK_USED, hash, app.now()).run(tx).await?;
    Ok(Some(Lineage(Some(hash))))
}
