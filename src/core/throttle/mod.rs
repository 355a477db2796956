//! Protection from floods (rate limits, in memory or Redis) and from guessing (counts in the database).

pub(crate) mod browsers;
pub(crate) mod failures;
mod limiter;
mod places;
mod rates;
mod turnstile;

pub(crate) use self::limiter::Limiter;
pub(crate) use self::places::{Place, Places, Queues};
pub(crate) use self::turnstile::Turnstiles;
