//! A folder, a database and settings: what an operator has before anything runs.

use std::collections::BTreeMap;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{ExitStatus, Stdio};
use std::sync::Arc;

use serde_json::Value;
use tempfile::TempDir;
use tokio::io::AsyncWriteExt;
use tokio::process::{Child, Command};

use super::database::Database;
use super::{PATIENCE, eventually};

/// Quick hashes, no request limits, patience with a busy machine, and a test may say which address it comes from.
const TEST_SETTINGS: [(&str, &str); 8] = [
    ("APP_PORT", "0"),
    ("GWAR_CLIENT_TIMEOUT_SECONDS", "60"),
    ("GWAR_DATABASE_TIMEOUT_SECONDS", "60"),
    ("GWAR_PROVIDER_TIMEOUT_SECONDS", "60"),
    ("GWAR_HASH_MEMORY_KIB", "64"),
    ("GWAR_HASH_PASSES", "1"),
    ("GWAR_RATE_LIMITS", "off"),
    ("GWAR_TRUSTED_PROXIES", "127.0.0.1"),
];

/// Clones share the folder and the database, which go when the last clone does.
#[derive(Clone)]
pub struct Install {
    pub db: Arc<Database>,
    pub(super) settings: BTreeMap<String, String>,
    folder: Arc<TempDir>,
}

impl Install {
    pub async fn new() -> Self {
        let folder = TempDir::new().unwrap();
        Self::around(Database::create(folder.path()).await, folder)
    }

    /// For what exists only on SQLite, whichever database the suite runs on.
    pub fn on_sqlite() -> Self {
        let folder = TempDir::new().unwrap();
        Self::around(Database::sqlite(folder.path()), folder)
    }

    fn around(db: Database, folder: TempDir) -> Self {
        let (url, data_dir) = (db.url.clone(), folder.path().display().to_string());
        Self { db: Arc::new(db), settings: BTreeMap::new(), folder: Arc::new(folder) }
            .with(&TEST_SETTINGS)
            .with(&[("DATABASE_URL", &url), ("GWAR_DATA_DIR", &data_dir)])
    }

    /// The same install with these settings changed. An empty value brings back the default.
    pub fn with(&self, settings: &[(&str, &str)]) -> Self {
        let mut changed = self.clone();
        changed.settings.extend(settings.iter().map(|&(name, value)| (name.into(), value.into())));
        changed
    }

    /// The same install with these settings absent from the environment.
    pub fn without(&self, names: &[&str]) -> Self {
        let mut changed = self.clone();
        changed.settings.retain(|name, _| !names.contains(&name.as_str()));
        changed
    }

    /// The data folder, which is also the working folder of every command.
    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// Runs the real binary to its end. `line` is split at spaces.
    pub async fn run(&self, line: &str) -> Outcome {
        self.run_with(&line.split_whitespace().collect::<Vec<_>>(), "").await
    }

    pub async fn run_with(&self, arguments: &[&str], stdin: &str) -> Outcome {
        let mut command = self.command();
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        // A command that fails early closes its input; its outcome says why.
        child.stdin.take().unwrap().write_all(stdin.as_bytes()).await.ok();
        let output = tokio::time::timeout(PATIENCE, child.wait_with_output()).await;
        let output = output.unwrap_or_else(|_| panic!("{arguments:?} did not end")).unwrap();
        Outcome {
            status: output.status,
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// Starts a command that the test means to interrupt.
    pub fn begin(&self, line: &str) -> Child {
        self.command().args(line.split_whitespace()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
    }

    /// Starts the real binary as a server; returns it with the port that it printed.
    pub(super) async fn spawn(&self) -> (Process, u16) {
        let log = self.folder().join(format!("{}.log", uuid::Uuid::new_v4()));
        let file = File::create(&log).unwrap();
        let child = self.command().stdout(file.try_clone().unwrap()).stderr(file).spawn().unwrap();
        let mut process = Process { child, log };
        let port = eventually("the server to start", async || {
            let log = process.log();
            assert!(process.child.try_wait().unwrap().is_none(), "the server ended:\n{log}");
            let (_, address) = log.split_once("gwar-auth is serving at ")?;
            url::Url::parse(address.split_once('\n')?.0.split(' ').next()?).unwrap().port()
        })
        .await;
        (process, port)
    }

    fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_gwar-auth"));
        command.env_clear().envs(&self.settings).current_dir(self.folder()).kill_on_drop(true);
        command
    }
}

/// The real binary, serving.
pub(super) struct Process {
    child: Child,
    log: PathBuf,
}

impl Process {
    pub fn log(&self) -> String {
        String::from_utf8_lossy(&std::fs::read(&self.log).unwrap()).into_owned()
    }

    pub async fn terminate(&mut self) -> ExitStatus {
        let kill = format!("kill -TERM {}", self.child.id().unwrap());
        assert!(Command::new("sh").args(["-c", &kill]).status().await.unwrap().success());
        let ended = tokio::time::timeout(PATIENCE, self.child.wait()).await;
        ended.expect("the server ends on SIGTERM").unwrap()
    }
}

/// How a command ended.
#[derive(Debug)]
pub struct Outcome {
    pub status: ExitStatus,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    #[track_caller]
    pub fn succeeds(self) -> Self {
        assert!(self.status.success(), "{self:#?}");
        self
    }

    /// It failed without a panic, and its output has `reason` in any letter case.
    #[track_caller]
    pub fn fails_with(self, reason: &str) -> Self {
        let output = format!("{}{}", self.stdout, self.stderr).to_lowercase();
        assert!(!self.status.success() && !output.contains("panicked"), "{self:#?}");
        assert!(output.contains(&reason.to_lowercase()), "no {reason:?} in {self:#?}");
        self
    }

    #[track_caller]
    pub fn json(self) -> Value {
        let outcome = self.succeeds();
        serde_json::from_str(&outcome.stdout).unwrap_or_else(|_| panic!("not JSON: {outcome:#?}"))
    }
}
