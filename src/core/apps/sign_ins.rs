//! Which browser has signed in to which app. The app knows each such sign-in by its `sid`.
//!
//! Ending one queues the back-channel logout, and ends the tokens that were not meant to outlast it.

use crate::core::{App, Result};
use crate::ground::clock::Timestamp;
use crate::ground::db::{On, Sql, Tx, sql};
use crate::ground::secret::{Digest, Secret, new_id};

/// For one player and app. The oldest is signed out, never just forgotten, or a ban could miss it.
const MOST: i64 = 50;

/// Where a player has signed in to an app.
pub(crate) struct Place<'a> {
    pub(crate) session_id: &'a str,
    /// The hash of the browser's mark.
    pub(crate) browser: Option<&'a Digest>,
}

/// The `sid`, which is the same until the browser signs out. Call it with the account locked.
pub(crate) async fn note(app: &App, tx: &Tx, user_id: &str, client_id: &str, place: Place<'_>) -> Result<String> {
    let known = "SELECT sid FROM app_sign_ins WHERE user_id = $1 AND client_id = $2 AND session_id = $3";
    let known: Option<String> = sql!(known, user_id, client_id, place.session_id).value(tx).await?;
    let (is_new, sid) = (known.is_none(), known.unwrap_or_else(new_id));
    let upsert = "INSERT INTO app_sign_ins (sid, user_id, client_id, session_id, browser_hash, used_at, expires_at) \
         SELECT $1, $2, id, $4, $5, $6, CASE WHEN backchannel_logout_uri IS NULL THEN $7 END FROM clients WHERE id = $3 \
         ON CONFLICT (sid) DO UPDATE SET used_at = $6, expires_at = excluded.expires_at";
    let (now, kept_for) = (app.now(), app.config.lifetimes.remembered_max);
    sql!(upsert, sid, user_id, client_id, place.session_id, place.browser, now, now + kept_for).run(tx).await?;
    if is_new {
        let surplus = format!(
            "user_id = $1 AND client_id = $2 AND sid NOT IN (SELECT sid FROM app_sign_ins \
             WHERE user_id = $1 AND client_id = $2 ORDER BY used_at DESC, sid DESC LIMIT {MOST})"
        );
        end(tx, matching(&surplus).bind(user_id).bind(client_id)).await?;
    }
    Ok(sid)
}

/// The browser's session that a sign-in belongs to, while the sign-in lasts.
pub(crate) async fn session_of(on: impl Into<On<'_>>, sid: &str) -> Result<Option<String>> {
    Ok(sql!("SELECT session_id FROM app_sign_ins WHERE sid = $1", sid).value(on).await?)
}

/// A browser that signs in again, also after its session has expired, takes its sign-ins along to the new one.
pub(crate) async fn carry_over(tx: &Tx, user_id: &str, browser: &Secret, session_id: &str) -> Result<()> {
    let update = "UPDATE app_sign_ins SET session_id = $3 WHERE user_id = $1 AND browser_hash = $2";
    sql!(update, user_id, browser.hash(), session_id).run(tx).await?;
    Ok(())
}

pub(crate) async fn end_one(tx: &Tx, sid: &str) -> Result<()> {
    end(tx, matching("sid = $1").bind(sid)).await.map(drop)
}

/// One whose refresh token lives on is kept without its browser, so that the app hears of that token's end too.
pub(crate) async fn end_of_session(tx: &Tx, user_id: &str, session_id: &str) -> Result<()> {
    let leave = "UPDATE app_sign_ins SET session_id = NULL, browser_hash = NULL WHERE user_id = $1 AND session_id = $2 \
         RETURNING sid, user_id, client_id";
    if end(tx, sql!(leave, user_id, session_id)).await? {
        let forget = "DELETE FROM app_sign_ins WHERE user_id = $1 AND session_id IS NULL \
             AND sid NOT IN (SELECT sid FROM sessions WHERE user_id = $1 AND sid IS NOT NULL)";
        sql!(forget, user_id).run(tx).await?;
    }
    Ok(())
}

pub(crate) async fn end_at_app(tx: &Tx, user_id: &str, client_id: &str) -> Result<()> {
    end(tx, matching("user_id = $1 AND client_id = $2").bind(user_id).bind(client_id)).await.map(drop)
}

/// All but those of the browser whose session is `keep`.
pub(crate) async fn end_all(tx: &Tx, user_id: &str, keep: Option<&str>) -> Result<()> {
    let others = matching("user_id = $1 AND (session_id IS NULL OR session_id <> $2)");
    end(tx, others.bind(user_id).bind(keep.unwrap_or_default())).await.map(drop)
}

/// Ends a batch of all accounts' sign-ins that were last used by `time`. Says whether there were any.
pub(crate) async fn end_some_of_everyones(tx: &Tx, time: Timestamp) -> Result<bool> {
    end(tx, matching("sid IN (SELECT sid FROM app_sign_ins WHERE used_at <= $1 LIMIT 100)").bind(&time)).await
}

fn matching(condition: &str) -> Sql {
    sql!(format!("DELETE FROM app_sign_ins WHERE {condition} RETURNING sid, user_id, client_id"))
}

async fn end(tx: &Tx, removal: Sql) -> Result<bool> {
    let ended: Vec<(String, String, String)> = removal.all(tx).await?;
    for (sid, user_id, client_id) in &ended {
        let tell = "INSERT INTO app_logouts (sid, user_id, client_id) \
             SELECT $1, $2, id FROM clients WHERE id = $3 AND backchannel_logout_uri IS NOT NULL ON CONFLICT DO NOTHING";
        let tokens = sql!("DELETE FROM sessions WHERE user_id = $1 AND sid = $2 AND sliding = 0", user_id, sid);
        tx.run_together(vec![tokens], sql!(tell, sid, user_id, client_id)).await?;
    }
    Ok(!ended.is_empty())
}
