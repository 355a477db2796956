//! Turns a body or a query string into a handler's struct, and reads it as game engines write it.
//!
//! An optional field that is empty is absent: Unity's serialiser cannot leave one out. A whole number is one however
//! it is written: Godot's has only floats. No field has to ask for either.

use serde::de::value::{MapDeserializer, SeqDeserializer};
use serde::de::{DeserializeOwned, Error as _, IntoDeserializer, Visitor};
use serde::{Deserialize, Deserializer, forward_to_deserialize_any};
use serde_json::{Error, Value};
use serde_path_to_error::Segment;

/// More than any struct has of `#[serde(default)]` fields that cannot hold an empty text.
const MOST_RETRIES: usize = 16;

/// Below this, a number that went through a float is still the one that was written.
const EXACT_FLOATS: f64 = 1e15;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Syntax {
    Json,
    /// Every value is text, and a list is a field that was given twice.
    UrlEncoded,
}

#[derive(Debug)]
pub(super) struct Misfit {
    /// `.` for the whole.
    pub(super) path: String,
    pub(super) cause: String,
}

impl Misfit {
    /// The path of the field, if one is missing. serde names it only in its text.
    pub(super) fn missing(&self) -> Option<String> {
        let name = self.cause.strip_prefix("missing field `")?.strip_suffix('`')?;
        Some(if self.path == "." { name.to_owned() } else { format!("{}.{name}", self.path) })
    }
}

pub(super) fn decode<T: DeserializeOwned>(mut fields: Value, syntax: Syntax) -> Result<T, Misfit> {
    let mut left_out: Vec<Misfit> = Vec::new();
    loop {
        let error = match serde_path_to_error::deserialize(Lenient(&fields, syntax)) {
            Ok(decoded) => return Ok(decoded),
            Err(error) => error,
        };
        let misfit = Misfit { path: error.path().to_string(), cause: error.inner().to_string() };
        // serde does not tell whether a field has a default. Leaving it out shows that.
        if left_out.len() < MOST_RETRIES && remove_if_empty(&mut fields, error.path()).is_some() {
            left_out.push(misfit);
        } else {
            let missing = misfit.missing();
            return Err(left_out.into_iter().find(|first| missing.as_ref() == Some(&first.path)).unwrap_or(misfit));
        }
    }
}

fn remove_if_empty(fields: &mut Value, path: &serde_path_to_error::Path) -> Option<Value> {
    let mut steps = path.iter();
    let Segment::Map { key } = steps.next_back()? else {
        return None;
    };
    let holder = steps.try_fold(fields, |value, step| match step {
        Segment::Map { key } => value.get_mut(key),
        Segment::Seq { index } => value.get_mut(index),
        _ => None,
    })?;
    holder.as_object_mut().filter(|holder| holder.get(key).is_some_and(is_empty))?.remove(key)
}

fn is_empty(value: &Value) -> bool {
    value.as_str() == Some("")
}

/// For an optional field to which empty is a value, as when it means "clear it". Null is empty too.
///
/// Write `#[serde(default, deserialize_with = "even_if_empty")]`.
pub(crate) fn even_if_empty<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<String>, D::Error> {
    Ok(Some(Option::deserialize(deserializer)?.unwrap_or_default()))
}

/// `80`, `80.0` or `8e1`.
pub(crate) fn whole_number(text: &str) -> Option<i64> {
    text.parse().ok().or_else(|| whole(text.parse().ok()?))
}

#[expect(clippy::cast_possible_truncation, reason = "it is whole and in range")]
fn whole(number: f64) -> Option<i64> {
    (number.fract() == 0.0 && number.abs() < EXACT_FLOATS).then_some(number as i64)
}

#[derive(Clone, Copy)]
struct Lenient<'de>(&'de Value, Syntax);

impl<'de> Lenient<'de> {
    /// The value as it was sent. Two parts of a system may disagree on which of a repeated field counts, so none does.
    fn plain(self) -> Result<&'de Value, Error> {
        match self {
            Self(Value::Array(_), Syntax::UrlEncoded) => Err(Error::custom("it is given more than once")),
            Self(value, _) => Ok(value),
        }
    }

    fn entries<V: Visitor<'de>>(self, visitor: V, counts: fn(&Value) -> bool) -> Result<V::Value, Error> {
        let Value::Object(fields) = self.0 else {
            return self.plain()?.deserialize_map(visitor);
        };
        let kept = fields.iter().filter(|(_, value)| counts(value));
        visitor.visit_map(MapDeserializer::new(kept.map(|(name, value)| (name.as_str(), Self(value, self.1)))))
    }
}

macro_rules! integers {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            let number = match self.0 {
                Value::Number(number) if number.is_f64() => number.as_f64().and_then(whole),
                Value::String(text) => whole_number(text),
                _ => None,
            };
            match number {
                Some(number) => visitor.visit_i64(number),
                None => self.plain()?.$method(visitor),
            }
        }
    )*};
}

impl<'de> Deserializer<'de> for Lenient<'de> {
    type Error = Error;

    /// Also a field of type `Value`, such as a passkey's credential, which is passed on untouched.
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.plain()?.deserialize_any(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.0.is_null() || is_empty(self.0) { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.0.as_str().filter(|_| self.1 == Syntax::UrlEncoded) {
            Some(text) => visitor.visit_bool(text.parse().map_err(Error::custom)?),
            None => self.plain()?.deserialize_bool(visitor),
        }
    }

    integers!(deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64);
    integers!(deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64);

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.plain()? {
            Value::Array(items) => visitor.visit_seq(SeqDeserializer::new(items.iter().map(|item| Self(item, self.1)))),
            other => other.deserialize_seq(visitor),
        }
    }

    /// Every entry of a map is optional.
    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.entries(visitor, |value| !is_empty(value))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.entries(visitor, |_| true)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.plain()?.deserialize_enum(name, variants, visitor)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }

    forward_to_deserialize_any! {
        i128 u128 f32 f64 char str string bytes byte_buf unit unit_struct tuple tuple_struct identifier
    }
}

impl<'de> IntoDeserializer<'de, Error> for Lenient<'de> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

#[cfg(test)]
mod tests {
    use serde::Deserialize;
    use serde_json::{Value, json};

    use super::{Syntax, decode};

    #[derive(Debug, PartialEq, Deserialize)]
    struct Order {
        items: Vec<Item>,
        raw: Value,
    }

    #[derive(Debug, PartialEq, Deserialize)]
    struct Item {
        count: u8,
        #[serde(default)]
        gift: bool,
        note: Option<String>,
    }

    #[test]
    fn nested_fields_and_those_with_a_default_are_read_alike_and_a_raw_value_is_untouched() {
        let raw = json!({"handle": "", "size": 1.0});
        let sent = json!({"items": [{"count": 2.0, "gift": "", "note": ""}], "raw": raw});
        let order = Order { items: vec![Item { count: 2, gift: false, note: None }], raw };
        assert_eq!(decode(sent, Syntax::Json).ok(), Some(order));

        let misfit =
            decode::<Order>(json!({"items": [{"count": "", "gift": ""}], "raw": 1}), Syntax::Json).unwrap_err();
        assert_eq!((misfit.path.as_str(), misfit.missing()), ("items[0].count", None));
    }
}
