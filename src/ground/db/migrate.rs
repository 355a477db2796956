//! Brings a database to this release's schema.

use anyhow::{Context, Result, bail};
use sqlx::migrate::Migrator;

use super::{Db, sql};

static SQLITE: Migrator = sqlx::migrate!("migrations/sqlite");
static POSTGRES: Migrator = sqlx::migrate!("migrations/postgres");

fn migrator(db: &Db) -> &'static Migrator {
    if db.postgres { &POSTGRES } else { &SQLITE }
}

/// How many migrations the database lacks. Fails on a database from a newer release.
pub(crate) async fn pending(db: &Db) -> Result<usize> {
    let ledger = if db.postgres {
        sql!("SELECT 1 WHERE to_regclass('_sqlx_migrations') IS NOT NULL")
    } else {
        sql!("SELECT 1 FROM sqlite_master WHERE name = '_sqlx_migrations'")
    };
    let mut applied: Vec<(i64,)> = Vec::new();
    if ledger.exists(db).await? {
        applied = sql!("SELECT version FROM _sqlx_migrations").all(db).await?;
    }
    if let Some((version,)) = applied.iter().find(|(version,)| !migrator(db).version_exists(*version)) {
        bail!(
            "the database is from a newer release of gwar-auth (it has migration {version}): \
             run that release, or restore a backup from before the upgrade"
        );
    }
    Ok(migrator(db).iter().count() - applied.len())
}

/// Applies what is pending, all or nothing, and says how many that were.
pub(crate) async fn run(db: &Db) -> Result<usize> {
    let count = pending(db).await?;
    if count > 0 {
        // One transaction around them all, because sqlx's own lock does nothing on SQLite.
        let tx = db.begin().await?;
        tx.lock("migrations").await?;
        migrator(db).run(&mut **tx.inner.lock().await).await.context("cannot migrate the database")?;
        tx.commit().await?;
    }
    Ok(count)
}
