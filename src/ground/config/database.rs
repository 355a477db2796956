//! Which database to use.

use std::fmt;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use url::Url;

use crate::ground::secret::Secret;

/// Prints without its password.
#[derive(Clone)]
pub(crate) enum Database {
    Sqlite(PathBuf),
    Postgres(Url),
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
            Ok(Self::Postgres(Url::parse(url).with_context(advice)?))
        } else {
            bail!("{name} must start with sqlite:, postgres:// or postgresql://")
        }
    }

    /// As sqlx takes it.
    pub(crate) fn url(&self) -> Secret {
        match self {
            Self::Sqlite(path) => {
                format!("sqlite:{}", utf8_percent_encode(&path.to_string_lossy(), NON_ALPHANUMERIC)).into()
            }
            Self::Postgres(url) => url.as_str().into(),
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
            Self::Postgres(url) => {
                let (host, port) = (url.host_str().unwrap_or_default(), url.port().unwrap_or(5432));
                write!(formatter, "postgres://{host}:{port}{}", url.path())
            }
        }
    }
}
