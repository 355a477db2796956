//! Records when sessions were last used, off the request's path and at most every few minutes each.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use tokio::sync::Notify;

use super::row::{Session, sliding_expiry};
use crate::core::Result;
use crate::ground::clock::Timestamp;
use crate::ground::config::Lifetimes;
use crate::ground::db::{Db, sql};

const RESOLUTION: Duration = Duration::from_mins(5);
/// Past this many, a use is dropped; the session's next request notes it again.
const MOST_WAITING: usize = 500;
/// Each write empties the page cache of every SQLite reader, so uses are gathered for at least this long.
const PAUSE: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(crate) struct Touches {
    /// By session id: when it was used, and its expiry if that slides.
    waiting: Mutex<HashMap<String, (Timestamp, Timestamp)>>,
    noted: Notify,
}

impl Touches {
    pub(crate) fn note(&self, lifetimes: &Lifetimes, session: &Session, now: Timestamp) {
        if now.since(session.last_seen_at) < RESOLUTION.min(lifetimes.remembered_idle / 10) {
            return;
        }
        let mut waiting = self.waiting();
        // A session near its end may not have a next request.
        if waiting.len() < MOST_WAITING
            || (session.expires_at.since(now) < RESOLUTION && waiting.len() < MOST_WAITING * 10)
        {
            waiting.insert(session.id.clone(), (now, sliding_expiry(lifetimes, session.created_at, now)));
            self.noted.notify_one();
        }
    }

    /// Runs for as long as the server does.
    pub(crate) async fn write_forever(&self, db: &Db) {
        loop {
            self.noted.notified().await;
            let started = Instant::now();
            if let Err(error) = self.write(db).await {
                tracing::warn!(%error, "cannot record when sessions were last used");
            }
            // Under load this keeps the writer free nine tenths of the time.
            tokio::time::sleep((started.elapsed() * 9).clamp(PAUSE, PAUSE * 2)).await;
        }
    }

    async fn write(&self, db: &Db) -> Result<()> {
        let waiting: Vec<_> = self.waiting().drain().collect();
        // On PostgreSQL a row that is being ended is skipped: waiting for it could deadlock.
        let skip_locked = if db.is_postgres() { "FOR NO KEY UPDATE SKIP LOCKED" } else { "" };
        let update = format!(
            "UPDATE sessions SET last_seen_at = $2, expires_at = CASE WHEN sliding = 1 THEN $3 ELSE expires_at END \
             WHERE id = (SELECT id FROM sessions WHERE id = $1 AND last_seen_at < $2 {skip_locked})"
        );
        for uses in waiting.chunks(MOST_WAITING) {
            let tx = db.begin().await?;
            for (id, (used_at, expires_at)) in uses {
                tx.at_commit(sql!(update.clone(), id, used_at, expires_at));
            }
            tx.commit().await?;
        }
        Ok(())
    }

    fn waiting(&self) -> MutexGuard<'_, HashMap<String, (Timestamp, Timestamp)>> {
        self.waiting.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
