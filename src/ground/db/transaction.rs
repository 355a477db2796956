//! A write transaction.

use std::cell::RefCell;

use tokio::task::spawn_blocking;

use super::columns::Cursor;
use super::connection::Answer;
use super::failure::{Limits, decoded, lost};
use super::postgres_transaction::PostgresTransaction;
use super::statement::Sql;
use super::writer::Turn;

pub(super) enum Open {
    Sqlite(RefCell<Turn>, Limits),
    Postgres(Box<PostgresTransaction>),
}

/// Dropping it rolls back.
pub(crate) struct Tx {
    open: Open,
    at_commit: RefCell<Vec<Sql>>,
    after_commit: RefCell<Vec<Box<dyn FnOnce()>>>,
}

impl Tx {
    pub(super) fn new(open: Open) -> Self {
        Self { open, at_commit: RefCell::default(), after_commit: RefCell::default() }
    }

    pub(crate) fn is_postgres(&self) -> bool {
        matches!(self.open, Open::Postgres(_))
    }

    pub(super) async fn send(&self, statement: Sql) -> sqlx::Result<Answer> {
        match &self.open {
            Open::Sqlite(turn, _) => turn.borrow_mut().run(&statement),
            Open::Postgres(open) => Box::pin(open.send(statement)).await,
        }
    }

    /// Waits for other transactions that hold this name. SQLite's single writer needs no more.
    pub(crate) async fn lock(&self, name: &str) -> sqlx::Result<()> {
        self.lock_all(&[name]).await
    }

    /// The same for several names, which callers must give in one order.
    pub(crate) async fn lock_all(&self, names: &[&str]) -> sqlx::Result<()> {
        match &self.open {
            Open::Sqlite(..) => Ok(()),
            Open::Postgres(open) => Box::pin(open.lock_all(names)).await,
        }
    }

    /// `lock`, for the name in the first column of what a query finds. Gives that name.
    pub(crate) async fn lock_found(&self, query: Sql) -> sqlx::Result<Option<String>> {
        let found = match &self.open {
            Open::Sqlite(..) => self.send(query).await?.rows.pop(),
            Open::Postgres(open) => Box::pin(open.lock_found(query)).await?,
        };
        found.map(|row| decoded(Cursor::new(&row).take())).transpose()
    }

    /// Runs writes that do not depend on each other, in one round trip. Counts the rows that the last one changed.
    pub(crate) async fn run_together(&self, others: Vec<Sql>, last: Sql) -> sqlx::Result<u64> {
        if self.is_postgres() {
            return Ok(self.send(last.with(others)).await?.changed);
        }
        for other in others {
            self.send(other).await?;
        }
        Ok(self.send(last).await?.changed)
    }

    /// For a write to rows that other players need, or to very many. It travels with the `COMMIT`, so a node that
    /// falls silent never holds them, and it does not run on a request worker's thread.
    pub(crate) fn at_commit(&self, statement: Sql) {
        self.at_commit.borrow_mut().push(statement);
    }

    /// For effects that must not happen if the transaction fails, such as a log line.
    pub(crate) fn after_commit(&self, effect: impl FnOnce() + 'static) {
        self.after_commit.borrow_mut().push(Box::new(effect));
    }

    pub(crate) async fn commit(self) -> sqlx::Result<()> {
        self.finish().await.map(drop)
    }

    /// Commits, and counts the rows that the `at_commit` statements changed.
    pub(super) async fn finish(self) -> sqlx::Result<u64> {
        let last = self.at_commit.into_inner();
        let changed = match self.open {
            Open::Sqlite(turn, limits) => {
                let (turn, changed) = run_aside(turn.into_inner(), last).await?;
                turn.finish(limits.statement).await?;
                changed
            }
            Open::Postgres(open) => Box::pin(open.commit(last)).await?,
        };
        for effect in self.after_commit.into_inner() {
            effect();
        }
        Ok(changed)
    }
}

async fn run_aside(mut turn: Turn, statements: Vec<Sql>) -> sqlx::Result<(Turn, u64)> {
    if statements.is_empty() {
        return Ok((turn, 0));
    }
    let running = spawn_blocking(move || {
        let changed = statements.iter().map(|statement| Ok(turn.run(statement)?.changed)).sum::<sqlx::Result<_>>()?;
        Ok((turn, changed))
    });
    running.await.map_err(|_| lost())?
}
