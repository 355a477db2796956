//! Reaching PostgreSQL, directly or through a pooler such as PgBouncer.

use std::time::Duration;

use sqlx::postgres::{PgConnectOptions, PgSslMode};
use sqlx::{AssertSqlSafe, ConnectOptions, Connection, Executor, PgConnection, Row};

use crate::ground::config::database::PostgresUrl;

/// The server names these as the client's only if our own start-up packet reached it. A pooler sends its own.
const IS_DIRECT: &str = "SELECT COUNT(*) = 4 FROM pg_settings \
     WHERE source = 'client' AND name IN ('application_name', 'client_encoding', 'DateStyle', 'TimeZone')";

pub(crate) struct Postgres {
    url: PostgresUrl,
    patience: Duration,
    pooled: bool,
}

impl Postgres {
    /// Connects once, to learn what is at the other end.
    pub(super) async fn discover(url: &PostgresUrl, patience: Duration) -> sqlx::Result<Self> {
        let mut server = Self { url: url.clone(), patience, pooled: true };
        let mut connection = server.connect().await?;
        let is_direct: bool = connection.fetch_one(IS_DIRECT).await?.try_get(0)?;
        server.pooled = !is_direct || url.forbids_prepared_statements();
        connection.close().await?;
        Ok(server)
    }

    /// A pooler may give each transaction another server connection. So nothing may be set or prepared beyond one,
    /// and a read needs one too, since its text and its values are sent apart.
    pub(crate) fn is_pooled(&self) -> bool {
        self.pooled
    }

    pub(crate) async fn connect(&self) -> sqlx::Result<PgConnection> {
        let opened = async { self.options()?.connect().await };
        let mut connection = opened.await.map_err(|error| self.without_values(error))?;
        if !self.pooled {
            // Else a read that we have given up on would go on holding one of the server's connections.
            let limit = format!("SET statement_timeout = {}", millis(self.patience));
            connection.execute(AssertSqlSafe(limit)).await?;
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
        if self.url.names_an_authority() && matches!(options.get_ssl_mode(), PgSslMode::Require) {
            options = options.ssl_mode(PgSslMode::VerifyCa);
        }
        Ok(if self.pooled { options.statement_cache_capacity(0) } else { options })
    }

    /// The driver and the server both quote what they refuse.
    fn without_values(&self, error: sqlx::Error) -> sqlx::Error {
        let said = error.to_string();
        let masked = self.url.mask(&said);
        if masked == said { error } else { sqlx::Error::InvalidArgument(masked) }
    }
}

/// To the server, 0 means no limit.
fn millis(limit: Duration) -> u128 {
    limit.as_millis().clamp(1, i32::MAX.unsigned_abs().into())
}
