//! Dates for pages. They are Fluent's slowest messages, so each day is written once.

use std::sync::PoisonError;

use super::{Language, calendar};
use crate::ground::clock::Timestamp;

/// About ten years.
const MOST_DAYS: usize = 4000;
/// A noncharacter, which stands in for the time of day.
const TIME: char = '\u{FDEF}';

impl Language {
    pub(crate) fn date(&self, at: Timestamp) -> String {
        self.with_day(at, |[date, _]| date.clone())
    }

    pub(crate) fn date_time(&self, at: Timestamp) -> String {
        self.with_day(at, |[_, date_time]| date_time.replace(TIME, &calendar::time_of_day(at)))
    }

    fn with_day(&self, at: Timestamp, read: impl Fn(&[String; 2]) -> String) -> String {
        if let Some(day) = self.days.read().unwrap_or_else(PoisonError::into_inner).get(&at.day()) {
            return read(day);
        }
        let day = [calendar::date(at), calendar::at_time_of_day(at, TIME.into())].map(|words| self.say(&words));
        let mut days = self.days.write().unwrap_or_else(PoisonError::into_inner);
        if days.len() >= MOST_DAYS {
            days.pop_first();
        }
        read(days.entry(at.day()).or_insert(day))
    }
}
