//! Keeps what a provider publishes, and bounds how often it is asked again.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, PoisonError, RwLock};

use tokio::sync::Mutex;

use super::Failure;
use super::failure::Strikes;
use crate::ground::clock::Clock;

/// A key that the provider has withdrawn stops counting after this long.
const FRESH_SECONDS: i64 = 60 * 60;
/// Or after this long, while the provider is away.
const STALE_SECONDS: i64 = 24 * 60 * 60;
/// Anyone can name an unknown key.
const BETWEEN_MISSES_SECONDS: i64 = 60;

pub(crate) struct Cache<T> {
    /// With the time at which it was read.
    value: RwLock<Option<(i64, Arc<T>)>>,
    finished_loads: AtomicU64,
    /// Held during a load, so that a crowd causes one.
    loading: Mutex<Loads>,
}

#[derive(Default)]
struct Loads {
    strikes: Strikes,
    last_miss: i64,
}

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Self { value: RwLock::default(), finished_loads: AtomicU64::default(), loading: Mutex::default() }
    }
}

impl<T> Cache<T> {
    /// The value, read again if it is old or does not `serve`. Even so it may not serve.
    pub(crate) async fn get(
        &self,
        clock: &Clock,
        serves: impl Fn(&T) -> bool,
        load: impl AsyncFnOnce() -> Result<T, Failure>,
    ) -> Result<Arc<T>, Failure> {
        let (now, loads_before) = (clock.unix_seconds(), self.finished_loads.load(Ordering::Acquire));
        if let Some(fresh) = self.since(now - FRESH_SECONDS).filter(|value| serves(value)) {
            return Ok(fresh);
        }
        if let Some(stale) = self.since(now - STALE_SECONDS).filter(|value| serves(value)) {
            // One caller waits for the provider, and the others go on.
            let Ok(mut loads) = self.loading.try_lock() else { return Ok(stale) };
            return Ok(self.load(clock, &mut loads, load).await.unwrap_or(stale));
        }
        let mut loads = self.loading.lock().await;
        let fresh = self.since(now - FRESH_SECONDS);
        let was_just_loaded = self.finished_loads.load(Ordering::Acquire) != loads_before;
        match (loads.strikes.last(), &fresh) {
            (Some(failure), _) if was_just_loaded => return Err(failure.clone()),
            (None, Some(fresh)) if was_just_loaded || now - loads.last_miss < BETWEEN_MISSES_SECONDS => {
                return Ok(Arc::clone(fresh));
            }
            _ => {}
        }
        if fresh.is_some() {
            loads.last_miss = now;
        }
        self.load(clock, &mut loads, load).await
    }

    fn since(&self, oldest: i64) -> Option<Arc<T>> {
        let value = self.value.read().unwrap_or_else(PoisonError::into_inner);
        value.as_ref().filter(|(read_at, _)| *read_at > oldest).map(|(_, value)| Arc::clone(value))
    }

    async fn load(
        &self,
        clock: &Clock,
        loads: &mut Loads,
        load: impl AsyncFnOnce() -> Result<T, Failure>,
    ) -> Result<Arc<T>, Failure> {
        loads.strikes.admit(clock)?;
        // Boxed, since the usual call never gets here.
        let loaded = Box::pin(load()).await.map(Arc::new);
        loads.strikes.note(loaded.as_ref().err());
        if let Ok(value) = &loaded {
            let entry = (clock.unix_seconds(), Arc::clone(value));
            *self.value.write().unwrap_or_else(PoisonError::into_inner) = Some(entry);
        }
        self.finished_loads.fetch_add(1, Ordering::Release);
        loaded
    }
}
