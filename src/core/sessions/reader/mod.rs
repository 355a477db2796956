//! The session check's direct path to the database. It caches nothing.
//!
//! The lookups that wait together share one read. A lookup joins only a read that starts after it arrived,
//! so it sees every earlier revocation.

mod postgres;
mod sqlite;

use std::iter;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use tokio::sync::{mpsc, oneshot};

use self::postgres::PostgresReader;
use self::sqlite::SqliteReader;
use super::{Lookup, SignedIn};
use crate::core::{App, Error, Result, jobs};
use crate::ground::config::{Config, Database};
use crate::ground::crew::cores;

const LARGEST_BATCH: usize = 256;

type Found = Result<Option<SignedIn>>;
type Waiting = (Lookup, oneshot::Sender<Found>);
type Queue = mpsc::UnboundedSender<Waiting>;

/// The readers of a node: one for each worker, or as many as there are connections to PostgreSQL for them.
pub(crate) struct SessionReaders {
    /// A reader runs on the thread of the worker that first needed it.
    queues: Vec<Mutex<Option<Queue>>>,
    workers: AtomicUsize,
}

impl SessionReaders {
    pub(crate) fn new(config: &Config) -> Self {
        let count = match config.database {
            Database::Sqlite(_) => cores(),
            Database::Postgres(_) => config.connections.session_checks as usize,
        };
        Self { queues: (0..count).map(|_| Mutex::default()).collect(), workers: AtomicUsize::new(0) }
    }
}

/// A worker's way to its reader.
pub(crate) struct SessionReader {
    app: Arc<App>,
    readers: Arc<SessionReaders>,
    index: usize,
}

impl SessionReader {
    pub(crate) fn new(app: Arc<App>, readers: Arc<SessionReaders>) -> Self {
        Self { index: readers.workers.fetch_add(1, Ordering::Relaxed) % readers.queues.len(), app, readers }
    }

    fn ask(&self, lookup: Lookup) -> oneshot::Receiver<Found> {
        let mut queue = self.readers.queues[self.index].lock().unwrap_or_else(PoisonError::into_inner);
        // A reader ends with its worker, which in a shutdown may be before this one.
        queue.take_if(|queue| queue.is_closed());
        let queue = queue.get_or_insert_with(|| {
            let (queue, waiting) = mpsc::unbounded_channel();
            tokio::task::spawn_local(answer_forever(Arc::clone(&self.app), waiting));
            queue
        });
        let (reply, answer) = oneshot::channel();
        queue.send((lookup, reply)).ok();
        answer
    }

    /// The live session, with this use of it noted.
    pub(crate) async fn find(&self, lookup: Lookup) -> Found {
        let found = self.ask(lookup).await.map_err(|_| outage("the session reader has stopped"))??;
        let now = self.app.now();
        Ok(found
            .filter(|found| found.is_live(now))
            .inspect(|found| self.app.touches.note(&self.app.config.lifetimes, &found.session, now)))
    }
}

async fn answer_forever(app: Arc<App>, mut waiting: mpsc::UnboundedReceiver<Waiting>) {
    // No backoff: requests are waiting, and only another request can make it fail again.
    let answer = async || answer_in_batches(&app, &mut waiting).await;
    jobs::keep_running(&app.metrics, "session_reader", Duration::ZERO, answer).await;
}

async fn answer_in_batches(app: &App, waiting: &mut mpsc::UnboundedReceiver<Waiting>) {
    let (mut sqlite, mut postgres) = (SqliteReader::new(), PostgresReader::default());
    let mut batch = Vec::new();
    while postgres.rest_until(app.config.database_timeout, waiting.recv_many(&mut batch, LARGEST_BATCH)).await > 0 {
        let answers = match (&app.config.database, app.db.postgres()) {
            (Database::Sqlite(path), _) => sqlite.find(path, &batch).map_err(|error| error.to_string()),
            (_, Some(server)) => {
                postgres.find(server, app.config.database_timeout, &batch).await.map_err(|error| error.to_string())
            }
            (_, None) => Err("it is not connected".into()),
        };
        let answers = answers.unwrap_or_else(|cause| {
            // Else a long queue would wait out one deadline for each batch in it.
            let beyond_next_batch = waiting.len().saturating_sub(LARGEST_BATCH);
            batch.extend(iter::from_fn(|| waiting.try_recv().ok()).take(beyond_next_batch));
            batch.iter().map(|_| Err(outage(&cause))).collect()
        });
        for ((_, reply), answer) in batch.drain(..).zip(answers) {
            reply.send(answer).ok();
        }
    }
}

/// The drivers' errors cannot be cloned, and each waiting request needs one.
fn outage(cause: &str) -> Error {
    sqlx::Error::Io(std::io::Error::other(cause)).into()
}
