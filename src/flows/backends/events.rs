//! Following the feed with a cursor.

use std::time::{Duration, Instant};

use serde::Serialize;
use tokio::time::sleep;
use utoipa::ToSchema;

use crate::core::events::feed::{self, Event};
use crate::core::{App, FieldErrors, Refusal, Result};
use crate::ground::clock::Timestamp;

const USUAL_LIMIT: u16 = 100;
const LARGEST_LIMIT: u16 = 1000;
const LONGEST_WAIT: Duration = Duration::from_secs(30);
/// Other nodes and commands send no signal, so a request that waits looks this often. Between looks it holds nothing.
const LOOK: Duration = Duration::from_millis(100);

#[derive(Serialize, ToSchema)]
#[schema(as = FeedPage)]
pub(crate) struct Page {
    /// Oldest first.
    events: Vec<Event>,
    /// For the next request's `after`. It is there also when `events` is empty.
    next_cursor: String,
}

impl Page {
    pub(crate) fn is_empty(&self) -> bool {
        self.events.is_empty()
    }
}

/// `after` is a cursor, or `now`. Without it the feed starts at the oldest event that is kept.
pub(crate) async fn read(app: &App, after: Option<&str>, limit: Option<u16>) -> Result<Page> {
    let limit = limit.unwrap_or(USUAL_LIMIT);
    let after = after.filter(|after| *after != "0");
    let mut errors = FieldErrors::default();
    if !(1..=LARGEST_LIMIT).contains(&limit) {
        errors.add("limit", format!("Give a number from 1 to {LARGEST_LIMIT}."));
    }
    if after.is_some_and(|after| after != "now" && feed::number_in(after).is_none()) {
        errors.add("after", "Give a next_cursor, an event's id, or now.");
    }
    errors.into_result()?;

    let last = feed::last(app).await?;
    let number = after.map_or(0, |after| feed::number_in(after).unwrap_or(last));
    let mut events = feed::from(app, number, i64::from(limit) + 1).await?;
    // Read after the events, since the sweep says what it will remove before it does.
    let removed = feed::removed_up_to(&app.db).await?;
    let at_cursor = events.first().filter(|event| event.number == number).map(|event| event.id.clone());
    let cursor = match after.filter(|after| *after != "now") {
        Some(cursor) if number == removed || (number > removed && at_cursor.as_deref() == Some(cursor)) => {
            cursor.into()
        }
        Some(_) => return Err(Refusal::CursorExpired.into()),
        None => at_cursor.unwrap_or_else(|| feed::id_of(removed, Timestamp::default())),
    };
    events.retain(|event| event.number > number);
    if after.is_none() && events.first().is_some_and(|oldest| oldest.number <= removed) {
        // The sweep has not got to these yet, and may leave gaps among them.
        events = feed::from(app, removed + 1, limit.into()).await?;
    }
    events.truncate(limit.into());
    Ok(Page { next_cursor: events.last().map_or(cursor, |event| event.id.clone()), events })
}

/// Waits up to `seconds` for an event after an empty page. Gives the cursor to read from, if one has come.
pub(crate) async fn wait_after<'a>(app: &App, empty: &'a Page, seconds: u32) -> Result<Option<&'a str>> {
    let (started, patience) = (Instant::now(), Duration::from_secs(seconds.into()).min(LONGEST_WAIT));
    let seen = feed::number_in(&empty.next_cursor).unwrap_or(0);
    while started.elapsed() < patience && !app.is_stopping() {
        sleep(LOOK).await;
        if feed::last_within(app, LOOK).await? > seen {
            return Ok(Some(&empty.next_cursor));
        }
    }
    Ok(None)
}
