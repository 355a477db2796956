//! Dates and lengths of time. Fluent formats neither, so each language's file does.

use std::time::Duration;

use super::{Value, Words, say};
use crate::ground::clock::{Timestamp, in_units};

/// "3 March 2027"
pub(super) fn date(at: Timestamp) -> Words {
    let time = at.utc();
    say!("date", day = time.day(), month = u8::from(time.month()), year = time.year())
}

/// "3 March 2027, 14:05 UTC"
pub(crate) fn date_time(at: Timestamp) -> Words {
    at_time_of_day(at, time_of_day(at))
}

pub(super) fn at_time_of_day(day: Timestamp, time: String) -> Words {
    say!("date-time", date = date(day), time = Value::Keyword(time))
}

/// "14:05"
pub(super) fn time_of_day(at: Timestamp) -> String {
    let minutes = at.seconds() / 60;
    format!("{:02}:{:02}", minutes / 60 % 24, minutes % 60)
}

/// Each form has its preposition, since many languages bend the noun after it.
pub(crate) struct Span {
    count: u64,
    unit: Value,
}

impl Span {
    pub(crate) fn of(duration: Duration) -> Self {
        let (count, unit) = in_units(duration);
        Self { count, unit: Value::Keyword(unit.into()) }
    }

    /// "30 days"
    pub(crate) fn bare(self) -> Words {
        say!("time-span", count = self.count, unit = self.unit)
    }

    /// "in 30 days"
    pub(crate) fn ahead(self) -> Words {
        say!("time-in", count = self.count, unit = self.unit)
    }

    /// "for 30 days"
    pub(crate) fn lasting(self) -> Words {
        say!("time-for", count = self.count, unit = self.unit)
    }

    /// "within 30 days"
    pub(crate) fn within(self) -> Words {
        say!("time-within", count = self.count, unit = self.unit)
    }
}
