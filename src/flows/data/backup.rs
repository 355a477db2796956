//! A consistent copy of a SQLite database, taken while the server goes on writing.

use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::core::Call;
use crate::core::audit::{self, Event};
use crate::ground::db::sql;
use crate::ground::draft::Draft;

pub(crate) struct Summary {
    pub(crate) accounts: u64,
    pub(crate) bytes: u64,
}

pub(crate) async fn run(call: &Call, path: &Path) -> Result<Summary> {
    ensure!(
        !call.db.is_postgres(),
        "backup copies SQLite databases only. Back PostgreSQL up with `pg_dump --format=custom --file=FILE DATABASE_URL`, \
         and keep the keys with it; or stop the nodes and run `gwar-auth transfer --to sqlite:FILE`"
    );
    let summary = copy(call, path).await.with_context(|| format!("cannot back up to {}", path.display()))?;
    audit::record_alone(call, Event::BackedUp, None, Some(&path.display().to_string())).await?;
    Ok(summary)
}

async fn copy(call: &Call, path: &Path) -> Result<Summary> {
    let draft = Draft::create(path)?;
    let log = path.with_file_name(format!("{}-wal", path.file_name().unwrap_or_default().display()));
    ensure!(!log.exists(), "{} is left from another database, and SQLite would mix it into the backup", log.display());

    // One read transaction: it sees a single moment, and holds up no writer.
    let name = draft.path().to_str().context("the path is not valid Unicode")?;
    sql!("VACUUM INTO $1", name).long().rows((&call.db).into()).await?;

    let copy = rusqlite::Connection::open(draft.path())?;
    // No node serves the copy.
    copy.execute("DELETE FROM nodes", [])?;
    let verdict: String = copy.query_row("PRAGMA quick_check", [], |row| row.get(0))?;
    ensure!(verdict == "ok", "the copy is damaged: {verdict}");
    let accounts = copy.query_row("SELECT COUNT(*) FROM users", [], |row| row.get(0).map(i64::unsigned_abs))?;
    drop(copy);

    let bytes = draft.path().metadata()?.len();
    draft.publish()?;
    Ok(Summary { accounts, bytes })
}
