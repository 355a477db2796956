//! Asks PostgreSQL for a whole batch in one query, on a connection of the worker's own.

use std::time::Duration;

use sqlx::postgres::{PgConnectOptions, PgRow};
use sqlx::{ConnectOptions, PgConnection, Row};
use url::Url;

use super::{Found, Waiting};
use crate::core::sessions::{Lookup, SELECT, read};
use crate::ground::db::columns::Cells;

#[derive(Default)]
pub(super) struct PostgresReader {
    connection: Option<PgConnection>,
}

impl PostgresReader {
    pub(super) async fn find(&mut self, url: &Url, patience: Duration, batch: &[Waiting]) -> sqlx::Result<Vec<Found>> {
        let asked = tokio::time::timeout(patience, ask_with_retry(url, &mut self.connection, batch)).await;
        let rows = asked.unwrap_or(Err(sqlx::Error::PoolTimedOut))?;
        Ok(batch.iter().map(|(lookup, _)| rows.iter().find(|row| answers(row, lookup)).map(read).transpose()).collect())
    }
}

/// Keeps the connection only after a success. One that died while idle gets a second try on a new one.
async fn ask_with_retry(url: &Url, kept: &mut Option<PgConnection>, batch: &[Waiting]) -> sqlx::Result<Vec<PgRow>> {
    if let Some(mut connection) = kept.take()
        && let Ok(rows) = ask(&mut connection, batch).await
    {
        *kept = Some(connection);
        return Ok(rows);
    }
    let mut connection = PgConnectOptions::from_url(url)?.disable_statement_logging().connect().await?;
    // Else PostgreSQL plans the query anew for each array.
    sqlx::raw_sql("SET plan_cache_mode = force_generic_plan; SET enable_seqscan = off")
        .execute(&mut connection)
        .await?;
    let rows = ask(&mut connection, batch).await?;
    *kept = Some(connection);
    Ok(rows)
}

async fn ask(connection: &mut PgConnection, batch: &[Waiting]) -> sqlx::Result<Vec<PgRow>> {
    let (mut hashes, mut ids) = (Vec::new(), Vec::new());
    for (lookup, _) in batch {
        match lookup {
            Lookup::Token(hash) => hashes.push(hash.0.as_slice()),
            Lookup::Id(id) => ids.push(id.as_str()),
        }
    }
    let query = |column: &str| sqlx::query(sqlx::AssertSqlSafe(format!("{} s.{column} = ANY($1)", *SELECT)));
    let mut rows = Vec::new();
    if !hashes.is_empty() {
        rows = query("token_hash").bind(hashes).fetch_all(&mut *connection).await?;
    }
    if !ids.is_empty() {
        rows.extend(query("id").bind(ids).fetch_all(&mut *connection).await?);
    }
    Ok(rows)
}

fn answers(row: &PgRow, lookup: &Lookup) -> bool {
    let (column, wanted) = match lookup {
        Lookup::Token(hash) => (row.len() - 1, hash.0.as_slice()),
        Lookup::Id(id) => (0, id.as_bytes()),
    };
    row.try_get_raw(column).is_ok_and(|value| value.as_bytes().is_ok_and(|bytes| bytes == wanted))
}

impl Cells for PgRow {
    fn text(&self, index: usize) -> anyhow::Result<Option<String>> {
        Ok(self.try_get(index)?)
    }

    fn integer(&self, index: usize) -> anyhow::Result<Option<i64>> {
        Ok(self.try_get(index)?)
    }
}
