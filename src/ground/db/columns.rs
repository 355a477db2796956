//! Reading a row by position, with one list for both the `SELECT` and the decoding.

use anyhow::{Context, Result};

use crate::ground::clock::Timestamp;
use crate::ground::secret::Digest;

/// A row from any driver, so that the session check's direct paths decode it with the same code.
pub(crate) trait Cells {
    fn text(&self, index: usize) -> Result<Option<String>>;
    fn integer(&self, index: usize) -> Result<Option<i64>>;
    fn bytes(&self, index: usize) -> Result<Option<Vec<u8>>>;
}

/// Hands out a row's cells from left to right.
pub(crate) struct Cursor<'a, R> {
    row: &'a R,
    next: usize,
}

impl<'a, R: Cells> Cursor<'a, R> {
    pub(crate) fn new(row: &'a R) -> Self {
        Self::at(row, 0)
    }

    pub(super) fn at(row: &'a R, next: usize) -> Self {
        Self { row, next }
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
    Option<Vec<u8>> => |cells| cells.row.bytes(cells.advance());
    Option<Digest> => |cells| Ok(cells.take::<Option<Vec<u8>>>()?.map(Digest));
    i64 => |cells| cells.take::<Option<Self>>()?.context("a required column is NULL");
    // A list of names, divided by spaces.
    Vec<String> => |cells| Ok(cells.take::<Option<String>>()?.iter().flat_map(|all| all.split_whitespace()).map(String::from).collect());
    Vec<u8> => |cells| cells.take::<Option<Self>>()?.context("a required column is NULL");
    Digest => |cells| cells.take().map(Digest);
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
