//! A statement with its values, for either database.

use std::borrow::Cow;
use std::fmt::Write;

use sqlx::query::Query;
use sqlx::{AssertSqlSafe, Database, Encode, Type};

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

#[must_use]
pub(crate) struct Sql {
    text: Cow<'static, str>,
    values: Vec<Value>,
    pace: Pace,
}

/// Picks a read's deadline.
#[derive(Clone, Copy)]
pub(super) enum Pace {
    Usual,
    Scan,
    LongJob,
}

impl Sql {
    pub(crate) fn new(text: impl Into<Cow<'static, str>>) -> Self {
        Self { text: text.into(), values: Vec::new(), pace: Pace::Usual }
    }

    pub(crate) fn bind(mut self, value: &(impl Bind + ?Sized)) -> Self {
        self.values.push(value.value());
        self
    }

    /// Gives a read of a whole table the deadline of a long job. In a transaction, the transaction's holds.
    pub(crate) fn long(self) -> Self {
        Self { pace: Pace::LongJob, ..self }
    }

    /// The same for one that a request waits for, which gets far less.
    pub(crate) fn scan(self) -> Self {
        Self { pace: Pace::Scan, ..self }
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn values(&self) -> &[Value] {
        &self.values
    }

    pub(super) fn pace(&self) -> Pace {
        self.pace
    }

    /// Whether it surely neither writes nor locks a row.
    pub(super) fn only_reads(&self) -> bool {
        self.text.starts_with("SELECT") && !self.text.contains("FOR ")
    }

    pub(super) fn into_query<D: Database>(mut self) -> Query<'static, D, D::Arguments>
    where
        Option<i64>: for<'q> Encode<'q, D> + Type<D>,
        Option<String>: for<'q> Encode<'q, D> + Type<D>,
        Option<Vec<u8>>: for<'q> Encode<'q, D> + Type<D>,
    {
        // SQLite would silently take a missing value for NULL.
        debug_assert!(
            !self.text.contains(&format!("${}", self.values.len() + 1)),
            "a placeholder has no value in: {}",
            self.text
        );
        // PostgreSQL would prepare the text for an unused value too, and then refuse the same text without one.
        while !self.values.is_empty() && !self.text.contains(&format!("${}", self.values.len())) {
            self.values.pop();
        }
        let query = sqlx::query(AssertSqlSafe(self.text.into_owned()));
        self.values.into_iter().fold(query, |query, value| match value {
            Value::Integer(number) => query.bind(number),
            Value::Text(text) => query.bind(text),
            Value::Bytes(bytes) => query.bind(bytes),
        })
    }

    /// As a subquery.
    pub(super) fn inside(self, before: &str, after: &str) -> Self {
        Self { text: [before, &self.text, after].concat().into(), ..self }
    }

    /// One statement for PostgreSQL that also makes these writes. None sees what another changes.
    pub(super) fn with(mut self, others: Vec<Self>) -> Self {
        let mut parts = Vec::new();
        for other in others {
            let renumbered = other.with_placeholders(|number| Some(format!("${}", number + self.values.len())));
            parts.push(format!("also_{} AS ({renumbered})", parts.len()));
            self.values.extend(other.values);
        }
        if parts.is_empty() { self } else { self.inside(&format!("WITH {} ", parts.join(", ")), "") }
    }

    /// With its values as PostgreSQL literals, since only bare text can share a round trip with a `COMMIT`.
    pub(super) fn spelled_out(&self) -> String {
        self.with_placeholders(|number| Some(self.values.get(number.checked_sub(1)?)?.literal()))
    }

    fn with_placeholders(&self, replace: impl Fn(usize) -> Option<String>) -> String {
        let mut pieces = self.text.split('$');
        let mut spelled = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit());
            match piece[..piece.len() - rest.len()].parse().ok().and_then(&replace) {
                Some(replaced) => spelled.extend([&replaced, rest]),
                None => spelled.extend(["$", piece]),
            }
        }
        spelled
    }
}

/// The three column types that both databases share. PostgreSQL needs the type of a NULL too.
#[derive(Clone)]
pub(crate) enum Value {
    Integer(Option<i64>),
    Text(Option<String>),
    Bytes(Option<Vec<u8>>),
}

impl Value {
    /// Of a text, only ASCII letters and digits appear as they are, so nothing in it can end the literal.
    fn literal(&self) -> String {
        let escape = |mut escaped: String, c: char| {
            if c.is_ascii_alphanumeric() {
                escaped.push(c);
            } else {
                write!(escaped, "\\U{:08X}", u32::from(c)).ok();
            }
            escaped
        };
        let quote = |text: &String| format!("E'{}'", text.chars().fold(String::new(), escape));
        let (literal, kind) = match self {
            Self::Integer(number) => (number.map(|number| number.to_string()), "BIGINT"),
            Self::Text(text) => (text.as_ref().map(quote), "TEXT"),
            Self::Bytes(bytes) => {
                (bytes.as_ref().map(|bytes| format!("decode('{}', 'hex')", hex::encode(bytes))), "BYTEA")
            }
        };
        format!("CAST({} AS {kind})", literal.as_deref().unwrap_or("NULL"))
    }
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
    Vec<String> => Text(|names| names.join(" "));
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

#[cfg(test)]
mod tests {
    #[test]
    fn a_value_that_is_spelled_out_stays_a_value() {
        let statement = sql!("SELECT $2, $1, $3, $4, $1", -5_i64, "a'\\$1é", vec![0_u8, 39], None::<String>);
        assert_eq!(
            statement.spelled_out(),
            "SELECT CAST(E'a\\U00000027\\U0000005C\\U000000241\\U000000E9' AS TEXT), CAST(-5 AS BIGINT), \
             CAST(decode('0027', 'hex') AS BYTEA), CAST(NULL AS TEXT), CAST(-5 AS BIGINT)"
        );
    }
}
