//! Reaching PostgreSQL, directly or through a pooler such as PgBouncer.

use std::time::{Duration, Instant};

use sqlx::postgres::{PgConnectOptions, PgSslMode};
use sqlx::{AssertSqlSafe, ConnectOptions, Connection, Executor, PgConnection, Row};

use super::failure::within;
use crate::ground::config::database::PostgresUrl;

const SELF_SIGNED_AUTHORITY: &str = "the server's certificate is marked as an authority (CA:TRUE), so it cannot be checked. \
     Give the server one with CA:FALSE, or leave sslrootcert out to encrypt without a check";
const TURN: Duration = Duration::from_secs(1);

/// The server names these as the client's only if our own start-up packet reached it. A pooler sends its own.
const IS_DIRECT: &str = "SELECT COUNT(*) = 4 FROM pg_settings \
     WHERE source = 'client' AND name IN ('application_name', 'client_encoding', 'DateStyle', 'TimeZone')";

pub(crate) struct Postgres {
    url: PostgresUrl,
    patience: Duration,
    pooled: bool,
    /// Behind a pooler in session mode, where each open connection keeps one of the few to the server.
    takes_turns: bool,
}

impl Postgres {
    /// Connects once, to learn what is at the other end.
    pub(super) async fn discover(url: &PostgresUrl, patience: Duration) -> sqlx::Result<Self> {
        let mut server = Self { url: url.clone(), patience, pooled: true, takes_turns: false };
        let mut connection = server.connect().await?;
        let is_direct: bool = connection.fetch_one(IS_DIRECT).await?.try_get(0)?;
        server.pooled = !is_direct || url.forbids_prepared_statements();
        server.takes_turns = !is_direct && !server.shares_backend_with_another(&mut connection).await;
        // The probe may have left it in the middle of a statement.
        within(TURN, connection.close()).await.ok();
        Ok(server)
    }

    /// Only a pooler in transaction mode lets two clients meet the same server process. A wrong "no" costs only
    /// new connections.
    async fn shares_backend_with_another(&self, first: &mut PgConnection) -> bool {
        let probe = async {
            let mut second = self.connect().await?;
            let mut seen = [Vec::new(), Vec::new()];
            for _ in 0..3 {
                for (connection, backends) in [&mut *first, &mut second].into_iter().zip(&mut seen) {
                    backends.push(connection.fetch_one("SELECT pg_backend_pid()").await?.try_get::<i32, _>(0)?);
                }
            }
            second.close().await?;
            Ok(seen[0].iter().any(|backend| seen[1].contains(backend)))
        };
        within(TURN, Box::pin(probe)).await.unwrap_or(false)
    }

    /// When a connection that is opened now must be closed, so that other nodes and commands get theirs.
    pub(crate) fn end_of_turn(&self) -> Option<Instant> {
        self.takes_turns.then(|| Instant::now() + TURN)
    }

    /// A pooler may give each transaction another server connection. So nothing may be set or prepared beyond one,
    /// and a read needs one too, since its text and its values are sent apart.
    pub(crate) fn is_pooled(&self) -> bool {
        self.pooled
    }

    pub(crate) async fn connect(&self) -> sqlx::Result<PgConnection> {
        let opened = async { self.options()?.connect().await };
        let mut connection = opened.await.map_err(|error| self.explained(error))?;
        if !self.pooled {
            // Else a read that we have given up on would go on holding one of the server's connections.
            let limit = millis(self.patience);
            let limits = format!("SET statement_timeout = {limit}; SET idle_in_transaction_session_timeout = {limit}");
            connection.execute(AssertSqlSafe(limits)).await?;
        }
        Ok(connection)
    }

    /// Begins a transaction that the server ends by itself, and so unlocks, if this node falls silent.
    pub(crate) fn begin(statement: Duration, pause: Duration) -> String {
        format!(
            "BEGIN; SET LOCAL statement_timeout = {}; SET LOCAL idle_in_transaction_session_timeout = {}",
            millis(statement),
            millis(pause)
        )
    }

    /// Made anew each time, so that a renewed certificate or password file is read.
    fn options(&self) -> sqlx::Result<PgConnectOptions> {
        let mut options = PgConnectOptions::from_url(self.url.expose())?.disable_statement_logging();
        options = options.extra_float_digits(None);
        if options.get_application_name().is_none() {
            options = options.application_name("gwar-auth");
        }
        // As in libpq. sqlx alone would accept any certificate.
        match (self.url.authority().as_deref(), options.get_ssl_mode()) {
            (None, _) | (_, PgSslMode::Disable) => {}
            // sqlx always trusts the public authorities. They vouch for anyone's own host name.
            (Some("system"), _) => options = options.ssl_root_cert_from_pem(Vec::new()).ssl_mode(PgSslMode::VerifyFull),
            (Some(_), PgSslMode::Allow | PgSslMode::Prefer) => {}
            (Some(file), mode) => {
                let unreadable = |error| format!("cannot read the file in sslrootcert or PGSSLROOTCERT: {error}");
                let pem = std::fs::read(file).map_err(|error| sqlx::Error::InvalidArgument(unreadable(error)))?;
                let mode = if matches!(mode, PgSslMode::Require) { PgSslMode::VerifyCa } else { mode };
                options = options.ssl_root_cert_from_pem(pem).ssl_mode(mode);
            }
        }
        Ok(if self.pooled { options.statement_cache_capacity(0) } else { options })
    }

    /// Without the values of parameters, which the driver and the server both quote.
    fn explained(&self, error: sqlx::Error) -> sqlx::Error {
        let said = error.to_string();
        if said.contains("CaUsedAsEndEntity") {
            return sqlx::Error::InvalidArgument(SELF_SIGNED_AUTHORITY.into());
        }
        let masked = self.url.mask(&said);
        if masked == said { error } else { sqlx::Error::InvalidArgument(masked) }
    }
}

/// To the server, 0 means no limit.
fn millis(limit: Duration) -> u128 {
    limit.as_millis().clamp(1, i32::MAX.unsigned_abs().into())
}
