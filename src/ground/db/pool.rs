//! Lends out connections, with a deadline on every wait.
//!
//! sqlx's pool pings a connection that comes back and waits without end, so each silent one would cost it a place.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use tokio::runtime::Handle;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::{sleep, sleep_until, timeout};

use super::connection::{Answer, Connection, Message, Source};
use super::failure::{self, lost, within};

const LONGEST_IDLE: Duration = Duration::from_mins(10);
/// A connection that answered this recently is not asked whether it lives.
const JUST_USED: Duration = Duration::from_millis(2);
const RETRY_CONNECT: Duration = Duration::from_millis(100);

pub(super) struct Pool {
    pub(super) source: Arc<Source>,
    /// For a connection, and for each ordinary statement.
    pub(super) patience: Duration,
    /// Set when the database turns a write away as read-only or full.
    pub(super) refused: AtomicBool,
    size: u32,
    places: Arc<Semaphore>,
    idle: Mutex<Vec<Idle>>,
}

struct Idle {
    connection: Connection,
    since: Instant,
    end_of_turn: Option<Instant>,
}

impl Pool {
    pub(super) fn new(source: &Arc<Source>, size: u32, patience: Duration) -> Arc<Self> {
        Arc::new(Self {
            source: Arc::clone(source),
            patience,
            refused: AtomicBool::new(false),
            size,
            places: Arc::new(Semaphore::new(size as usize)),
            idle: Mutex::default(),
        })
    }

    pub(super) async fn lease(self: &Arc<Self>) -> sqlx::Result<Lease> {
        let started = Instant::now();
        let place = timeout(self.patience, Arc::clone(&self.places).acquire_owned()).await;
        let place = place.map_err(|_| sqlx::Error::PoolTimedOut)?.map_err(|_| sqlx::Error::PoolClosed)?;
        let (connection, end_of_turn) = match self.reuse().await {
            Some(idle) => (idle.connection, idle.end_of_turn),
            None => (self.connect(started).await?, self.begin_turn()),
        };
        let (connection, place) = (Some(connection), Some(place));
        Ok(Lease { pool: Arc::clone(self), connection, end_of_turn, place, in_transaction: false })
    }

    async fn reuse(&self) -> Option<Idle> {
        let mut last = {
            let mut idle = self.idle();
            idle.retain(|idle| idle.since.elapsed() < LONGEST_IDLE);
            idle.pop()?
        };
        // A short wait, which leaves the caller time for a new connection.
        if last.since.elapsed() > JUST_USED && within(self.patience / 5, last.connection.ping()).await.is_err() {
            // A restart or a failover has taken the others too.
            self.idle().clear();
            return None;
        }
        Some(last)
    }

    /// The end of a new connection's turn, if it has one. It is closed then, or else when it comes back.
    fn begin_turn(self: &Arc<Self>) -> Option<Instant> {
        let Source::Postgres(server) = &*self.source else { return None };
        let (pool, end) = (Arc::clone(self), server.end_of_turn()?);
        tokio::spawn(async move {
            sleep_until(end.into()).await;
            pool.close_overdue();
        });
        Some(end)
    }

    fn take_back(&self, connection: Connection, end_of_turn: Option<Instant>) {
        self.idle().push(Idle { connection, since: Instant::now(), end_of_turn });
        if end_of_turn.is_some() {
            self.close_overdue();
        }
    }

    fn close_overdue(&self) {
        let (now, patience) = (Instant::now(), self.patience);
        for idle in self.idle().extract_if(.., |idle| idle.end_of_turn.is_some_and(|end| end <= now)) {
            if let Ok(runtime) = Handle::try_current() {
                runtime.spawn(within(patience, idle.connection.close()));
            }
        }
    }

    /// Sits out a short restart of the database.
    async fn connect(&self, started: Instant) -> sqlx::Result<Connection> {
        let left = || self.patience.saturating_sub(started.elapsed());
        loop {
            match within(left(), self.source.connect()).await {
                Err(error) if failure::may_pass(&error) && left() > RETRY_CONNECT * 2 => sleep(RETRY_CONNECT).await,
                outcome => return outcome,
            }
        }
    }

    /// Waits for the connections that are out.
    pub(super) async fn close(&self) {
        let closing = async {
            let _all = self.places.acquire_many(self.size).await;
            self.places.close();
            let idle = std::mem::take(&mut *self.idle());
            for Idle { connection, .. } in idle {
                connection.close().await.ok();
            }
        };
        timeout(self.patience, closing).await.ok();
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Idle>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A connection on loan. Dropping it rolls back what is open, and gives it back if it is sound.
pub(super) struct Lease {
    pool: Arc<Pool>,
    connection: Option<Connection>,
    end_of_turn: Option<Instant>,
    place: Option<OwnedSemaphorePermit>,
    in_transaction: bool,
}

impl Lease {
    pub(super) async fn send(&mut self, message: Message, limit: Duration) -> sqlx::Result<Answer> {
        // Taken out meanwhile, so that a wait which is given up or cancelled closes the connection.
        let mut connection = self.take()?;
        let answer = within(limit, connection.send(message)).await;
        match &answer {
            Err(error) if failure::refuses_writes(error) => {
                self.pool.refused.store(true, Ordering::Relaxed);
                // A connection can stay read-only, or with the old primary, when new ones no longer are.
                self.pool.idle().clear();
            }
            Err(error) if !failure::is_conflict(error) => {}
            _ => self.connection = Some(connection),
        }
        answer
    }

    pub(super) async fn begin(&mut self, script: String, limit: Duration) -> sqlx::Result<()> {
        self.in_transaction = true;
        self.send(Message::Script(script), limit).await.map(drop)
    }

    /// `script` ends with `COMMIT` or `ROLLBACK`.
    pub(super) async fn end(&mut self, script: String, limit: Duration) -> sqlx::Result<Answer> {
        let answer = self.send(Message::Script(script), limit).await?;
        self.in_transaction = false;
        Ok(answer)
    }

    /// The connection, for good.
    pub(super) fn take(&mut self) -> sqlx::Result<Connection> {
        self.connection.take().ok_or_else(lost)
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        let Some(mut connection) = self.connection.take() else { return };
        if !self.in_transaction {
            self.pool.take_back(connection, self.end_of_turn);
        } else if let Ok(runtime) = Handle::try_current() {
            let (pool, place, end_of_turn) = (Arc::clone(&self.pool), self.place.take(), self.end_of_turn);
            runtime.spawn(async move {
                if within(pool.patience, connection.send(Message::Script("ROLLBACK".into()))).await.is_ok() {
                    pool.take_back(connection, end_of_turn);
                }
                drop(place);
            });
        }
    }
}
