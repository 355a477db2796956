//! Whom a request is counted against: its address, or the account that it has proved to be.

use std::net::{IpAddr, Ipv6Addr};
use std::time::Duration;

use crate::core::{App, Call, Error, Refusal, Result};
use crate::ground::config::{Rate, RateLimits};

/// Picks one of the limits: `|limits| limits.login`.
type Which = fn(&RateLimits) -> Rate;

impl App {
    /// Counts one request by `who`, which came from `address`.
    pub(crate) async fn limit_for(&self, who: &str, address: Option<IpAddr>, which: Which) -> Result<()> {
        let Some(rate) = self.rate_at(address, which) else {
            return Ok(());
        };
        verdict(rate, self.limiter.add(rate, who, 1, self.now()).await)
    }

    fn rate_at(&self, address: Option<IpAddr>, which: Which) -> Option<Rate> {
        let limits = self.config.rate_limits.as_ref()?;
        let is_exempt = address.is_some_and(|address| limits.exempt.iter().any(|range| range.contains(&address)));
        (!is_exempt).then(|| which(limits))
    }
}

impl Call {
    /// Counts one request against the caller's address.
    pub(crate) async fn limit(&self, which: Which) -> Result<()> {
        self.limit_for(&self.network(), self.address, which).await
    }

    /// `limit`, for inside a transaction.
    pub(crate) fn limit_at_once(&self, which: Which) -> Result<()> {
        self.limit_account(&self.network(), which)
    }

    /// Refuses an address that has had its fill, and counts nothing.
    pub(crate) async fn ensure_within(&self, which: Which) -> Result<()> {
        let Some(rate) = self.rate_at(self.address, which) else {
            return Ok(());
        };
        self.tries_left(rate, &self.network()).await.map(drop)
    }

    /// Having none is a refusal.
    async fn tries_left(&self, rate: Rate, network: &str) -> Result<i64> {
        match self.limiter.add(rate, network, 0, self.now()).await {
            (count, wait) if count >= rate.count => Err(Refusal::RateLimited(wait).into()),
            (count, _) => Ok(i64::from(rate.count - count)),
        }
    }

    /// Counts one request against the account that it has proved to be. It never waits, so it may be in a transaction.
    pub(crate) fn limit_account(&self, user_id: &str, which: Which) -> Result<()> {
        let counted = |rate| verdict(rate, self.limiter.add_at_once(rate, user_id, 1, self.now()));
        self.rate_at(self.address, which).map_or(Ok(()), counted)
    }

    /// Takes back a request that `limit` counted, since it has ended in a good sign-in.
    pub(crate) fn give_back(&self, which: Which) {
        if let Some(rate) = self.rate_at(self.address, which) {
            self.limiter.add_at_once(rate, &self.network(), -1, self.now());
        }
    }

    /// For a proof that cannot be guessed: a good one passes whatever others at its address have done.
    pub(crate) async fn count_if_refused<T>(&self, which: Which, outcome: Result<T>) -> Result<T> {
        if matches!(&outcome, Err(Error::Refused(refusal)) if !matches!(refusal, Refusal::RateLimited(_) | Refusal::Busy))
        {
            self.limit(which).await?;
        }
        outcome
    }

    /// For a password or a code. Only refused ones count, and none is checked once the address has had its fill.
    pub(crate) async fn limit_guesses<T>(&self, guess: impl Future<Output = Result<T>>) -> Result<T> {
        let Some(rate) = self.rate_at(self.address, |limits| limits.login) else {
            return guess.await;
        };
        let network = self.network();
        let tries_left = async || self.tries_left(rate, &network).await;
        // No folded identifier has a capital, so none shares this turnstile.
        let _pass = self.turnstiles.enter(&format!("Address {network}"), tries_left).await?;
        self.count_if_refused(|limits| limits.login, guess.await).await
    }

    /// The caller's address. One IPv6 customer has a whole /64.
    pub(super) fn network(&self) -> String {
        match self.address {
            Some(IpAddr::V6(address)) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).to_string(),
            _ => self.address_text().unwrap_or_default(),
        }
    }
}

fn verdict(rate: Rate, (count, wait): (u32, Duration)) -> Result<()> {
    if count > rate.count { Err(Refusal::RateLimited(wait).into()) } else { Ok(()) }
}
