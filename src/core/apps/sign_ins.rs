//! Which browser has signed in to which app. The app knows each such sign-in by its `sid`.
//!
//! Ending one queues the back-channel logout, and ends the tokens that were not meant to outlast it.

use crate::core::{App, Result};
use crate::ground::clock::Timestamp;
use crate::ground::db::{On, Sql, Tx, sql};
use crate::ground::secret::new_id;

/// For one player and app. The oldest is signed out, never just forgotten, or a ban could miss it.
const MOST: i64 = 50;

/// The `sid`, which is the same for as long as the browser stays signed in. Call it with the account locked.
pub(crate) async fn note(app: &App, tx: &Tx, user_id: &str, client_id: &str, session_id: &str) -> Result<String> {
    let known = "SELECT sid FROM app_sign_ins WHERE user_id = $1 AND client_id = $2 AND session_id = $3";
    let known: Option<String> = sql!(known, user_id, client_id, session_id).value(tx).await?;
    let (is_new, sid) = (known.is_none(), known.unwrap_or_else(new_id));
    let upsert = "INSERT INTO app_sign_ins (sid, user_id, client_id, session_id, expires_at) \
         VALUES ($1, $2, $3, $4, $5) ON CONFLICT (sid) DO UPDATE SET expires_at = $5";
    sql!(upsert, sid, user_id, client_id, session_id, app.now() + app.config.lifetimes.remembered_max).run(tx).await?;
    if is_new {
        let surplus = format!(
            "user_id = $1 AND client_id = $2 AND sid NOT IN (SELECT sid FROM app_sign_ins \
             WHERE user_id = $1 AND client_id = $2 ORDER BY expires_at DESC, sid DESC LIMIT {MOST})"
        );
        end(tx, matching(&surplus).bind(user_id).bind(client_id)).await?;
    }
    Ok(sid)
}

/// The browser's session that a sign-in belongs to, while the sign-in lasts.
pub(crate) async fn session_of(on: impl Into<On<'_>>, sid: &str) -> Result<Option<String>> {
    Ok(sql!("SELECT session_id FROM app_sign_ins WHERE sid = $1", sid).value(on).await?)
}

/// A player who signs in again gets a new session, and stays signed in to the apps.
pub(crate) async fn carry_over(tx: &Tx, user_id: &str, from: &str, to: &str) -> Result<()> {
    let update = "UPDATE app_sign_ins SET session_id = $3 WHERE user_id = $1 AND session_id = $2";
    sql!(update, user_id, from, to).run(tx).await?;
    Ok(())
}

pub(crate) async fn end_one(tx: &Tx, sid: &str) -> Result<()> {
    end(tx, matching("sid = $1").bind(sid)).await.map(drop)
}

pub(crate) async fn end_of_session(tx: &Tx, user_id: &str, session_id: &str) -> Result<()> {
    end(tx, matching("user_id = $1 AND session_id = $2").bind(user_id).bind(session_id)).await.map(drop)
}

pub(crate) async fn end_at_app(tx: &Tx, user_id: &str, client_id: &str) -> Result<()> {
    end(tx, matching("user_id = $1 AND client_id = $2").bind(user_id).bind(client_id)).await.map(drop)
}

pub(crate) async fn end_all(tx: &Tx, user_id: &str) -> Result<()> {
    end(tx, matching("user_id = $1").bind(user_id)).await.map(drop)
}

/// Ends a batch of all accounts' sign-ins that were last used by `time`. Says whether there were any.
pub(crate) async fn end_some_of_everyones(app: &App, tx: &Tx, time: Timestamp) -> Result<bool> {
    let batch = matching("sid IN (SELECT sid FROM app_sign_ins WHERE expires_at <= $1 LIMIT 100)");
    end(tx, batch.bind(&(time + app.config.lifetimes.remembered_max))).await
}

fn matching(condition: &str) -> Sql {
    sql!(format!("DELETE FROM app_sign_ins WHERE {condition} RETURNING sid, user_id, client_id"))
}

async fn end(tx: &Tx, matching: Sql) -> Result<bool> {
    let ended: Vec<(String, String, String)> = matching.all(tx).await?;
    for (sid, user_id, client_id) in &ended {
        let tell = "INSERT INTO app_logouts (sid, user_id, client_id) \
             SELECT $1, $2, id FROM clients WHERE id = $3 AND backchannel_logout_uri IS NOT NULL";
        let tokens = sql!("DELETE FROM sessions WHERE user_id = $1 AND sid = $2 AND sliding = 0", user_id, sid);
        tx.run_together(vec![tokens], sql!(tell, sid, user_id, client_id)).await?;
    }
    Ok(!ended.is_empty())
}
