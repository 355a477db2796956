//! Starts a background job again when it dies.

use std::panic::AssertUnwindSafe;
use std::time::{Duration, Instant};

use futures_util::FutureExt;

use super::metrics::Metrics;

const LONGEST_BACKOFF: Duration = Duration::from_mins(1);

/// Runs `job` until it returns. The pause after a panic doubles for as long as the job keeps dying young.
pub(crate) async fn keep_running(
    metrics: &Metrics,
    name: &'static str,
    first_backoff: Duration,
    mut job: impl AsyncFnMut(),
) {
    let restarts = metrics.restarts_of(name);
    let mut backoff = first_backoff;
    loop {
        let started = Instant::now();
        // What a job shares is in the database, and its transactions roll back as it unwinds.
        if AssertUnwindSafe(job()).catch_unwind().await.is_ok() {
            return;
        }
        if started.elapsed() > LONGEST_BACKOFF {
            backoff = first_backoff;
        }
        restarts.inc();
        tracing::error!(job = name, in_seconds = backoff.as_secs(), "a background job has died, and is started again");
        tokio::time::sleep(backoff).await;
        backoff = (backoff * 2).min(LONGEST_BACKOFF);
    }
}

#[cfg(test)]
mod tests {
    use prometheus_client::encoding::text::encode;

    use super::*;

    #[tokio::test]
    async fn a_job_that_dies_is_counted_and_started_again_after_a_growing_pause() {
        let (metrics, first_backoff) = (Metrics::default(), Duration::from_millis(10));
        let mut starts = Vec::new();
        let job = async || {
            starts.push(Instant::now());
            tokio::task::yield_now().await;
            assert!(starts.len() > 3, "the job dies");
        };
        keep_running(&metrics, "frail", first_backoff, job).await;

        assert_eq!(starts.len(), 4);
        for (pair, factor) in starts.windows(2).zip([1, 2, 4]) {
            assert!(pair[1] - pair[0] >= first_backoff * factor);
        }
        let mut scrape = String::new();
        encode(&mut scrape, &metrics.registry()).unwrap();
        assert!(scrape.contains("gwar_job_restarts_total{job_name=\"frail\"} 3\n"), "{scrape}");
    }
}
