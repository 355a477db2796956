//! Copies a whole installation into another database, SQLite or PostgreSQL.

mod tables;

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};

use self::tables::{TABLES, Table};
use crate::core::Call;
use crate::core::audit::{self, Event};
use crate::core::events::feed;
use crate::flows::upkeep::nodes;
use crate::ground::config::Database;
use crate::ground::db::{Db, On, Tx, migrate, sql};

/// All or nothing, and the source keeps its data. Tells each table as it begins, and returns the rows of each.
pub(crate) async fn run(call: &Call, to: &Database, mut tell: impl FnMut(&str)) -> Result<BTreeMap<&'static str, u64>> {
    let from = &call.config.database;
    ensure_nobody_serves(call, (&call.db).into()).await?;
    ensure!(
        sql!("SELECT 1 FROM users LIMIT 1").exists(&call.db).await?,
        "{from} has no accounts to transfer; DATABASE_URL names the source, and --to the target"
    );
    let target = Db::connect(to, call.config.connections, call.config.database_timeout).await?;
    ensure_empty(&target, (&target).into(), to).await?;
    migrate::run(&target).await?;

    // Checked again, now that nobody else can write to either.
    let (reading, writing) = (hold(&call.db).await?, hold(&target).await?);
    ensure_nobody_serves(call, (&reading).into()).await?;
    ensure_empty(&target, (&writing).into(), to).await?;
    sql!("DELETE FROM facts").run(&writing).await?;

    audit::record(call, &reading, Event::Transferred, None, Some(&format!("from {from} to {to}"))).await?;
    if reading.is_postgres() {
        // The target could not give them their numbers.
        feed::numbering(i64::MAX).run(&reading).await?;
    }
    let mut copied = BTreeMap::new();
    for table in TABLES {
        tell(table.name);
        let rows = table.copy(&call.db, &reading, &writing).await;
        copied.insert(
            table.name,
            rows.with_context(|| format!("cannot copy the table {}, so nothing was transferred", table.name))?,
        );
    }
    writing.commit().await?;
    reading.commit().await?;
    target.close().await;
    Ok(copied)
}

/// A transaction that keeps every other writer out. On SQLite, each does.
async fn hold(db: &Db) -> Result<Tx> {
    let tx = db.begin_long().await?;
    if db.is_postgres() {
        let names = TABLES.map(|Table { name, .. }| name).join(", ");
        sql!(format!("LOCK TABLE nodes, {names} IN EXCLUSIVE MODE")).run(&tx).await?;
    }
    Ok(tx)
}

async fn ensure_nobody_serves(call: &Call, on: On<'_>) -> Result<()> {
    ensure!(
        nodes::serving(on, call.now()).await? == 0,
        "a node is still serving {}, and what it writes would be lost: stop every node first \
         (one that was killed counts as running for {} more seconds at most)",
        call.config.database,
        nodes::SILENCE.as_secs()
    );
    Ok(())
}

/// A database that has only been migrated counts as empty.
async fn ensure_empty(target: &Db, on: On<'_>, to: &Database) -> Result<()> {
    for name in tables::names(target, on).await? {
        let is_ours = name == "nodes" || TABLES.iter().any(|table| table.name == name);
        if !is_ours {
            bail!("{to} is not empty: it has another program's table {name:?}. Transfer into a new database");
        }
        if name != "facts" && sql!(format!("SELECT 1 FROM {name} LIMIT 1")).exists(on).await? {
            bail!("{to} is not empty: its table {name} has rows. Transfer into a new database");
        }
    }
    Ok(())
}
