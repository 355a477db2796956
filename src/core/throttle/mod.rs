//! Protection from floods (rate limits, in memory or Redis) and from guessing (counts in the database).

pub(crate) mod browsers;
pub(crate) mod failures;
mod limiter;
mod turnstile;

use std::net::{IpAddr, Ipv6Addr};

pub(crate) use self::limiter::Limiter;
pub(crate) use self::turnstile::Turnstiles;
use super::{App, Call, Refusal, Result};
use crate::ground::config::{Rate, RateLimits};

impl App {
    /// Counts one request by `who` against a rate limit.
    pub(crate) async fn limit_for(&self, who: &str, rate: fn(&RateLimits) -> Rate) -> Result<()> {
        let Some(limits) = &self.config.rate_limits else {
            return Ok(());
        };
        match self.limiter.count(rate(limits), who, self.now()).await {
            Some(wait) => Err(Refusal::RateLimited(wait).into()),
            None => Ok(()),
        }
    }
}

impl Call {
    /// Counts one request by the caller's address: `call.limit(|limits| limits.login)`.
    pub(crate) async fn limit(&self, rate: fn(&RateLimits) -> Rate) -> Result<()> {
        self.limit_for(&self.network(), rate).await
    }

    /// The caller's address. One IPv6 customer has a whole /64.
    fn network(&self) -> String {
        match self.address {
            Some(IpAddr::V6(address)) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).to_string(),
            _ => self.address_text().unwrap_or_default(),
        }
    }
}
