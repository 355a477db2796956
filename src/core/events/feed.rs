//! The events in their one order.
//!
//! On PostgreSQL, transactions commit out of the order in which they wrote. So an event gets its number only once it
//! has been committed, from whoever next reads the feed, and under a lock that no player's request takes.

use std::time::{Duration, Instant};

use serde::Serialize;
use serde_json::{Map, Value};
use utoipa::ToSchema;

use crate::core::{App, Result};
use crate::ground::clock::Timestamp;
use crate::ground::db::{FromRow, On, Row, Sql, facts, sql};

/// The fact that holds the number up to which events are no longer kept.
const REMOVED: &str = "events_removed";
/// The last number that was given out, whether or not its event is still kept.
pub(super) const LAST: &str = "(SELECT COALESCE(MAX(number), 0) FROM (SELECT MAX(number) AS number FROM events \
     UNION ALL SELECT CAST(value AS BIGINT) FROM facts WHERE name = 'events_removed') AS numbers)";
const NUMBERED_AT_ONCE: i64 = 2000;

#[derive(Serialize, ToSchema)]
#[schema(as = FeedEvent)]
pub(crate) struct Event {
    /// It also works as a cursor.
    pub(crate) id: String,
    #[serde(rename = "type")]
    #[schema(example = "user.banned")]
    pub(crate) kind: String,
    pub(crate) timestamp: Timestamp,
    /// `user_id`, and what the type adds.
    #[schema(value_type = Object)]
    pub(crate) data: Map<String, Value>,
    #[serde(skip)]
    pub(crate) number: i64,
}

impl Event {
    /// From `events e`.
    pub(crate) const COLUMNS: &str = "e.number, e.kind, e.user_id, e.details, e.created_at";
}

impl FromRow for Event {
    fn from_row(row: &Row) -> anyhow::Result<Self> {
        let (number, timestamp) = (row.named("number")?, row.named("created_at")?);
        let mut data: Map<_, _> =
            serde_json::from_str(row.named::<Option<String>>("details")?.as_deref().unwrap_or("{}"))?;
        data.insert("user_id".into(), row.named::<Option<String>>("user_id")?.into());
        Ok(Self { id: id_of(number, timestamp), kind: row.named("kind")?, timestamp, data, number })
    }
}

/// The time is part of it, since a database that was restored from a backup gives out some numbers again.
pub(crate) fn id_of(number: i64, time: Timestamp) -> String {
    format!("evt_{number}_{}", time.millis())
}

pub(crate) fn number_in(id: &str) -> Option<i64> {
    let (number, time) = id.strip_prefix("evt_")?.split_once('_')?;
    time.parse::<u64>().ok().and(number.parse().ok()).filter(|number| *number >= 0)
}

/// Oldest first, starting with the event of this number.
pub(crate) async fn from(app: &App, number: i64, count: i64) -> Result<Vec<Event>> {
    let query = format!("SELECT {} FROM events e WHERE number >= $1 ORDER BY number LIMIT $2", Event::COLUMNS);
    Ok(sql!(query, number, count).all(&app.db).await?)
}

/// The number of the newest event. Every change that was committed before this call has one by then.
pub(crate) async fn last(app: &App) -> Result<i64> {
    let state = format!("SELECT {LAST}, (SELECT MAX(serial) FROM unnumbered_events WHERE serial <= $1)");
    // Later ones are not waited for, or a steady stream of them would never let this end.
    let mut up_to = i64::MAX;
    loop {
        match sql!(state.clone(), up_to).first::<(i64, Option<i64>)>(&app.db).await?.unwrap_or_default() {
            (last, None) => return Ok(last),
            (_, Some(serial)) => up_to = serial,
        }
        let tx = app.db.begin().await?;
        tx.lock("events").await?;
        tx.at_commit(numbering(NUMBERED_AT_ONCE));
        tx.commit().await?;
    }
}

/// `last`, as of `age` ago at most. However many wait for news on this node, they share one look.
pub(crate) async fn last_within(app: &App, age: Duration) -> Result<i64> {
    let mut seen = app.last_event.lock().await;
    if let Some((_, number)) = seen.filter(|(at, _)| at.elapsed() < age) {
        return Ok(number);
    }
    let number = last(app).await?;
    *seen = Some((Instant::now(), number));
    Ok(number)
}

/// For PostgreSQL. An account's changes wait for each other, so their serials are in their order.
pub(crate) fn numbering(count: i64) -> Sql {
    let moving = format!(
        "WITH moved AS (DELETE FROM unnumbered_events \
         WHERE serial IN (SELECT serial FROM unnumbered_events ORDER BY serial LIMIT $1) RETURNING *) \
         INSERT INTO events (number, kind, user_id, details, created_at) \
         SELECT {LAST} + ROW_NUMBER() OVER (ORDER BY serial), kind, user_id, details, created_at FROM moved"
    );
    sql!(moving, count)
}

pub(crate) async fn removed_up_to(on: impl Into<On<'_>>) -> Result<i64> {
    Ok(facts::get(on, REMOVED).await?.and_then(|number| number.parse().ok()).unwrap_or(0))
}

/// Declares the events from before `cutoff` gone, and gives the number up to which their rows may be removed.
pub(crate) async fn expire(app: &App, cutoff: Timestamp) -> Result<i64> {
    let last = last(app).await?;
    let first_kept = sql!("SELECT number FROM events WHERE created_at > $1 ORDER BY number LIMIT 1", cutoff);
    let up_to = first_kept.long().value::<i64>(&app.db).await?.map_or(last, |number| number - 1);
    let tx = app.db.begin().await?;
    tx.lock(REMOVED).await?;
    if up_to > removed_up_to(&tx).await? {
        facts::set(&tx, REMOVED, &up_to.to_string()).await?;
    }
    tx.commit().await?;
    Ok(up_to)
}
