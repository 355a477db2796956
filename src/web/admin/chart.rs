//! A month of one figure, laid out as bars.

use crate::flows::admin::overview::Day;
use crate::ground::clock::Timestamp;

/// The drawing's own units. It is stretched to the width of its panel.
const HEIGHT: i64 = 100;
const PITCH: i64 = 10;
/// So that a day with a single event can be told from one with none.
const LOWEST_BAR: i64 = 3;

pub(super) struct Chart {
    pub(super) title: &'static str,
    /// The class of its bars.
    pub(super) tone: &'static str,
    pub(super) total: i64,
    pub(super) peak: i64,
    pub(super) bars: Vec<Bar>,
}

pub(super) struct Bar {
    pub(super) day: Timestamp,
    pub(super) value: i64,
    pub(super) x: i64,
    pub(super) y: i64,
    pub(super) height: i64,
}

impl Chart {
    pub(super) fn of(title: &'static str, tone: &'static str, days: &[Day], figure: fn(&Day) -> i64) -> Self {
        let peak = days.iter().map(figure).max().unwrap_or(0);
        let bar = |(position, day): (i64, &Day)| {
            let value = figure(day);
            let height = if value > 0 { (value * HEIGHT / peak).max(LOWEST_BAR) } else { 0 };
            Bar { day: day.starts_at, value, x: position * PITCH + 1, y: HEIGHT - height, height }
        };
        Self { title, tone, total: days.iter().map(figure).sum(), peak, bars: (0..).zip(days).map(bar).collect() }
    }

    pub(super) fn width(&self) -> i64 {
        self.bars.iter().map(|_| PITCH).sum()
    }
}
