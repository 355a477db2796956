//! Which database to use.

use std::fmt;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use percent_encoding::percent_decode_str;
use sqlx::postgres::PgSslMode;
use url::Url;

use crate::ground::secret::Secret;

/// What sqlx understands, besides `options[…]`. It would log any other parameter with its value.
const PARAMETERS: [&str; 10] =
    ["application_name", "dbname", "host", "hostaddr", "options", "password", "port", "sslcert", "sslkey", "user"];
const SSL_MODE: &str = "sslmode";
const AUTHORITY: &str = "sslrootcert";
const STATEMENT_CACHE: &str = "statement-cache-capacity";

/// Prints without its user, password and parameters.
#[derive(Clone)]
pub(crate) enum Database {
    Sqlite(PathBuf),
    Postgres(PostgresUrl),
}

impl Database {
    /// `name` is the setting or flag that an error should blame.
    pub(crate) fn parse(name: &str, url: &Secret) -> Result<Self> {
        let url = url.expose().trim();
        if let Some(rest) = url.strip_prefix("sqlite:") {
            let rest = rest.strip_prefix("//").unwrap_or(rest);
            let (path, options) = rest.split_once('?').unwrap_or((rest, ""));
            ensure!(
                !path.is_empty() && path != ":memory:" && !options.contains("mode=memory"),
                "{name} must name a file, such as sqlite:galactic_war.db"
            );
            Ok(Self::Sqlite(percent_decode_str(path).decode_utf8_lossy().into_owned().into()))
        } else if url.starts_with("postgres://") || url.starts_with("postgresql://") {
            let advice =
                || format!("{name} is not a valid address (percent-encode special characters in its password)");
            Ok(Self::Postgres(PostgresUrl::new(name, Url::parse(url).with_context(advice)?)?))
        } else {
            bail!("{name} must start with sqlite:, postgres:// or postgresql://")
        }
    }

    /// What the address asks for in vain.
    pub(crate) fn warning(&self) -> Option<String> {
        match self {
            Self::Postgres(PostgresUrl { ignored, .. }) if !ignored.is_empty() => {
                Some(format!("These parameters in the address of {self} are ignored: {}.", ignored.join(", ")))
            }
            _ => None,
        }
    }

    pub(super) fn folder(&self) -> PathBuf {
        match self {
            Self::Sqlite(path) => path.parent().map(PathBuf::from).unwrap_or_default(),
            Self::Postgres(_) => PathBuf::new(),
        }
    }
}

impl fmt::Display for Database {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sqlite(path) => write!(formatter, "sqlite:{}", path.display()),
            // A password with a bare `/` has been taken for the port and the path.
            Self::Postgres(PostgresUrl { url, .. }) if url.path().contains('@') => formatter.write_str("postgres://…"),
            Self::Postgres(PostgresUrl { url, .. }) => {
                let (host, port) = (url.host_str().unwrap_or_default(), url.port().unwrap_or(5432));
                write!(formatter, "postgres://{host}:{port}{}", url.path())
            }
        }
    }
}

/// A node's connections to PostgreSQL, by what they are for, so that no kind of work keeps another out.
#[derive(Clone, Copy)]
pub(crate) struct Connections {
    pub(crate) session_checks: u32,
    pub(crate) reads: u32,
    pub(crate) writes: u32,
}

impl Connections {
    pub(super) const FEWEST: u32 = 4;

    /// A worker has no use for more than one to check sessions.
    pub(crate) fn out_of(total: u32, workers: u32) -> Self {
        let (session_checks, reads) = (workers.min(total / 4), (total / 4).max(2));
        Self { session_checks, reads, writes: total - session_checks - reads }
    }
}

/// An address with only the parameters that the driver knows.
#[derive(Clone)]
pub(crate) struct PostgresUrl {
    url: Url,
    /// The names of the others.
    ignored: Vec<String>,
}

impl PostgresUrl {
    fn new(setting: &str, mut url: Url) -> Result<Self> {
        let (mut kept, mut ignored) = (Vec::new(), Vec::new());
        for (name, value) in url.query_pairs() {
            let name = usual_spelling(&name);
            ensure!(
                name != SSL_MODE || value.parse::<PgSslMode>().is_ok(),
                "sslmode in {setting} must be disable, allow, prefer, require, verify-ca or verify-full"
            );
            if PARAMETERS.contains(&name)
                || [SSL_MODE, AUTHORITY, STATEMENT_CACHE].contains(&name)
                || name.starts_with("options[")
            {
                kept.push((name.to_owned(), value.into_owned()));
            } else if !value.is_empty() && name.chars().all(|c| c.is_ascii_alphabetic() || "_-".contains(c)) {
                ignored.push(name.to_owned());
            } else {
                // It may be the rest of a password with a bare `&`.
                ignored.push("one that is not name=value".into());
            }
        }
        url.query_pairs_mut().clear().extend_pairs(kept);
        Ok(Self { url, ignored })
    }

    pub(crate) fn expose(&self) -> &Url {
        &self.url
    }

    /// The certificate authority's file or `system`, from here or from the variable that libpq and sqlx read.
    pub(crate) fn authority(&self) -> Option<String> {
        self.value(AUTHORITY).or_else(|| std::env::var("PGSSLROOTCERT").ok()).filter(|file| !file.is_empty())
    }

    pub(crate) fn forbids_prepared_statements(&self) -> bool {
        self.value(STATEMENT_CACHE).is_some_and(|capacity| capacity == "0")
    }

    /// `text` with each parameter's name in place of its value, or of a word of it.
    pub(crate) fn mask(&self, text: &str) -> String {
        let mut masked = text.to_owned();
        for (name, value) in self.url.query_pairs().filter(|(name, _)| name != SSL_MODE) {
            // A shorter word would turn up by chance.
            for word in value.split([' ', '=']).filter(|word| word.len() > 2) {
                masked = masked.replace(word, &format!("<{name}>"));
            }
        }
        masked
    }

    fn value(&self, wanted: &str) -> Option<String> {
        self.url.query_pairs().filter(|(name, _)| name == wanted).last().map(|(_, value)| value.into_owned())
    }
}

fn usual_spelling(name: &str) -> &str {
    match name {
        "ssl-mode" => SSL_MODE,
        "ssl-root-cert" | "ssl-ca" => AUTHORITY,
        "ssl-cert" => "sslcert",
        "ssl-key" => "sslkey",
        other => other,
    }
}
