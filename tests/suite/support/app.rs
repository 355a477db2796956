//! A running server on a real port.

use std::net::{Ipv4Addr, SocketAddr};
use std::ops::Deref;
use std::process::ExitStatus;
use std::time::Duration;

use gwar_auth::{Clock, Server};

use super::install::{Install, Process};
use super::mail::Mailbox;
use super::{Actor, PATIENCE, eventually};

/// Derefs to its [`Install`], for `db`, `folder` and commands.
pub struct TestApp {
    // First, so that the server stops before its folder and database go.
    running: Running,
    pub address: SocketAddr,
    /// What links in mail and tokens start with.
    pub public_url: String,
    pub clock: Clock,
    pub mail: Mailbox,
    http: reqwest::Client,
    install: Install,
}

enum Running {
    InProcess(Server),
    Binary(Box<Process>),
}

impl Install {
    /// Serves inside the test's process, where the test can move the clock.
    pub async fn start(&self) -> TestApp {
        self.start_on(Clock::system()).await
    }

    /// Serves with the real binary, whose log the test can read.
    pub async fn start_binary(&self) -> TestApp {
        let (process, port) = self.spawn().await;
        TestApp::new(self, Running::Binary(Box::new(process)), port, Clock::system()).settled().await
    }

    async fn start_on(&self, clock: Clock) -> TestApp {
        let (settings, server_clock) = (self.settings.clone(), clock.clone());
        let starting = tokio::task::spawn_blocking(|| Server::start(settings, server_clock));
        let server = starting.await.unwrap().expect("the server starts");
        let port = server.address().port();
        TestApp::new(self, Running::InProcess(server), port, clock).settled().await
    }
}

impl TestApp {
    pub async fn start() -> Self {
        Self::with(&[]).await
    }

    pub async fn with(settings: &[(&str, &str)]) -> Self {
        Install::new().await.with(settings).start().await
    }

    fn new(install: &Install, running: Running, port: u16, clock: Clock) -> Self {
        let public_url = match install.settings.get("GWAR_PUBLIC_URL") {
            Some(url) if !url.is_empty() => url.trim_end_matches('/').to_owned(),
            _ => format!("http://localhost:{port}"),
        };
        let http = reqwest::Client::builder()
            .no_proxy()
            .tls_certs_only([])
            .redirect(reqwest::redirect::Policy::none())
            .pool_max_idle_per_host(0)
            .timeout(PATIENCE);
        Self {
            running,
            address: (Ipv4Addr::LOCALHOST, port).into(),
            // Commands, restarts and further nodes must all agree on where the site is.
            install: install.with(&[("GWAR_PUBLIC_URL", &public_url)]),
            public_url,
            clock,
            mail: Mailbox::new(install),
            http: http.build().unwrap(),
        }
    }

    /// Waits for the sweep that follows a first start. It would else race the test for rows and locks.
    async fn settled(self) -> Self {
        if self.settings.get("DATABASE_URL").is_some_and(|url| url.starts_with(&self.db.url)) {
            let swept = async || (self.db.count("facts WHERE name = 'last_sweep'").await > 0).then_some(());
            eventually("the first sweep", swept).await;
        }
        self
    }

    /// Stops, then serves the same data on a new port; bring actors along with [`Actor::at`].
    pub async fn restart(self, changes: &[(&str, &str)]) -> Self {
        let (install, clock) = (self.install.with(changes), self.clock.clone());
        drop(self);
        install.start_on(clock).await
    }

    /// Another server on the same database, keys and clock.
    pub async fn second_node(&self) -> Self {
        self.install.start_on(self.clock.clone()).await
    }

    pub fn advance(&self, time: Duration) {
        assert!(matches!(self.running, Running::InProcess(_)), "the binary keeps real time");
        self.clock.advance(time);
    }

    /// Waits until a session's use since the last long `advance` has been written, which happens in the background.
    pub async fn use_is_noted(&self) {
        let just_used = format!("sessions WHERE last_seen_at > {}", (self.clock.unix_seconds() - 3600) * 1000);
        eventually("the use to be noted", async || (self.db.count(&just_used).await > 0).then_some(())).await;
    }

    /// Waits until there are just so many of these rows.
    pub async fn until_rows(&self, rows: &str, count: i64) {
        eventually(rows, async || (self.db.count(rows).await == count).then_some(())).await;
    }

    pub fn metrics_address(&self) -> Option<SocketAddr> {
        match &self.running {
            Running::InProcess(server) => server.metrics_address(),
            Running::Binary(_) => panic!("only an in-process server tells its metrics port"),
        }
    }

    /// All that the binary has written so far.
    pub fn log(&self) -> String {
        match &self.running {
            Running::Binary(process) => process.log(),
            Running::InProcess(_) => panic!("only the binary has a log; use `start_binary`"),
        }
    }

    /// Sends the binary SIGTERM and waits for it to end.
    pub async fn terminate(&mut self) -> ExitStatus {
        match &mut self.running {
            Running::Binary(process) => process.terminate().await,
            Running::InProcess(_) => panic!("only the binary takes signals; use `start_binary`"),
        }
    }

    /// A program with no credentials and no cookies.
    pub fn stranger(&self) -> Actor {
        Actor::new(self.http.clone(), self.address, &self.public_url)
    }

    /// A program that sends `token` as its bearer token.
    pub fn client(&self, token: &str) -> Actor {
        self.stranger().with_header("authorization", &format!("Bearer {token}"))
    }

    /// A browser that has never been here.
    pub fn browser(&self) -> Actor {
        self.stranger().into_browser()
    }
}

impl Deref for TestApp {
    type Target = Install;

    fn deref(&self) -> &Install {
        &self.install
    }
}
