//! Works through what is owed to other servers. Each is served by itself, so a slow one delays no other.

use std::collections::HashSet;
use std::time::Duration;

use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use tokio::time::sleep;

use super::{App, Error, Refusal, Result};

pub(crate) const LOOK: Duration = Duration::from_millis(250);
/// While there is nobody to serve, and after a round in which nothing arrived.
pub(crate) const REST: Duration = Duration::from_secs(1);

/// Runs until the node stops, and then ends its rounds.
///
/// `with_work` gives the ids of those who are owed something, or `None` while there is nobody who could be.
/// `round` serves one of them for a while, and says whether there may be more to do.
pub(crate) async fn serve_each(
    app: &App,
    what: &str,
    with_work: impl AsyncFn(&App) -> Result<Option<Vec<(String,)>>>,
    round: impl AsyncFn(&App, &str) -> Result<bool>,
) {
    let serve = async |id: String| {
        while !app.is_stopping() {
            match round(app, &id).await {
                Ok(true) => {}
                Ok(false) | Err(Error::Refused(Refusal::NotFound)) => break,
                Err(error) => {
                    tracing::warn!(id, %error, "cannot work through {what}; they are kept");
                    break;
                }
            }
        }
        id
    };
    let look_after = async |pause| {
        sleep(pause).await;
        if app.is_stopping() { Ok(None) } else { with_work(app).await }
    };
    let (mut serving, mut served) = (FuturesUnordered::new(), HashSet::new());
    let (mut pause, mut failing) = (Duration::ZERO, false);
    while !app.is_stopping() {
        // Beside the rounds, never in their place: one of them may hold what this waits for.
        let mut look = Box::pin(look_after(pause));
        let found = loop {
            tokio::select! {
                found = &mut look => break found,
                Some(id) = serving.next() => drop(served.remove::<String>(&id)),
            }
        };
        if let (Err(error), false) = (&found, failing) {
            tracing::warn!(%error, "cannot look for {what}; they are kept and tried again");
        }
        failing = found.is_err();
        let found = found.ok().flatten();
        pause = if found.is_some() { LOOK } else { REST };
        for (id,) in found.into_iter().flatten().filter(|(id,)| served.insert(id.clone())) {
            serving.push(serve(id));
        }
    }
    while serving.next().await.is_some() {}
}
