//! Reading a row by position, with one list for both the `SELECT` and the decoding.

use anyhow::{Context, Result};
use sqlx::Row;
use sqlx::any::AnyRow;

use crate::ground::clock::Timestamp;

/// A row from any driver, so that the session check's direct paths decode it with the same code.
pub(crate) trait Cells {
    fn text(&self, index: usize) -> Result<Option<String>>;
    fn integer(&self, index: usize) -> Result<Option<i64>>;
}

impl Cells for AnyRow {
    fn text(&self, index: usize) -> Result<Option<String>> {
        Ok(self.try_get(index)?)
    }

    fn integer(&self, index: usize) -> Result<Option<i64>> {
        Ok(self.try_get(index)?)
    }
}

/// Hands out a row's cells from left to right.
pub(crate) struct Cursor<'a, R> {
    row: &'a R,
    next: usize,
}

impl<'a, R: Cells> Cursor<'a, R> {
    pub(crate) fn new(row: &'a R) -> Self {
        Self { row, next: 0 }
    }

    pub(crate) fn take<T: Field>(&mut self) -> Result<T> {
        T::take(self)
    }

    fn advance(&mut self) -> usize {
        self.next += 1;
        self.next - 1
    }
}

/// A value that is read from the next cell, or from the next few.
pub(crate) trait Field: Sized {
    fn take(cells: &mut Cursor<'_, impl Cells>) -> Result<Self>;
}

macro_rules! fields {
    ($($type:ty => |$cells:ident| $read:expr;)*) => {$(
        impl Field for $type {
            fn take($cells: &mut Cursor<'_, impl Cells>) -> Result<Self> {
                $read
            }
        }
    )*};
}

fields! {
    Option<String> => |cells| cells.row.text(cells.advance());
    Option<i64> => |cells| cells.row.integer(cells.advance());
    String => |cells| cells.take::<Option<Self>>()?.context("a required column is NULL");
    bool => |cells| Ok(cells.take::<Option<i64>>()?.is_some_and(|value| value != 0));
    Option<Timestamp> => |cells| Ok(cells.take::<Option<i64>>()?.map(Timestamp::from_millis));
    Timestamp => |cells| Ok(cells.take::<Option<Self>>()?.unwrap_or_default());
}

/// Gives a struct its `COLUMNS`, and reads it from a row that has them in that order.
macro_rules! columns {
    ($type:ty { $first:ident: $first_sql:literal, $($field:ident: $sql:literal,)* }) => {
        impl $type {
            pub(crate) const COLUMNS: &'static str = concat!($first_sql $(, ", ", $sql)*);
        }

        impl $crate::ground::db::columns::Field for $type {
            fn take(
                cells: &mut $crate::ground::db::columns::Cursor<'_, impl $crate::ground::db::columns::Cells>,
            ) -> anyhow::Result<Self> {
                Ok(Self { $first: cells.take()?, $($field: cells.take()?,)* })
            }
        }
    };
}
pub(crate) use columns;
