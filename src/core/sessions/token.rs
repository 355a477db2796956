//! A session's number, and the token that holds it.
//!
//! Numbers rise with time, so new sessions lie side by side, and a token leads straight to its row. The number is no
//! secret and proves nothing: the row's hash must match too.

use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

use crate::ground::clock::Timestamp;
use crate::ground::secret::{ALPHANUMERIC, Digest, Secret};
use crate::ground::text::trim_pasted;

const RANDOM_LETTERS: usize = 53;
const NUMBER_LETTERS: u32 = 11;
const BASE: u64 = ALPHANUMERIC.len() as u64;
/// Below the milliseconds. They start at random, so that two nodes seldom choose one number.
const LOW_BITS: u32 = 20;

/// What a credential says about its session.
#[derive(Clone, PartialEq)]
pub(crate) enum Lookup {
    /// A token from before sessions had numbers spells a wrong one, or none.
    Token {
        hash: Digest,
        number: Option<i64>,
    },
    Id(String),
}

impl Lookup {
    pub(crate) fn of_token(token: &str) -> Self {
        let token = trim_pasted(token);
        Self::Token { hash: Digest::of(token), number: number_in(token) }
    }
}

pub(super) fn new_number(now: Timestamp) -> i64 {
    static LAST: AtomicI64 = AtomicI64::new(0);
    let by_time = ((now.millis() << LOW_BITS) & i64::MAX) | rand::random_range(0..1 << LOW_BITS);
    let next = |last: i64| by_time.max(last.saturating_add(1));
    LAST.fetch_update(Relaxed, Relaxed, |last| Some(next(last))).map_or(by_time, next)
}

pub(super) fn new_token(number: i64) -> Secret {
    let digit = |place| usize::try_from(number.unsigned_abs() / BASE.pow(place) % BASE).unwrap_or_default();
    let mut token = Secret::from_alphabet(ALPHANUMERIC, RANDOM_LETTERS).expose().to_owned();
    token.extend((0..NUMBER_LETTERS).rev().map(|place| char::from(ALPHANUMERIC[digit(place)])));
    token.into()
}

fn number_in(token: &str) -> Option<i64> {
    let digit = |letter: u8| match letter {
        b'A'..=b'Z' => Some(letter - b'A'),
        b'a'..=b'z' => Some(letter - b'a' + 26),
        b'0'..=b'9' => Some(letter - b'0' + 52),
        _ => None,
    };
    let mut letters = token.as_bytes().get(RANDOM_LETTERS..)?.iter();
    letters
        .try_fold(0_i64, |number, letter| number.checked_mul(BASE.cast_signed())?.checked_add(digit(*letter)?.into()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ground::fuzz;

    #[test]
    fn a_token_has_64_letters_and_spells_its_number() {
        for number in (0..4000).chain([new_number(Timestamp::from_millis(1_800_000_000_000)), i64::MAX]) {
            let token = new_token(number);
            assert_eq!((token.expose().len(), number_in(token.expose())), (64, Some(number)));
        }
    }

    #[test]
    fn any_text_spells_a_number_that_a_row_can_have_or_none() {
        assert_eq!(number_in(&"9".repeat(64)), None);
        fuzz::text(&[new_token(1 << 60).expose()], |text| {
            number_in(text).inspect(|number| assert!(*number >= 0)).is_some()
        });
    }
}
