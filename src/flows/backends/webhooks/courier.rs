//! Delivers events in the background.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::time::Instant;

use futures_util::{StreamExt, stream};
use tokio::time::sleep;

use super::post::Endpoint;
use super::queue::{self, Due, Outcome};
use crate::core::events::feed;
use crate::core::rounds::{self, LOOK, REST};
use crate::core::{App, Result};
use crate::ground::secret::new_id;

const CONNECTIONS: usize = 8;

/// Delivers until the node stops, and then ends its rounds.
pub(crate) async fn run(app: &App) {
    rounds::serve_each(app, "webhook deliveries", with_work, round).await;
}

/// `None` while there is no webhook at all.
async fn with_work(app: &App) -> Result<Option<Vec<(String,)>>> {
    if !queue::is_in_use(app).await? {
        return Ok(None);
    }
    queue::with_work(app, feed::last_within(app, LOOK).await?).await.map(Some)
}

/// Says whether there may be more to do.
async fn round(app: &App, id: &str) -> Result<bool> {
    let (lease, last) = (new_id(), feed::last_within(app, LOOK).await?);
    if !queue::claim(app, id, &lease, last).await? {
        return Ok(false);
    }
    let endpoint = Endpoint::named(app, id).await?;
    let (due, reached) = queue::next(app, &endpoint, last).await?;
    let outcomes = tokio::select! {
        outcomes = send(app, &endpoint, due) => outcomes,
        () = keep_lease(app, &lease) => return Ok(false),
    };
    queue::settle(app, id, &lease, reached, &outcomes).await?;
    let tried = || outcomes.iter().filter_map(|(_, outcome)| outcome.as_ref());
    if let Some(Err(failure)) = tried().find(|outcome| outcome.is_err()) {
        let failed = tried().filter(|outcome| outcome.is_err()).count();
        tracing::warn!(webhook = id, failed, cause = failure.cause, "cannot deliver events to a webhook");
        if !tried().any(Result::is_ok) && !app.is_stopping() {
            sleep(REST).await;
        }
    }
    Ok(reached < last || !outcomes.is_empty())
}

/// Ends when the lease is lost, or might be before the database is heard from again.
async fn keep_lease(app: &App, lease: &str) {
    let mut renewed = Instant::now();
    loop {
        sleep(queue::LEASE / 5).await;
        let (asked, left) = (Instant::now(), queue::LEASE.saturating_sub(renewed.elapsed()));
        match tokio::time::timeout(left, queue::renew(app, lease)).await {
            Ok(Ok(true)) => renewed = asked,
            Ok(Err(_)) if renewed.elapsed() < queue::LEASE / 5 * 4 => {}
            _ => return,
        }
    }
}

/// Several players' events go at once, and each player's in their order.
async fn send(app: &App, endpoint: &Endpoint, due: Vec<Due>) -> Vec<Outcome> {
    let mut by_player = BTreeMap::<_, Vec<Due>>::new();
    for due in due {
        by_player.entry(due.event.data["user_id"].to_string()).or_default().push(due);
    }
    // Oldest first, or a round that ends early could leave the same player waiting each time.
    let mut players: Vec<_> = by_player.into_values().collect();
    players.sort_by_key(|events| events[0].event.number);
    let (started, is_unwelcome) = (Instant::now(), &Cell::new(false));
    let in_order = async |events: Vec<Due>| {
        let mut outcomes = Vec::new();
        for due in events {
            // A round that drags on is noted first, so that its errors show and a crash repeats little.
            if is_unwelcome.get() || app.is_stopping() || started.elapsed() > app.config.webhooks.timeout / 3 {
                outcomes.push((due, None));
                continue;
            }
            let outcome = endpoint.post(app, &due.event.id, serde_json::json!(due.event).to_string()).await;
            is_unwelcome.set(is_unwelcome.get() || outcome.as_ref().is_err_and(|failure| failure.wish.is_some()));
            outcomes.push((due, Some(outcome)));
        }
        outcomes
    };
    stream::iter(players).map(&in_order).buffer_unordered(CONNECTIONS).concat().await
}
