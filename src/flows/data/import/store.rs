//! Writes rows as accounts, and finds out why one does not fit.

use std::collections::HashSet;
use std::time::Instant;

use anyhow::Result;

use super::announcement;
use super::row::{Keys, Row, UNIQUE};
use crate::core::App;
use crate::core::accounts::{self, earlier_names};
use crate::ground::db::columns::Cursor;
use crate::ground::db::{Sql, placeholders};

/// SQLite's time to bind a statement grows with the square of its values.
const ROWS_PER_STATEMENT: usize = 25;

pub(super) enum Standing {
    New,
    AlreadyPresent,
    Clash(String),
}

/// Adds, in one transaction, every row that fits. An account that is here already is never changed.
pub(super) async fn insert(app: &App, rows: &[Row]) -> Result<Vec<Standing>> {
    let (mut added, reserved) = (HashSet::new(), reserved(app, rows).await?);
    let new: Vec<_> = rows.iter().map(|row| &row.account).filter(|account| !reserved.contains(&account.id)).collect();
    let tx = app.db.begin_bulk().await?;
    let started = Instant::now();
    // Only PostgreSQL has round trips to save.
    for chunk in new.chunks(if tx.is_postgres() { ROWS_PER_STATEMENT } else { 1 }) {
        added.extend(accounts::insert_those_that_fit(&tx, chunk).await?);
    }
    announcement::count(&tx, added.len());
    tx.commit().await?;
    app.db.let_others_write(started).await;

    let mut standings = Vec::new();
    for chunk in rows.chunks(ROWS_PER_STATEMENT) {
        let was_added = |row: &Row| added.contains(&row.account.id);
        let holders = if chunk.iter().all(was_added) { Vec::new() } else { holders(app, chunk).await? };
        standings.extend(chunk.iter().map(|row| {
            let gone =
                || Standing::Clash("an account that was being changed stood in its way; run the import again".into());
            if was_added(row) { Standing::New } else { standing(row, &holders, &reserved).unwrap_or_else(gone) }
        }));
    }
    Ok(standings)
}

/// What `insert` would answer.
pub(super) async fn look_up(app: &App, rows: &[Row]) -> Result<Vec<Standing>> {
    let (mut standings, reserved) = (Vec::new(), reserved(app, rows).await?);
    for chunk in rows.chunks(ROWS_PER_STATEMENT) {
        let holders = holders(app, chunk).await?;
        standings.extend(chunk.iter().map(|row| standing(row, &holders, &reserved).unwrap_or(Standing::New)));
    }
    Ok(standings)
}

/// The ids of the rows whose username staff have taken away from an account here.
async fn reserved(app: &App, rows: &[Row]) -> Result<HashSet<String>> {
    let mut ids = HashSet::new();
    if earlier_names::any_is_reserved(&app.db).await? {
        for chunk in rows.chunks(ROWS_PER_STATEMENT) {
            let names: Vec<_> = chunk.iter().map(|row| &row.account.username).collect();
            let verdicts = chunk.iter().zip(earlier_names::are_reserved(&app.db, &names).await?);
            ids.extend(verdicts.filter(|(_, is_reserved)| *is_reserved).map(|(row, _)| row.account.id.clone()));
        }
    }
    Ok(ids)
}

/// An account that has one of a row's unique values.
struct Holder {
    username: String,
    username_key: String,
    keys: Keys,
}

impl Holder {
    /// An id alone is not enough: two old systems both have a player 1.
    fn is_account_of(&self, row: &Row) -> bool {
        let [id, external_id, .., email] = &row.keys;
        let [own_id, own_external_id, .., own_email] = &self.keys;
        let same_name = self.username_key == row.account.username.key();
        let same_id = match (id, external_id) {
            (None, None) => return same_name && email == own_email,
            (Some(_), _) => id == own_id,
            (None, Some(_)) => external_id == own_external_id,
        };
        same_id && (same_name || (email.is_some() && email == own_email))
    }
}

async fn holders(app: &App, rows: &[Row]) -> Result<Vec<Holder>> {
    let columns = UNIQUE.map(|(column, _)| column).join(", ");
    let selects = UNIQUE.iter().enumerate().map(|(index, (column, _))| {
        let values = placeholders(index * rows.len(), rows.len());
        format!("SELECT username, username_key, {columns} FROM users WHERE {column} IN {values}")
    });
    let keys = (0..UNIQUE.len()).flat_map(|index| rows.iter().map(move |row| &row.keys[index]));
    let query = keys.fold(Sql::new(selects.collect::<Vec<_>>().join(" UNION ")), Sql::bind);
    let mut holders = Vec::new();
    for found in query.rows((&app.db).into()).await? {
        let mut cells = Cursor::new(&found);
        let (username, username_key, mut keys) = (cells.take()?, cells.take()?, Keys::default());
        for key in &mut keys {
            *key = cells.take()?;
        }
        holders.push(Holder { username, username_key, keys });
    }
    Ok(holders)
}

/// `None` when nothing stands in the row's way.
fn standing(row: &Row, holders: &[Holder], reserved: &HashSet<String>) -> Option<Standing> {
    if holders.iter().any(|holder| holder.is_account_of(row)) {
        return Some(Standing::AlreadyPresent);
    }
    if reserved.contains(&row.account.id) {
        return Some(Standing::Clash("its username is reserved for an account that staff have renamed".into()));
    }
    row.keys.iter().enumerate().filter(|(_, key)| key.is_some()).find_map(|(index, key)| {
        let holder = holders.iter().find(|holder| holder.keys[index] == *key)?;
        Some(Standing::Clash(format!("the account {} has the same {}", holder.username, UNIQUE[index].1)))
    })
}
