//! Single named values about the installation.

use super::{On, Tx, sql};

pub(crate) async fn get(on: impl Into<On<'_>>, name: &str) -> sqlx::Result<Option<String>> {
    sql!("SELECT value FROM facts WHERE name = $1", name).value(on).await
}

pub(crate) async fn set(tx: &Tx, name: &str, value: &str) -> sqlx::Result<()> {
    sql!("INSERT INTO facts (name, value) VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET value = $2", name, value)
        .run(tx)
        .await?;
    Ok(())
}
