//! Running a statement, inside or outside a transaction, and reading its rows.

use super::columns::{Cursor, Field};
use super::failure::decoded;
use super::{Db, FromRow, Row, Sql, Tx};

/// Where a query runs: `&db` reads what is committed, `&tx` sees the transaction's own writes.
#[derive(Clone, Copy)]
pub(crate) enum On<'a> {
    Db(&'a Db),
    Tx(&'a Tx),
}

impl<'a> From<&'a Db> for On<'a> {
    fn from(db: &'a Db) -> Self {
        Self::Db(db)
    }
}

impl<'a> From<&'a Tx> for On<'a> {
    fn from(tx: &'a Tx) -> Self {
        Self::Tx(tx)
    }
}

impl Sql {
    /// Runs a write, and counts the rows it changed.
    pub(crate) async fn run(self, tx: &Tx) -> sqlx::Result<u64> {
        Ok(tx.send(self).await?.changed)
    }

    pub(crate) async fn rows(self, on: On<'_>) -> sqlx::Result<Vec<Row>> {
        match on {
            On::Db(db) => Box::pin(db.read(self)).await,
            On::Tx(tx) => Ok(tx.send(self).await?.rows),
        }
    }

    pub(crate) async fn all<T: FromRow>(self, on: impl Into<On<'_>>) -> sqlx::Result<Vec<T>> {
        decoded(self.rows(on.into()).await?.iter().map(T::from_row).collect())
    }

    pub(crate) async fn first<T: FromRow>(self, on: impl Into<On<'_>>) -> sqlx::Result<Option<T>> {
        decoded(self.rows(on.into()).await?.first().map(T::from_row).transpose())
    }

    /// The first column of the first row. `None` for no row and for NULL alike.
    pub(crate) async fn value<T: Field>(self, on: impl Into<On<'_>>) -> sqlx::Result<Option<T>> {
        let read = |row: &Row| row.cell(0)?.map(|_| Cursor::new(row).take()).transpose();
        decoded(self.rows(on.into()).await?.first().map_or(Ok(None), read))
    }

    pub(crate) async fn count(self, on: impl Into<On<'_>>) -> sqlx::Result<i64> {
        Ok(self.value(on).await?.unwrap_or(0))
    }

    pub(crate) async fn exists(self, on: impl Into<On<'_>>) -> sqlx::Result<bool> {
        Ok(!self.rows(on.into()).await?.is_empty())
    }
}
