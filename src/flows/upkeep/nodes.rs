//! Which processes are serving a database, and whether this one can reach it.

use std::time::Duration;

use crate::core::{App, Result};
use crate::ground::clock::Timestamp;
use crate::ground::db::{Db, On, sql};

pub(crate) const HEARTBEAT: Duration = Duration::from_secs(5);
/// A node that was killed counts as serving until it has missed three heartbeats.
pub(crate) const SILENCE: Duration = HEARTBEAT.saturating_mul(3);

pub(crate) async fn announce(app: &App, node_id: &str) -> Result<()> {
    app.db
        .write(sql!(
            "INSERT INTO nodes (id, seen_at) VALUES ($1, $2) ON CONFLICT (id) DO UPDATE SET seen_at = $2",
            node_id,
            app.now()
        ))
        .await?;
    Ok(())
}

pub(crate) async fn withdraw(db: &Db, node_id: &str) -> Result<()> {
    db.write(sql!("DELETE FROM nodes WHERE id = $1", node_id)).await?;
    Ok(())
}

pub(crate) async fn serving(on: impl Into<On<'_>>, now: Timestamp) -> Result<i64> {
    Ok(sql!("SELECT COUNT(*) FROM nodes WHERE seen_at > $1", now - SILENCE).count(on).await?)
}

/// Reads a table, since SQLite answers `SELECT 1` without touching its file.
pub(crate) async fn probe_database(app: &App) -> Result<()> {
    let probe = tokio::time::timeout(app.config.database_timeout, sql!("SELECT 1 FROM facts LIMIT 1").exists(&app.db));
    probe.await.unwrap_or(Err(sqlx::Error::PoolTimedOut))?;
    Ok(())
}
