//! A statement with its values, which runs on either database and inside or outside a transaction.

use std::borrow::Cow;

use sqlx::any::{AnyArguments, AnyRow, AnyTypeInfo, AnyValueRef};
use sqlx::error::BoxDynError;
use sqlx::{Any, Arguments, AssertSqlSafe, Decode, FromRow, Row, Type};

use super::{Db, Tx};
use crate::ground::clock::Timestamp;
use crate::ground::secret::Digest;

/// `sql!("… WHERE id = $1", id)`. The text is the program's own; outside text goes in the values.
macro_rules! sql {
    ($text:expr $(, $value:expr)* $(,)?) => {
        $crate::ground::db::Sql::new($text)$(.bind(&$value))*
    };
}
pub(crate) use sql;

/// `($3, $4, $5)` for 3 values after 2 others.
pub(crate) fn placeholders(after: usize, count: usize) -> String {
    let numbered: Vec<_> = (after + 1..=after + count).map(|number| format!("${number}")).collect();
    format!("({})", numbered.join(", "))
}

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

#[must_use]
pub(crate) struct Sql {
    text: Cow<'static, str>,
    values: Vec<Value>,
}

impl Sql {
    pub(crate) fn new(text: impl Into<Cow<'static, str>>) -> Self {
        Self { text: text.into(), values: Vec::new() }
    }

    pub(crate) fn bind(mut self, value: &(impl Bind + ?Sized)) -> Self {
        self.values.push(value.value());
        self
    }

    /// Runs a write, and counts the rows it changed.
    pub(crate) async fn run(self, tx: &Tx) -> sqlx::Result<u64> {
        let query = self.into_query()?;
        Ok(query.execute(&mut **tx.inner.lock().await).await?.rows_affected())
    }

    pub(crate) async fn rows(self, on: On<'_>) -> sqlx::Result<Vec<AnyRow>> {
        let query = self.into_query()?;
        match on {
            On::Db(db) => query.fetch_all(&db.reads).await,
            On::Tx(tx) => query.fetch_all(&mut **tx.inner.lock().await).await,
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

    fn into_query(self) -> sqlx::Result<sqlx::query::Query<'static, Any, AnyArguments>> {
        // SQLite would silently take a missing value for NULL.
        debug_assert!(
            !self.text.contains(&format!("${}", self.values.len() + 1)),
            "a placeholder has no value in: {}",
            self.text
        );
        let mut arguments = AnyArguments::default();
        for value in self.values {
            match value {
                Value::Integer(number) => arguments.add(number),
                Value::Text(text) => arguments.add(text),
                Value::Bytes(bytes) => arguments.add(bytes),
            }
            .map_err(sqlx::Error::Encode)?;
        }
        Ok(sqlx::query_with(AssertSqlSafe(self.text.into_owned()), arguments))
    }
}

/// The three column types that both databases share. PostgreSQL needs the type of a NULL too.
#[derive(Clone)]
pub(crate) enum Value {
    Integer(Option<i64>),
    Text(Option<String>),
    Bytes(Option<Vec<u8>>),
}

pub(crate) trait Bind {
    const NULL: Value;

    fn value(&self) -> Value;
}

macro_rules! bind_as {
    ($($type:ty => $variant:ident(|$this:ident| $convert:expr);)*) => {$(
        impl Bind for $type {
            const NULL: Value = Value::$variant(None);

            fn value(&self) -> Value {
                let $this = self;
                Value::$variant(Some($convert))
            }
        }
    )*};
}

bind_as! {
    i64 => Integer(|number| *number);
    bool => Integer(|flag| i64::from(*flag));
    Timestamp => Integer(|time| time.millis());
    // PostgreSQL cannot hold NUL in text.
    str => Text(|text| text.replace('\0', "\u{FFFD}"));
    String => Text(|text| text.replace('\0', "\u{FFFD}"));
    Vec<u8> => Bytes(|bytes| bytes.clone());
    Digest => Bytes(|digest| digest.0.clone());
}

impl<T: Bind + ?Sized> Bind for &T {
    const NULL: Value = T::NULL;

    fn value(&self) -> Value {
        T::value(self)
    }
}

impl<T: Bind> Bind for Option<T> {
    const NULL: Value = T::NULL;

    fn value(&self) -> Value {
        self.as_ref().map_or(T::NULL, T::value)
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
