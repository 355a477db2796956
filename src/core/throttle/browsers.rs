//! The browsers that have signed in to an account before.

use crate::core::{Call, Result};
use crate::ground::clock::Timestamp;
use crate::ground::db::{On, Tx, sql};
use crate::ground::secret::{Digest, Secret};

/// Whether the caller's cookie has been through a sign-in to this account.
pub(crate) async fn is_known(call: &Call, on: impl Into<On<'_>>, user_id: &str) -> Result<bool> {
    match &call.browser {
        Some(cookie) => Ok(known_until(call, on.into(), user_id, &cookie.hash()).await?.is_some()),
        None => Ok(false),
    }
}

/// Notes a sign-in, and says whether it is the first from this browser.
///
/// A client without cookies is known by its user agent. That spares its player a mail at every login,
/// and nothing more: only a cookie gets past a lock.
pub(crate) async fn remember(call: &Call, tx: &Tx, user_id: &str, cookie: Option<&Secret>) -> Result<bool> {
    let agent = || call.keys.keyed_hash(&["user agent", call.user_agent.as_deref().unwrap_or_default()]);
    let mark = cookie.map_or_else(agent, Secret::hash);
    let known_until = known_until(call, tx.into(), user_id, &mark).await?;
    let lifetime = call.config.lifetimes.remembered_max * 2;
    // Renewed only now and then, since it would be a page to write at every sign-in.
    if known_until.is_some_and(|end| end.since(call.now()) > lifetime / 12 * 11) {
        return Ok(false);
    }
    sql!(
        "INSERT INTO known_browsers (user_id, browser_hash, expires_at) VALUES ($1, $2, $3) \
         ON CONFLICT (user_id, browser_hash) DO UPDATE SET expires_at = $3",
        user_id,
        mark,
        call.now() + lifetime
    )
    .run(tx)
    .await?;
    Ok(known_until.is_none())
}

/// Makes the caller's browser known, and forgets all others.
pub(crate) async fn know_only_this(call: &Call, tx: &Tx, user_id: &str) -> Result<()> {
    sql!("DELETE FROM known_browsers WHERE user_id = $1", user_id).run(tx).await?;
    remember(call, tx, user_id, call.browser.as_ref()).await.map(drop)
}

async fn known_until(call: &Call, on: On<'_>, user_id: &str, mark: &Digest) -> Result<Option<Timestamp>> {
    let known = sql!(
        "SELECT expires_at FROM known_browsers WHERE user_id = $1 AND browser_hash = $2 AND expires_at > $3",
        user_id,
        mark,
        call.now()
    );
    Ok(known.value(on).await?)
}
