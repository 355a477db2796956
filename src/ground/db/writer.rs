//! SQLite's one writing connection. Operations take turns at it, and those that wait together share a commit.
//!
//! An operation runs its statements on its own thread, inside a savepoint, since a hop to another costs more than a
//! statement. The commit and its sync happen on another, and no operation ends before that has succeeded.

use std::cell::Cell;
use std::collections::VecDeque;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::thread::{self, ThreadId};
use std::time::Duration;

use tokio::sync::oneshot;
use tokio::time::sleep;

use super::batch::Batch;
use super::connection::Answer;
use super::failure::{self, lost, within};
use super::seen;
use super::statement::Sql;

/// SQLite's own waiting would block a request worker, and backs off too far to slip in between two batches.
const RETRY_LOCK: Duration = Duration::from_millis(1);
/// How far down the queue an operation of the same thread may be, to go first.
const OVERTAKING: usize = 128;

thread_local! {
    static HAS_ASKED: Cell<bool> = const { Cell::new(false) };
}

/// Polls a future, and says whether it has asked for the writer in that.
pub(crate) fn asks_for_writer<T>(poll: impl FnOnce() -> T) -> (T, bool) {
    HAS_ASKED.set(false);
    (poll(), HAS_ASKED.get())
}

pub(super) struct Writer {
    queue: Mutex<Queue>,
    commits: mpsc::Sender<Turn>,
    /// Set when the database turns a write away as read-only or full.
    pub(super) refused: AtomicBool,
}

struct Queue {
    /// `None` while someone has the turn.
    idle: Option<Box<Batch>>,
    waiting: VecDeque<(ThreadId, oneshot::Sender<Turn>)>,
}

impl Writer {
    pub(super) fn new(path: &Path) -> std::io::Result<Arc<Self>> {
        let (commits, due) = mpsc::channel::<Turn>();
        thread::Builder::new().name("commit".into()).spawn(move || due.into_iter().for_each(Turn::commit))?;
        let queue = Queue { idle: Some(Box::new(Batch::new(path))), waiting: VecDeque::new() };
        Ok(Arc::new(Self { queue: Mutex::new(queue), commits, refused: AtomicBool::new(false) }))
    }

    pub(super) async fn begin(self: &Arc<Self>, patience: Duration) -> sqlx::Result<Turn> {
        within(patience, async {
            let mut turn = self.turn().await?;
            loop {
                match turn.attempt(Batch::enter) {
                    Err(error) if failure::is_locked(&error) => sleep(RETRY_LOCK).await,
                    outcome => return outcome.map(|()| turn),
                }
            }
        })
        .await
    }

    pub(super) fn is_in_use(&self) -> bool {
        self.queue().idle.is_none()
    }

    /// After the writes that are under way. The last connection to close folds SQLite's log into its file.
    pub(super) async fn close(self: &Arc<Self>, patience: Duration) {
        let closing = async {
            while !self.turn().await?.attempt(|batch| Ok(batch.close_if_empty()))? {
                sleep(RETRY_LOCK).await;
            }
            Ok(())
        };
        within(patience, closing).await.ok();
    }

    async fn turn(self: &Arc<Self>) -> sqlx::Result<Turn> {
        HAS_ASKED.set(true);
        let granted = {
            let mut queue = self.queue();
            if let Some(batch) = queue.idle.take() {
                return Ok(self.lend(batch));
            }
            let (grant, granted) = oneshot::channel();
            queue.waiting.push_back((thread::current().id(), grant));
            granted
        };
        granted.await.map_err(|_| lost())
    }

    fn lend(self: &Arc<Self>, batch: Box<Batch>) -> Turn {
        Turn { writer: Arc::clone(self), batch: Some(batch) }
    }

    fn pass_on(self: &Arc<Self>, mut batch: Box<Batch>) {
        let this_thread = thread::current().id();
        loop {
            let mut queue = self.queue();
            if batch.has_operations() && (queue.waiting.is_empty() || batch.is_due()) {
                drop(queue);
                if let Err(mpsc::SendError(turn)) = self.commits.send(self.lend(batch)) {
                    turn.commit();
                }
                return;
            }
            // Waking another thread takes as long as an operation. A new batch starts with the longest wait.
            let neighbour = queue.waiting.iter().take(OVERTAKING).position(|(thread, _)| *thread == this_thread);
            let place = neighbour.filter(|_| batch.has_operations()).unwrap_or(0);
            let Some((_, next)) = queue.waiting.remove(place) else {
                queue.idle = Some(batch);
                return;
            };
            drop(queue);
            match next.send(self.lend(batch)).err().and_then(|mut unwanted| unwanted.batch.take()) {
                Some(back) => batch = back,
                None => return,
            }
        }
    }

    fn queue(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// One operation's hold on the connection. Dropping it undoes that operation alone, and lets the next one in.
pub(super) struct Turn {
    writer: Arc<Writer>,
    batch: Option<Box<Batch>>,
}

impl Turn {
    pub(super) fn run(&mut self, statement: &Sql) -> sqlx::Result<Answer> {
        self.attempt(|batch| batch.run(statement))
    }

    /// Gives the turn up, and waits until the operation is on disk.
    pub(super) async fn finish(mut self, patience: Duration) -> sqlx::Result<()> {
        let committed = self.attempt(Batch::keep)?;
        drop(self);
        seen::wait_for(committed, patience).await
    }

    fn commit(mut self) {
        let Some(batch) = &mut self.batch else { return };
        let operations = batch.take_operations();
        let outcome = self.attempt(Batch::commit);
        // The next batch need not wait for the answers to this one.
        drop(self);
        operations.tell(outcome.as_ref().err());
    }

    fn attempt<T>(&mut self, step: impl FnOnce(&mut Batch) -> sqlx::Result<T>) -> sqlx::Result<T> {
        let batch = self.batch.as_mut().ok_or_else(lost)?;
        step(batch).inspect_err(|error| {
            if failure::refuses_writes(error) {
                self.writer.refused.store(true, Ordering::Relaxed);
            }
            batch.recover_from(error);
        })
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        if let Some(mut batch) = self.batch.take() {
            if let Some(commit) = batch.leave() {
                seen::note(commit);
            }
            self.writer.pass_on(batch);
        }
    }
}

#[cfg(test)]
mod tests {
    use futures_util::FutureExt;

    use crate::ground::db::{Db, once_durable, sql};

    #[tokio::test]
    async fn an_answer_that_rests_on_a_neighbours_write_fails_with_that_commit() {
        let folder = tempfile::tempdir().unwrap();
        let db = Db::in_folder(folder.path()).await;
        let table =
            "CREATE TABLE marks (id BIGINT UNIQUE, other BIGINT REFERENCES marks (id) DEFERRABLE INITIALLY DEFERRED)";
        db.write(sql!(table)).await.unwrap();
        // On a busy machine the batch may close before the second one gets in.
        for _ in 0..1000 {
            let doomed = db.begin().await.unwrap();
            sql!("INSERT INTO marks VALUES (1, 2)").run(&doomed).await.unwrap();
            let look = async { sql!("SELECT 1 FROM marks").exists(&db.begin().await.unwrap()).await.unwrap() };
            let ((saw_it, durable), committed) = tokio::join!(once_durable(db.long, look), doomed.commit());
            assert!(committed.is_err());
            assert_eq!(durable.is_err(), saw_it);
            if saw_it {
                return;
            }
        }
        panic!("no two operations shared a commit");
    }

    #[tokio::test]
    async fn one_that_stops_waiting_before_or_after_it_gets_the_turn_passes_it_on() {
        let folder = tempfile::tempdir().unwrap();
        let db = Db::in_folder(folder.path()).await;
        let first = db.begin().await.unwrap();
        let mut waiting = [(); 3].map(|()| Box::pin(db.begin()));
        assert!(waiting.iter_mut().all(|begin| begin.now_or_never().is_none()));
        let [early, late, patient] = waiting;
        drop(early);
        drop(first);
        drop(late);

        let tx = patient.await.unwrap();
        sql!("CREATE TABLE marks (mark TEXT)").run(&tx).await.unwrap();
        tx.commit().await.unwrap();
        assert_eq!(sql!("SELECT COUNT(*) FROM marks").count(&db).await.unwrap(), 0);
    }
}
