//! Lets only as many guesses for one account, or from one address, run at once as it has tries left.
//!
//! The others wait and are not refused, so that many right passwords at once all get in.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError, Weak};

use tokio::sync::watch;

use crate::core::Result;

#[derive(Default)]
pub(crate) struct Turnstiles(Mutex<HashMap<String, Weak<Turnstile>>>);

struct Turnstile {
    queue: tokio::sync::Mutex<()>,
    inside: watch::Sender<i64>,
}

/// Hold it until the check's outcome is committed.
pub(crate) struct Pass(Arc<Turnstile>);

impl Turnstiles {
    /// `tries_left` refuses when there are none.
    pub(super) async fn enter(&self, subject: &str, tries_left: impl AsyncFn() -> Result<i64>) -> Result<Pass> {
        let turnstile = self.turnstile(subject);
        let _first_in_line = turnstile.queue.lock().await;
        let mut inside = turnstile.inside.subscribe();
        loop {
            // Read before the count, so that a check which ends between the two counts twice and not never.
            let undecided = *inside.borrow_and_update();
            if undecided < tries_left().await? {
                turnstile.inside.send_modify(|inside| *inside += 1);
                return Ok(Pass(Arc::clone(&turnstile)));
            }
            inside.changed().await.ok();
        }
    }

    fn turnstile(&self, subject: &str) -> Arc<Turnstile> {
        let mut all = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(turnstile) = all.get(subject).and_then(Weak::upgrade) {
            return turnstile;
        }
        all.retain(|_, turnstile| turnstile.strong_count() > 0);
        let turnstile = Arc::new(Turnstile { queue: tokio::sync::Mutex::default(), inside: watch::Sender::new(0) });
        all.insert(subject.to_owned(), Arc::downgrade(&turnstile));
        turnstile
    }
}

impl Drop for Pass {
    fn drop(&mut self) {
        self.0.inside.send_modify(|inside| *inside -= 1);
    }
}
