//! Runs all of a worker's requests that queue for SQLite's writer as one task.
//!
//! They hand the writer from one to the next. As tasks of their own, each would wait behind every other
//! connection that is ready, with the writer in its hands: a flood would leave a hundred writes a second.

use std::cell::OnceCell;
use std::future::poll_fn;
use std::panic::AssertUnwindSafe;
use std::task::Poll;

use futures_util::future::LocalBoxFuture;
use futures_util::stream::FuturesUnordered;
use futures_util::{FutureExt, StreamExt};
use tokio::sync::{mpsc, oneshot};
use tokio::task::{spawn_local, unconstrained};
use tracing::Instrument;

use crate::ground::db;

type Job = LocalBoxFuture<'static, ()>;

#[derive(Default)]
pub(super) struct Lane {
    jobs: OnceCell<mpsc::UnboundedSender<Job>>,
}

impl Lane {
    /// Work stays in its own task until it asks for the writer, so one that is turned away never comes here.
    pub(super) async fn run<T: 'static>(&self, work: impl Future<Output = T> + 'static) -> Option<T> {
        let mut work = Box::pin(work);
        let until_it_asks = poll_fn(|context| match db::asks_for_writer(|| work.as_mut().poll(context)) {
            (Poll::Pending, true) => Poll::Ready(None),
            (progress, _) => progress.map(Some),
        });
        match until_it_asks.await {
            Some(outcome) => Some(outcome),
            None => self.take_over(work).await,
        }
    }

    /// `None` if the work panicked. Dropping this drops the work.
    async fn take_over<T: 'static>(&self, work: impl Future<Output = T> + 'static) -> Option<T> {
        let jobs = self.jobs.get_or_init(|| {
            let (jobs, arriving) = mpsc::unbounded_channel();
            // Tokio's budget would stop it in the middle of a batch.
            spawn_local(unconstrained(drive(arriving)));
            jobs
        });
        let (mut reply, answer) = oneshot::channel();
        let job = async move {
            let outcome = tokio::select! {
                biased;
                () = reply.closed() => return,
                outcome = AssertUnwindSafe(work).catch_unwind() => outcome,
            };
            reply.send(outcome.ok()).ok();
        };
        jobs.send(Box::pin(job.in_current_span())).ok()?;
        answer.await.ok()?
    }
}

async fn drive(mut arriving: mpsc::UnboundedReceiver<Job>) {
    let mut running = FuturesUnordered::new();
    poll_fn(|context| {
        while let Poll::Ready(job) = arriving.poll_recv(context) {
            let Some(job) = job else { return Poll::Ready(()) };
            running.push(job);
        }
        while let Poll::Ready(Some(())) = running.poll_next_unpin(context) {}
        Poll::Pending
    })
    .await;
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn only_work_that_writes_moves_to_the_one_task() {
        let folder = tempfile::tempdir().unwrap();
        let db = std::rc::Rc::new(db::Db::in_folder(folder.path()).await);
        let all = async move {
            let (lane, own) = (Lane::default(), tokio::task::try_id());
            let task_after = async |writes: bool| {
                let db = db.clone();
                let work = async move {
                    drop(if writes { db.begin().await.ok() } else { None });
                    tokio::task::yield_now().await;
                    tokio::task::try_id()
                };
                lane.run(work).await.unwrap()
            };
            let shared = task_after(true).await;
            assert_ne!(shared, own);
            assert_eq!((task_after(false).await, task_after(true).await), (own, shared));
        };
        tokio::task::LocalSet::new().run_until(all).await;
    }

    #[tokio::test]
    async fn work_that_panics_or_is_abandoned_takes_no_other_with_it() {
        let all = async {
            let (lane, (held, released)) = (Lane::default(), oneshot::channel::<()>());
            let mut abandoned = Box::pin(lane.take_over(async move {
                let _held = held;
                std::future::pending::<()>().await;
            }));
            assert!((&mut abandoned).now_or_never().is_none());
            assert_eq!(lane.take_over(async { panic!("it fails") }).await, None::<()>);
            drop(abandoned);
            assert_eq!(lane.take_over(async { released.await.is_err() }).await, Some(true));
        };
        tokio::task::LocalSet::new().run_until(all).await;
    }
}
