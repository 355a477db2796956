//! Running a statement, inside or outside a transaction, and reading its rows.

use sqlx::any::{AnyRow, AnyTypeInfo, AnyValueRef};
use sqlx::error::BoxDynError;
use sqlx::{Any, Decode, FromRow, Row, Type};

use super::{Db, Sql, Tx};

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
        Ok(Box::pin(tx.send(self)).await?.changed)
    }

    pub(crate) async fn rows(self, on: On<'_>) -> sqlx::Result<Vec<AnyRow>> {
        match on {
            On::Db(db) => Box::pin(db.read(self)).await,
            On::Tx(tx) => Ok(Box::pin(tx.send(self)).await?.rows),
        }
    }

    pub(crate) async fn all<T: for<'r> FromRow<'r, AnyRow>>(self, on: impl Into<On<'_>>) -> sqlx::Result<Vec<T>> {
        self.rows(on.into()).await?.iter().map(T::from_row).collect()
    }

    pub(crate) async fn first<T: for<'r> FromRow<'r, AnyRow>>(self, on: impl Into<On<'_>>) -> sqlx::Result<Option<T>> {
        self.rows(on.into()).await?.first().map(T::from_row).transpose()
    }

    /// The first column of the first row. `None` for no row and for NULL alike.
    pub(crate) async fn value<T>(self, on: impl Into<On<'_>>) -> sqlx::Result<Option<T>>
    where
        T: for<'r> Decode<'r, Any> + Type<Any>,
    {
        self.rows(on.into()).await?.first().map_or(Ok(None), |row| row.try_get(0))
    }

    pub(crate) async fn count(self, on: impl Into<On<'_>>) -> sqlx::Result<i64> {
        Ok(self.value(on).await?.unwrap_or(0))
    }

    pub(crate) async fn exists(self, on: impl Into<On<'_>>) -> sqlx::Result<bool> {
        Ok(!self.rows(on.into()).await?.is_empty())
    }
}

/// Reads a 0 or 1 column into a `bool` field: `#[sqlx(try_from = "Flag")]`.
pub(crate) struct Flag(bool);

impl From<Flag> for bool {
    fn from(flag: Flag) -> Self {
        flag.0
    }
}

impl Type<Any> for Flag {
    fn type_info() -> AnyTypeInfo {
        <i64 as Type<Any>>::type_info()
    }

    fn compatible(kind: &AnyTypeInfo) -> bool {
        <i64 as Type<Any>>::compatible(kind)
    }
}

impl<'r> Decode<'r, Any> for Flag {
    fn decode(value: AnyValueRef<'r>) -> Result<Self, BoxDynError> {
        Ok(Self(<i64 as Decode<Any>>::decode(value)? != 0))
    }
}
