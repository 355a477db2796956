//! Holds an answer back until all that it rests on is on disk.
//!
//! On SQLite an operation sees those that share its commit. One that then ends without a commit of its own, as a
//! refusal or the second half of a double click does, would tell of a change that may yet fail.

use std::cell::RefCell;
use std::time::Duration;

use tokio::sync::oneshot::Receiver;

use super::failure::{lost, within};

pub(super) type Commit = Receiver<sqlx::Result<()>>;

tokio::task_local! {
    static SEEN: RefCell<Vec<Commit>>;
}

pub(super) fn note(commit: Commit) {
    SEEN.try_with(|seen| seen.borrow_mut().push(commit)).ok();
}

/// The work's outcome, and whether the commits that it has seen have succeeded.
pub(crate) async fn once_durable<T>(patience: Duration, work: impl Future<Output = T>) -> (T, sqlx::Result<()>) {
    let noting = async { (work.await, SEEN.with(RefCell::take)) };
    let (outcome, seen) = SEEN.scope(RefCell::default(), noting).await;
    for commit in seen {
        if let Err(error) = Box::pin(wait_for(commit, patience)).await {
            return (outcome, Err(error));
        }
    }
    (outcome, Ok(()))
}

pub(super) async fn wait_for(commit: Commit, patience: Duration) -> sqlx::Result<()> {
    within(patience, async { commit.await.map_err(|_| lost())? }).await
}
