//! How many requests of one kind may be under way at once.

use std::sync::Arc;

pub(crate) use tokio::sync::OwnedSemaphorePermit as Place;
use tokio::sync::Semaphore;

use crate::core::{Refusal, Result};

/// For work that needs no password hash. They are apart, so that a rush of sign-ins keeps no signed-in player out.
pub(crate) struct Queues {
    pub(crate) sign_ins: Places,
    pub(crate) refreshes: Places,
    pub(crate) tickets: Places,
}

impl Queues {
    pub(crate) fn new(places: usize) -> Self {
        Self { sign_ins: Places::new(places), refreshes: Places::new(places), tickets: Places::new(places) }
    }
}

pub(crate) struct Places {
    free: Arc<Semaphore>,
    count: usize,
}

impl Places {
    pub(crate) fn new(count: usize) -> Self {
        Self { free: Arc::new(Semaphore::new(count)), count }
    }

    /// `Busy` at once when all are taken.
    pub(crate) fn take(&self) -> Result<Place> {
        Ok(Arc::clone(&self.free).try_acquire_owned().map_err(|_| Refusal::Busy)?)
    }

    pub(crate) fn taken(&self) -> usize {
        self.count - self.free.available_permits()
    }
}
