//! A fixed set of threads, for work that would stall a request worker.

use std::num::NonZero;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, PoisonError, mpsc};

use anyhow::{Context, Result, anyhow};
use tokio::sync::oneshot;

type Job<Tools> = Box<dyn FnOnce(&mut Tools) + Send>;

/// Each thread keeps its own `Tools` between jobs. The queue has no bound, so callers must have one.
pub(crate) struct Crew<Tools> {
    jobs: mpsc::Sender<Job<Tools>>,
}

impl<Tools: 'static> Crew<Tools> {
    /// Each thread calls `tools` as it starts.
    pub(crate) fn new(
        name: &str,
        threads: usize,
        tools: impl Fn() -> Tools + Clone + Send + 'static,
    ) -> std::io::Result<Self> {
        let (jobs, queue) = mpsc::channel();
        let queue = Arc::new(Mutex::new(queue));
        for _ in 0..threads {
            let (queue, tools) = (Arc::clone(&queue), tools.clone());
            std::thread::Builder::new().name(name.into()).spawn(move || work(&queue, tools()))?;
        }
        Ok(Self { jobs })
    }

    /// The job keeps `place` until it is done or skipped, so callers that hang up cannot grow the queue.
    pub(crate) async fn run<T: Send + 'static>(
        &self,
        place: impl Send + 'static,
        work: impl FnOnce(&mut Tools) -> T + Send + 'static,
    ) -> Result<T> {
        let (reply, answer) = oneshot::channel();
        let job = move |tools: &mut Tools| {
            if !reply.is_closed() {
                reply.send(work(tools)).ok();
            }
            drop(place);
        };
        self.jobs.send(Box::new(job)).map_err(|_| anyhow!("the threads have stopped"))?;
        answer.await.context("a job failed")
    }
}

pub(crate) fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, NonZero::get)
}

/// Lowers this thread's priority, so that its work does not hold up session checks.
pub(crate) fn yield_to_requests() {
    #[cfg(target_os = "linux")]
    rustix::process::nice(10).ok();
}

fn work<Tools>(queue: &Mutex<mpsc::Receiver<Job<Tools>>>, mut tools: Tools) {
    loop {
        let Ok(job) = queue.lock().unwrap_or_else(PoisonError::into_inner).recv() else {
            return;
        };
        // A job that panics fails alone; the thread goes on.
        catch_unwind(AssertUnwindSafe(|| job(&mut tools))).ok();
    }
}
