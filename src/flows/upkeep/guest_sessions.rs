//! Ends the sessions that guests have left behind: a game may sign in anew at every start.
//!
//! It is part of the sweep, so that it costs a sign-in nothing. A guest's key always gets a new session. Sessions from
//! before this rule are left to expire, so that an upgrade signs nobody out.

use std::time::{Duration, Instant};

use crate::core::sessions::FROM_BEFORE_NUMBERS;
use crate::core::{App, Result};
use crate::ground::db::sql;

/// A session that was used this recently stays, however many there are.
const IN_USE: Duration = Duration::from_hours(1);
const GUESTS_AT_ONCE: i64 = 500;
const BATCH: usize = 500;

pub(super) async fn trim(app: &App) -> Result<u64> {
    let (kept, idle_since) = (app.config.accounts.guest_sessions, app.now() - IN_USE);
    let crowded = "SELECT user_id FROM sessions WHERE user_id > $1 GROUP BY user_id HAVING COUNT(*) > $2 \
         AND EXISTS (SELECT 1 FROM users WHERE id = user_id AND guest_key_hash IS NOT NULL) ORDER BY user_id LIMIT $3";
    let ranked = format!(
        "SELECT number, last_seen_at, \
         ROW_NUMBER() OVER (PARTITION BY user_id ORDER BY last_seen_at DESC, number DESC) AS place \
         FROM sessions s WHERE user_id IN ({crowded}) AND method = 'guest' AND NOT ({FROM_BEFORE_NUMBERS})"
    );
    let surplus = format!("SELECT number FROM ({ranked}) AS ranked WHERE place > $2 AND last_seen_at < $4");
    let last_of_page = format!("SELECT MAX(user_id) FROM ({crowded}) AS crowded");
    let (mut after, mut removed) = (String::new(), 0);
    while let Some(last) = sql!(last_of_page.clone(), after, kept, GUESTS_AT_ONCE).long().value(&app.db).await? {
        let numbers = sql!(surplus.clone(), after, kept, GUESTS_AT_ONCE, idle_since).long();
        for batch in numbers.all::<(i64,)>(&app.db).await?.chunks(BATCH) {
            let started = Instant::now();
            let numbers: Vec<_> = batch.iter().map(|(number,)| number.to_string()).collect();
            let skip_locked = if app.db.is_postgres() { "FOR UPDATE SKIP LOCKED" } else { "" };
            let delete = format!(
                "DELETE FROM sessions WHERE number IN \
                 (SELECT number FROM sessions WHERE number IN ({}) AND last_seen_at < $1 {skip_locked})",
                numbers.join(", ")
            );
            removed += app.db.write(sql!(delete, idle_since)).await?;
            app.db.let_others_write(started).await;
        }
        after = last;
    }
    Ok(removed)
}
