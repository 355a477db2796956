//! What each endpoint is owed. It follows the feed like any reader, so a change writes nothing for it.

use std::time::{Duration, Instant};

use super::post::Endpoint;
use crate::core::events::feed::Event;
use crate::core::posting::{Failure, LONGEST_PAUSE, Wish, backoff};
use crate::core::{App, Result};
use crate::ground::db::{Sql, from_row, placeholders, sql};

/// While a node holds an endpoint, no other sends to it. If that node dies, the endpoint is free again after this.
pub(super) const LEASE: Duration = Duration::from_secs(15);
/// As `paused_until`.
pub(super) const SWITCHED_OFF: i64 = i64::MAX;
const NEW_AT_ONCE: usize = 48;
/// Fewer, so that a heap of failures holds up no fresh event.
const RETRIES_AT_ONCE: i64 = 16;
const SIFTED_AT_ONCE: i64 = 10_000;
const CHANGED_AT_ONCE: u64 = 500;

/// `$1` is now, and `$2` the number of the newest event.
const HAS_WORK: &str = "leased_until <= $1 AND paused_until <= $1 AND (reached < $2 OR EXISTS (SELECT 1 FROM deliveries \
     WHERE webhook_id = webhooks.id AND error IS NOT NULL AND next_attempt_at <= $1))";

pub(super) struct Due {
    pub(super) event: Event,
    /// Before this one.
    attempts: i64,
}

from_row!(Due { attempts } with event);

/// `None` for one that was not tried.
pub(super) type Outcome = (Due, Option<Result<(), Failure>>);

pub(super) async fn is_in_use(app: &App) -> Result<bool> {
    Ok(sql!("SELECT 1 FROM webhooks LIMIT 1").exists(&app.db).await?)
}

pub(super) async fn with_work(app: &App, last: i64) -> Result<Vec<(String,)>> {
    Ok(sql!(format!("SELECT id FROM webhooks WHERE {HAS_WORK}"), app.now(), last).all(&app.db).await?)
}

/// Says whether the endpoint has work, and is now this lease's.
pub(super) async fn claim(app: &App, id: &str, lease: &str, last: i64) -> Result<bool> {
    let claim = format!("UPDATE webhooks SET lease = $4, leased_until = $5 WHERE id = $3 AND {HAS_WORK}");
    Ok(app.db.write(sql!(claim, app.now(), last, id, lease, app.now() + LEASE)).await? == 1)
}

/// Says whether the lease still holds.
pub(super) async fn renew(app: &App, lease: &str) -> Result<bool> {
    Ok(app.db.write(sql!("UPDATE webhooks SET leased_until = $2 WHERE lease = $1", lease, app.now() + LEASE)).await?
        == 1)
}

/// The next round's deliveries, oldest first, and the number that the endpoint has reached if all are tried.
pub(super) async fn next(app: &App, endpoint: &Endpoint, last: i64) -> Result<(Vec<Due>, i64)> {
    let (columns, kinds) = (Event::COLUMNS, &endpoint.kinds);
    let retries = format!(
        "SELECT {columns}, attempts FROM deliveries JOIN events e ON e.number = event_number \
         WHERE webhook_id = $1 AND error IS NOT NULL AND next_attempt_at <= $2 ORDER BY next_attempt_at LIMIT $3"
    );
    let mut due: Vec<Due> = sql!(retries, endpoint.id, app.now(), RETRIES_AT_ONCE).all(&app.db).await?;
    let up_to = last.min(endpoint.reached + SIFTED_AT_ONCE).max(endpoint.reached);
    let wanted = if kinds.is_empty() { String::new() } else { format!("AND kind IN {}", placeholders(3, kinds.len())) };
    let fresh = format!(
        "SELECT {columns}, 0 AS attempts FROM events e WHERE number > $1 AND number <= $2 {wanted} \
         AND NOT EXISTS (SELECT 1 FROM deliveries WHERE event_number = number AND webhook_id = $3) \
         ORDER BY number LIMIT {NEW_AT_ONCE}"
    );
    let fresh: Vec<Due> =
        kinds.iter().fold(sql!(fresh, endpoint.reached, up_to, endpoint.id), Sql::bind).all(&app.db).await?;
    let reached = fresh.get(NEW_AT_ONCE - 1).map_or(up_to, |due| due.event.number);
    due.extend(fresh);
    due.sort_by_key(|due| due.event.number);
    Ok((due, reached))
}

/// Notes a round and gives up the lease, unless that was lost. Until then, a crash only means that it is sent again.
pub(super) async fn settle(app: &App, id: &str, lease: &str, reached: i64, outcomes: &[Outcome]) -> Result<()> {
    let now = app.now();
    let failures = || outcomes.iter().filter_map(|(_, outcome)| outcome.as_ref()?.as_ref().err());
    let paused_until = failures().filter_map(|failure| failure.wish).max().map_or(0, |wish| match wish {
        Wish::Pause(length) => (now + length).millis(),
        Wish::NoMore => SWITCHED_OFF,
    });
    // A new event that was not tried comes first in the next round, so that none overtakes it.
    let untried = outcomes.iter().filter(|(due, outcome)| outcome.is_none() && due.attempts == 0);
    let reached = untried.map(|(due, _)| due.event.number - 1).fold(reached, i64::min);
    let tx = app.db.begin().await?;
    let release =
        "UPDATE webhooks SET lease = NULL, leased_until = 0, reached = $2, paused_until = $3 WHERE lease = $1";
    if sql!(release, lease, reached, paused_until).run(&tx).await? == 0 {
        return Ok(());
    }
    if let Some(failure) = failures().next_back() {
        tx.at_commit(note_error(app, id, &failure.cause));
    }
    for (Due { event, attempts }, outcome) in outcomes {
        let (attempts, error, next_attempt_at) = match outcome {
            Some(Ok(())) => (attempts + 1, None, None),
            Some(Err(failure)) => {
                let is_worth_more = now < event.timestamp + app.config.webhooks.patience;
                (attempts + 1, Some(failure.cause.as_str()), is_worth_more.then(|| now + backoff(attempts + 1)))
            }
            None => continue,
        };
        // The event may have been swept meanwhile.
        let upsert = "INSERT INTO deliveries (event_number, webhook_id, attempts, error, tried_at, next_attempt_at) \
             SELECT number, $2, $3, $4, $5, $6 FROM events WHERE number = $1 ON CONFLICT (event_number, webhook_id) \
             DO UPDATE SET attempts = $3, error = $4, tried_at = $5, next_attempt_at = $6";
        tx.at_commit(sql!(upsert, event.number, id, attempts, error, now, next_attempt_at));
    }
    Ok(tx.commit().await?)
}

pub(super) fn note_error(app: &App, id: &str, cause: &str) -> Sql {
    sql!("UPDATE webhooks SET last_error = $2, last_error_at = $3 WHERE id = $1", id, cause, app.now())
}

pub(super) fn resume(id: &str) -> Sql {
    sql!("UPDATE webhooks SET paused_until = 0 WHERE id = $1", id)
}

/// Ends the round that is under way, and lets none begin for a while.
pub(super) async fn hold_back(app: &App, id: &str) -> Result<u64> {
    Ok(app
        .db
        .write(sql!("UPDATE webhooks SET paused_until = $2, lease = NULL WHERE id = $1", id, app.now() + LONGEST_PAUSE))
        .await?)
}

pub(super) async fn make_due(app: &App, id: &str, event_number: i64) -> Result<u64> {
    let update = "UPDATE deliveries SET next_attempt_at = $3, error = COALESCE(error, 'To be sent again.') \
         WHERE webhook_id = $1 AND event_number = $2";
    Ok(app.db.write(sql!(update, id, event_number, app.now())).await?)
}

pub(super) async fn make_failed_due(app: &App, id: &str) -> Result<u64> {
    // `tried_at` keeps out those that fail again meanwhile.
    let waiting = "error IS NOT NULL AND (next_attempt_at IS NULL OR next_attempt_at > $2) AND tried_at <= $2";
    in_batches(app, "UPDATE deliveries SET next_attempt_at = $2", id, waiting).await
}

pub(super) async fn forget_deliveries(app: &App, id: &str) -> Result<u64> {
    in_batches(app, "DELETE FROM deliveries", id, "$2 > 0").await
}

/// A dead endpoint may have a million. `$2` is now.
async fn in_batches(app: &App, change: &str, id: &str, condition: &str) -> Result<u64> {
    let batch = format!(
        "{change} WHERE webhook_id = $1 AND event_number IN \
         (SELECT event_number FROM deliveries WHERE webhook_id = $1 AND {condition} LIMIT {CHANGED_AT_ONCE})"
    );
    let (now, mut total) = (app.now(), 0);
    loop {
        let started = Instant::now();
        let changed = app.db.write(sql!(batch.clone(), id, now)).await?;
        total += changed;
        if changed < CHANGED_AT_ONCE {
            return Ok(total);
        }
        app.db.let_others_write(started).await;
    }
}
