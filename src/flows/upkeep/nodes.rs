//! Which processes are serving a database, and whether this one can use it.

use std::time::Duration;

use anyhow::ensure;

use crate::core::{App, Result};
use crate::ground::clock::Timestamp;
use crate::ground::config::Config;
use crate::ground::db::{Db, On, migrate, sql, within};

pub(crate) const HEARTBEAT: Duration = Duration::from_secs(3);
/// A node that was killed counts as serving until it has missed five heartbeats.
pub(crate) const SILENCE: Duration = HEARTBEAT.saturating_mul(5);
/// More than a sign-up writes.
const TRIAL_BYTES: i64 = 256 * 1024;

/// The heartbeat. It is also the write by which a node knows whether it is ready.
pub(crate) async fn announce(app: &App, node_id: &str) -> Result<()> {
    let was_writable = app.db.is_writable();
    let written = async {
        if !was_writable && !app.db.is_postgres() {
            try_for_room(&app.db).await?;
        }
        let beat = "INSERT INTO nodes (id, seen_at) VALUES ($1, $2) ON CONFLICT (id) DO UPDATE SET seen_at = $2";
        app.db.write(sql!(beat, node_id, app.now())).await
    };
    let written = written.await;
    // A plain heartbeat does not overrule a write that was refused meanwhile.
    if written.is_err() || !was_writable {
        app.db.set_writable(written.is_ok());
    }
    Ok(written.map(drop)?)
}

/// On a full disk, a heartbeat's one page may still fit in SQLite's log when a sign-in does not.
async fn try_for_room(db: &Db) -> sqlx::Result<()> {
    db.write(sql!("REPLACE INTO facts (name, value) VALUES ('trial', hex(zeroblob($1)))", TRIAL_BYTES / 2)).await?;
    db.write(sql!("DELETE FROM facts WHERE name = 'trial'")).await.map(drop)
}

pub(crate) async fn withdraw(db: &Db, node_id: &str) -> Result<()> {
    db.write(sql!("DELETE FROM nodes WHERE id = $1", node_id)).await?;
    Ok(())
}

pub(crate) async fn serving(on: impl Into<On<'_>>, now: Timestamp) -> Result<i64> {
    Ok(sql!("SELECT COUNT(*) FROM nodes WHERE seen_at > $1", now - SILENCE).count(on).await?)
}

/// For a command that would migrate in passing: the server would go on with a schema that it does not know.
pub(crate) async fn ensure_no_older_release_serves(db: &Db, config: &Config, now: Timestamp) -> anyhow::Result<()> {
    let beating = sql!("SELECT 1 FROM nodes WHERE seen_at BETWEEN $1 AND $2", now - SILENCE, now + SILENCE);
    let is_served = migrate::is_behind(db).await? && beating.exists(db).await?;
    ensure!(
        !is_served,
        "an older release is serving {}, and this command would migrate it: restart the server with this release first",
        config.database
    );
    Ok(())
}

/// Fails unless the database answers now and took the last heartbeat. It writes nothing itself.
pub(crate) async fn probe_database(app: &App) -> Result<()> {
    if !app.db.is_writable() {
        return Err(sqlx::Error::Io(std::io::Error::other("it takes no writes")).into());
    }
    // A table, since SQLite answers `SELECT 1` without touching its file.
    within(app.config.database_timeout, sql!("SELECT 1 FROM facts LIMIT 1").exists(&app.db)).await?;
    Ok(())
}
