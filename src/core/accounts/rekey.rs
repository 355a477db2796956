//! The part of migration 2 that SQL cannot do: the keys of names and addresses that are not plain ASCII.

use super::email_key;
use super::names::display_name_key;
use crate::ground::db::{Db, Tx, facts, sql};

const DONE: &str = "keys_of_migration_2";

/// Id, display name, address key and pending address key.
type Row = (String, Option<String>, Option<String>, Option<String>);

/// Works in batches, and may be cut off or run by two nodes at once.
pub(crate) async fn run(db: &Db) -> sqlx::Result<()> {
    let mut after = String::new();
    while facts::get(db, DONE).await?.is_none() {
        let next =
            sql!("SELECT MAX(id) FROM (SELECT id FROM users WHERE id > $1 ORDER BY id LIMIT 2000) AS page", after);
        let last: Option<String> = next.value(db).await?;
        let tx = db.begin().await?;
        match &last {
            Some(last) => rekey(&tx, &after, last).await?,
            None => facts::set(&tx, DONE, "done").await?,
        }
        tx.commit().await?;
        after = last.unwrap_or_default();
    }
    Ok(())
}

async fn rekey(tx: &Tx, after: &str, last: &str) -> sqlx::Result<()> {
    const TEXTS: &str = "COALESCE(display_name, '') || COALESCE(email_key, '') || COALESCE(pending_email_key, '')";
    let query = format!(
        "SELECT id, display_name, email_key, pending_email_key FROM users \
         WHERE id > $1 AND id <= $2 AND octet_length({TEXTS}) <> length({TEXTS}) ORDER BY id"
    );
    for (id, name, address, pending) in sql!(query, after, last).all::<Row>(tx).await? {
        let key = name.as_deref().and_then(display_name_key);
        sql!("UPDATE users SET display_name_key = $3 WHERE id = $1 AND display_name = $2", id, name, key)
            .run(tx)
            .await?;
        for (column, old) in [("email_key", address), ("pending_email_key", pending)] {
            let Some(old) = old.filter(|old| email_key(old) != *old) else { continue };
            let new = email_key(&old);
            if column == "email_key" && sql!("SELECT 1 FROM users WHERE email_key = $1", new).exists(tx).await? {
                tracing::warn!(
                    user_id = id,
                    "another account has this one's address in plain letters, so it signs in by username only"
                );
                continue;
            }
            sql!(format!("UPDATE users SET {column} = $3 WHERE id = $1 AND {column} = $2"), id, old, new)
                .run(tx)
                .await?;
            sql!("UPDATE tokens SET recipient = $3 WHERE user_id = $1 AND recipient = $2", id, old, new)
                .run(tx)
                .await?;
        }
    }
    Ok(())
}
