//! A row from any of the drivers, and reading it into a tuple or a struct.

use std::sync::Arc;

use anyhow::{Context, Result, bail};
use rusqlite::types::ValueRef;
use sqlx::{Column, Decode, TypeInfo, ValueRef as _};

use super::columns::{Cells, Cursor, Field};
use super::statement::Value;

pub(crate) struct Row {
    /// The columns' names, each ended by a line break. The rows of one answer share them.
    names: Arc<str>,
    values: Vec<Value>,
}

impl Row {
    pub(super) fn from_rusqlite(row: &rusqlite::Row<'_>, previous: Option<&Self>) -> rusqlite::Result<Self> {
        let statement = row.as_ref();
        let mut values = Vec::with_capacity(statement.column_count());
        for index in 0..statement.column_count() {
            values.push(match row.get_ref(index)? {
                ValueRef::Null => Value::Integer(None),
                ValueRef::Text(_) => Value::Text(row.get(index)?),
                ValueRef::Blob(bytes) => Value::Bytes(Some(bytes.to_vec())),
                ValueRef::Integer(_) | ValueRef::Real(_) => Value::Integer(row.get(index)?),
            });
        }
        let names = (0..values.len()).map(|index| statement.column_name(index).unwrap_or_default());
        Ok(Self::new(values, names, previous))
    }

    pub(super) fn from_sqlx<R: sqlx::Row>(row: &R, previous: Option<&Self>) -> sqlx::Result<Self>
    where
        usize: sqlx::ColumnIndex<R>,
        for<'r> i64: Decode<'r, R::Database>,
        for<'r> bool: Decode<'r, R::Database>,
        for<'r> String: Decode<'r, R::Database>,
        for<'r> Vec<u8>: Decode<'r, R::Database>,
    {
        let mut values = Vec::with_capacity(row.len());
        for index in 0..row.len() {
            let cell = row.try_get_raw(index)?;
            values.push(match cell.type_info().name() {
                _ if cell.is_null() => Value::Integer(None),
                "INTEGER" | "INT8" | "INT4" => Value::Integer(Some(row.try_get_unchecked(index)?)),
                "BOOL" => Value::Integer(Some(row.try_get_unchecked::<bool, _>(index)?.into())),
                "TEXT" => Value::Text(Some(row.try_get_unchecked(index)?)),
                "BLOB" | "BYTEA" => Value::Bytes(Some(row.try_get_unchecked(index)?)),
                other => return Err(sqlx::Error::Decode(format!("column {index} is of type {other}").into())),
            });
        }
        Ok(Self::new(values, row.columns().iter().map(Column::name), previous))
    }

    fn new<'a>(values: Vec<Value>, names: impl Iterator<Item = &'a str>, previous: Option<&Self>) -> Self {
        let spelled = || names.flat_map(|name| [name, "\n"]).collect::<String>().into();
        Self { names: previous.map_or_else(spelled, |row| Arc::clone(&row.names)), values }
    }

    pub(crate) fn named<T: Field>(&self, name: &str) -> Result<T> {
        let index = self.names.lines().position(|own| own == name).with_context(|| format!("no column {name}"))?;
        Cursor::at(self, index).take()
    }

    /// `None` for NULL.
    pub(super) fn cell(&self, index: usize) -> Result<Option<&Value>> {
        let value = self.values.get(index).with_context(|| format!("no column {index}"))?;
        Ok((!matches!(value, Value::Integer(None))).then_some(value))
    }
}

macro_rules! cells {
    ($($method:ident: $variant:ident($type:ty),)*) => {
        impl Cells for Row {$(
            fn $method(&self, index: usize) -> Result<Option<$type>> {
                match self.cell(index)? {
                    None => Ok(None),
                    Some(Value::$variant(value)) => Ok(value.to_owned()),
                    Some(_) => bail!("column {index} holds no {}", stringify!($method)),
                }
            }
        )*}
    };
}

cells! {
    text: Text(String),
    integer: Integer(i64),
    bytes: Bytes(Vec<u8>),
}

pub(crate) trait FromRow: Sized {
    fn from_row(row: &Row) -> Result<Self>;
}

macro_rules! tuples {
    ($(($($part:ident),*))*) => {$(
        impl<$($part: Field),*> FromRow for ($($part,)*) {
            fn from_row(row: &Row) -> Result<Self> {
                let mut cells = Cursor::new(row);
                Ok(($(cells.take::<$part>()?,)*))
            }
        }
    )*};
}

tuples!((A)(A, B)(A, B, C)(A, B, C, D));

/// Reads each field from the column of its name. Those after a `;` start as their defaults, and one after
/// `with` reads its own columns.
macro_rules! from_row {
    ($type:ty { $($field:ident),* $(; $($later:ident),*)? } $(with $part:ident)?) => {
        impl $crate::ground::db::FromRow for $type {
            fn from_row(row: &$crate::ground::db::Row) -> anyhow::Result<Self> {
                Ok(Self {
                    $($field: row.named(stringify!($field))?,)*
                    $($($later: Default::default(),)*)?
                    $($part: $crate::ground::db::FromRow::from_row(row)?,)?
                })
            }
        }
    };
}
pub(crate) use from_row;
