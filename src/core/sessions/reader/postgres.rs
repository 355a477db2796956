//! Asks PostgreSQL for a whole batch in one query, on a connection of the reader's own.

use std::pin::pin;
use std::time::{Duration, Instant};

use sqlx::postgres::PgRow;
use sqlx::{AssertSqlSafe, Connection, Executor, PgConnection, Row};
use tokio::time::sleep_until;

use super::{Found, Waiting};
use crate::core::sessions::{self, FROM_BEFORE_NUMBERS, Lookup, read};
use crate::ground::db::columns::Cells;
use crate::ground::db::{Postgres, within};

#[derive(Default)]
pub(super) struct PostgresReader {
    connection: Option<PgConnection>,
    end_of_turn: Option<Instant>,
}

impl PostgresReader {
    /// Waits for `next`, and meanwhile closes a connection whose turn is over.
    pub(super) async fn rest_until<T>(&mut self, patience: Duration, next: impl Future<Output = T>) -> T {
        let Some(end) = self.end_of_turn else { return next.await };
        let mut next = pin!(next);
        tokio::select! {
            biased;
            () = sleep_until(end.into()) => {}
            arrived = &mut next => return arrived,
        }
        self.end_of_turn = None;
        if let Some(connection) = self.connection.take() {
            tokio::spawn(within(patience, connection.close()));
        }
        next.await
    }

    pub(super) async fn find(
        &mut self,
        server: &Postgres,
        patience: Duration,
        batch: &[Waiting],
    ) -> sqlx::Result<Vec<Found>> {
        let rows = within(patience, self.ask_with_retry(server, patience, batch)).await?;
        Ok(batch.iter().map(|(lookup, _)| rows.iter().find(|row| answers(row, lookup)).map(read).transpose()).collect())
    }

    /// Keeps the connection only after a success. One that died or fell silent gets a second try on a new one.
    async fn ask_with_retry(
        &mut self,
        server: &Postgres,
        patience: Duration,
        batch: &[Waiting],
    ) -> sqlx::Result<Vec<PgRow>> {
        if let Some(mut connection) = self.connection.take()
            && let Ok(rows) = within(patience / 2, ask(server, patience, &mut connection, batch)).await
        {
            self.connection = Some(connection);
            return Ok(rows);
        }
        let mut connection = Box::pin(server.connect()).await?;
        if !server.is_pooled() {
            // Else PostgreSQL plans the query anew for each array.
            connection.execute("SET plan_cache_mode = force_generic_plan; SET enable_seqscan = off").await?;
        }
        let rows = ask(server, patience, &mut connection, batch).await?;
        self.end_of_turn = server.end_of_turn();
        self.connection = Some(connection);
        Ok(rows)
    }
}

async fn ask(
    server: &Postgres,
    patience: Duration,
    connection: &mut PgConnection,
    batch: &[Waiting],
) -> sqlx::Result<Vec<PgRow>> {
    if !server.is_pooled() {
        return select(connection, batch).await;
    }
    connection.execute(AssertSqlSafe(Postgres::begin(patience, patience))).await?;
    let rows = select(connection, batch).await?;
    connection.execute("COMMIT").await?;
    Ok(rows)
}

async fn select(connection: &mut PgConnection, batch: &[Waiting]) -> sqlx::Result<Vec<PgRow>> {
    let (mut numbers, mut ids) = (Vec::new(), Vec::new());
    for (lookup, _) in batch {
        match lookup {
            Lookup::Token { number, .. } => numbers.extend(*number),
            Lookup::Id(id) => ids.push(id.as_str()),
        }
    }
    let query = |condition: &str| sqlx::query(AssertSqlSafe(sessions::select(condition)));
    let mut rows = Vec::new();
    if !numbers.is_empty() {
        rows = query("s.number = ANY($1)").bind::<Vec<i64>>(numbers).fetch_all(&mut *connection).await?;
    }
    let unanswered = batch.iter().filter_map(|(lookup, _)| match lookup {
        Lookup::Token { hash, .. } if !rows.iter().any(|row| answers(row, lookup)) => Some(hash.0.as_slice()),
        _ => None,
    });
    let hashes: Vec<_> = unanswered.collect();
    if !hashes.is_empty() {
        let old = query(&format!("s.token_hash = ANY($1) AND {FROM_BEFORE_NUMBERS}"));
        rows.extend(old.bind(hashes).fetch_all(&mut *connection).await?);
    }
    if !ids.is_empty() {
        rows.extend(query("s.id = ANY($1)").bind(ids).fetch_all(&mut *connection).await?);
    }
    Ok(rows)
}

fn answers(row: &PgRow, lookup: &Lookup) -> bool {
    let (column, wanted) = match lookup {
        Lookup::Token { hash, .. } => (row.len() - 1, hash.0.as_slice()),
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

    fn bytes(&self, index: usize) -> anyhow::Result<Option<Vec<u8>>> {
        Ok(self.try_get(index)?)
    }
}
