//! Records when sessions were last used, off the request's path and at most every few minutes each.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use tokio::sync::Notify;
use tokio::time::sleep;

use super::row::{Session, sliding_expiry};
use crate::core::Result;
use crate::ground::clock::Timestamp;
use crate::ground::config::Lifetimes;
use crate::ground::db::{Db, sql};

/// Of an account's last use, by which active players are counted.
const ACCOUNT_RESOLUTION_MILLIS: i64 = 3_600_000;
/// A minute's uses of a million active sessions. Past it a use is dropped, and the session's next request notes it.
const MOST_WAITING: usize = 200_000;
/// A use that is noted this soon after one that was being written needs no write of its own.
const SAME_USE: Duration = Duration::from_mins(1);
const BATCH: usize = 250;
/// Each write empties the page cache of every SQLite reader, so uses are gathered for this long.
const PAUSE: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(crate) struct Touches {
    /// By the session's number.
    waiting: Mutex<HashMap<i64, Use>>,
    noted: Notify,
}

#[derive(Clone, Copy)]
struct Use {
    at: Timestamp,
    /// If the session slides.
    expires_at: Timestamp,
    is_first_this_hour: bool,
}

impl Touches {
    pub(crate) fn note(&self, lifetimes: &Lifetimes, session: &Session, now: Timestamp) {
        if !session.is_use_due(lifetimes, now) {
            return;
        }
        let mut waiting = self.waiting();
        // A session near its end may not have a next request.
        if waiting.len() < MOST_WAITING || (session.ends_soon(now) && waiting.len() < MOST_WAITING + MOST_WAITING / 10)
        {
            let expires_at = sliding_expiry(lifetimes, session.created_at, now);
            waiting.insert(
                session.number,
                Use { at: now, expires_at, is_first_this_hour: is_first_this_hour(session, now) },
            );
            self.noted.notify_one();
        }
    }

    /// For a use that is in the session's row already, so that only the account's may be left to write.
    pub(crate) fn note_written(&self, lifetimes: &Lifetimes, session: &Session, now: Timestamp) {
        if is_first_this_hour(session, now) {
            self.note(lifetimes, session, now);
        }
    }

    /// Runs for as long as the server does.
    pub(crate) async fn write_forever(&self, db: &Db) {
        loop {
            self.noted.notified().await;
            if let Err(error) = self.write(db).await {
                tracing::warn!(%error, "cannot record when sessions were last used; it will be tried again");
                while self.write(db).await.is_err() {
                    sleep(PAUSE).await;
                }
            }
            sleep(PAUSE).await;
        }
    }

    /// A use waits until it has been written, so a failure or a stop halfway loses none.
    pub(crate) async fn write(&self, db: &Db) -> Result<()> {
        let mut uses: Vec<_> = self.waiting().iter().map(|(number, used)| (*number, *used)).collect();
        // In the table's order, so that neighbours share a page.
        uses.sort_unstable_by_key(|(number, _)| *number);
        for batch in uses.chunks(BATCH) {
            let started = Instant::now();
            write_batch(db, batch).await?;
            self.forget(batch);
            db.let_others_write(started).await;
        }
        self.waiting().shrink_to(BATCH);
        Ok(())
    }

    fn forget(&self, written: &[(i64, Use)]) {
        let mut waiting = self.waiting();
        for (number, used) in written {
            if waiting.get(number).is_some_and(|latest| latest.at.since(used.at) < SAME_USE) {
                waiting.remove(number);
            }
        }
    }

    fn waiting(&self) -> MutexGuard<'_, HashMap<i64, Use>> {
        self.waiting.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Each session's hours start at a moment of its own, so that they do not all turn at once.
fn is_first_this_hour(session: &Session, now: Timestamp) -> bool {
    let hour = |time: Timestamp| (time.millis() - session.created_at.millis()) / ACCOUNT_RESOLUTION_MILLIS;
    hour(now) != hour(session.last_seen_at)
}

async fn write_batch(db: &Db, batch: &[(i64, Use)]) -> Result<()> {
    // On PostgreSQL a row that is being changed is skipped: waiting for it could deadlock.
    let free = |row| if db.is_postgres() { format!("FOR NO KEY UPDATE OF {row} SKIP LOCKED") } else { String::new() };
    let mut updates = vec![sql!(format!(
        "{} UPDATE sessions SET last_seen_at = used.used_at, \
         expires_at = CASE WHEN sliding = 1 THEN used.ends_at ELSE expires_at END \
         FROM (SELECT uses.* FROM uses JOIN sessions s ON s.number = uses.number WHERE s.last_seen_at < used_at {}) AS used \
         WHERE sessions.number = used.number",
        as_table(batch.iter()),
        free("s")
    ))];
    let mut hourly = batch.iter().filter(|(_, used)| used.is_first_this_hour).peekable();
    if hourly.peek().is_some() {
        updates.push(sql!(format!(
            "{} UPDATE users SET last_used_at = used.used_at \
             FROM (SELECT u.id, used_at FROM uses JOIN sessions s ON s.number = uses.number \
             JOIN users u ON u.id = s.user_id WHERE COALESCE(u.last_used_at, 0) < used_at {}) AS used \
             WHERE users.id = used.id",
            as_table(hourly),
            free("u")
        )));
    }
    let tx = db.begin().await?;
    for update in updates {
        tx.at_commit(update);
    }
    Ok(tx.commit().await?)
}

fn as_table<'a>(uses: impl Iterator<Item = &'a (i64, Use)>) -> String {
    let rows = uses.map(|(number, used)| format!("({number}, {}, {})", used.at.millis(), used.expires_at.millis()));
    format!("WITH uses (number, used_at, ends_at) AS (VALUES {})", rows.collect::<Vec<_>>().join(", "))
}
