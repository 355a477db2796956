//! What this process counts for Prometheus.

use std::time::Duration;

use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::histogram::Histogram;
use prometheus_client::registry::Registry;

type Labelled<T> = Family<[(&'static str, T); 1], Counter>;

pub(crate) struct Metrics {
    requests: Labelled<u16>,
    latency: Histogram,
    events: Labelled<&'static str>,
    deliveries: Labelled<&'static str>,
    webhooks: Labelled<&'static str>,
    logouts: Labelled<&'static str>,
    restarts: Labelled<&'static str>,
}

impl Default for Metrics {
    fn default() -> Self {
        Self {
            requests: Family::default(),
            latency: Histogram::new([0.0005, 0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1.0, 5.0]),
            events: Family::default(),
            deliveries: Family::default(),
            webhooks: Family::default(),
            logouts: Family::default(),
            restarts: Family::default(),
        }
    }
}

impl Metrics {
    pub(crate) fn count_request(&self, status: u16, took: Duration) {
        self.requests.get_or_create(&[("status", status)]).inc();
        self.latency.observe(took.as_secs_f64());
    }

    pub(crate) fn count_event(&self, name: &'static str) {
        self.events.get_or_create(&[("event", name)]).inc();
    }

    pub(crate) fn count_delivery(&self, sent: bool) {
        count_outcome(&self.deliveries, sent);
    }

    pub(crate) fn count_webhook(&self, sent: bool) {
        count_outcome(&self.webhooks, sent);
    }

    pub(crate) fn count_logout(&self, sent: bool) {
        count_outcome(&self.logouts, sent);
    }

    /// A job's count of restarts. It is listed from now on, so that a monitor sees the first one as a rise.
    pub(crate) fn restarts_of(&self, job: &'static str) -> Counter {
        self.restarts.get_or_create(&[("job_name", job)]).clone()
    }

    /// A registry of these counts, to which a scrape adds the gauges of the moment.
    pub(crate) fn registry(&self) -> Registry {
        let mut registry = Registry::with_prefix("gwar");
        registry.register("http_requests", "Requests answered, by status", self.requests.clone());
        registry.register("http_request_duration_seconds", "Time to answer a request", self.latency.clone());
        registry.register("job_restarts", "Background jobs that died and were started again", self.restarts.clone());
        registry.register("events", "Audit events recorded by this node", self.events.clone());
        registry.register("mail_deliveries", "Attempts to deliver a mail, by outcome", self.deliveries.clone());
        registry.register("webhook_deliveries", "Attempts to deliver an event, by outcome", self.webhooks.clone());
        registry.register("logout_deliveries", "Attempts to tell an app of a logout, by outcome", self.logouts.clone());
        registry
    }
}

fn count_outcome(attempts: &Labelled<&'static str>, sent: bool) {
    attempts.get_or_create(&[("outcome", if sent { "sent" } else { "failed" })]).inc();
}
