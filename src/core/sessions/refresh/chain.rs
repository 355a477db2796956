//! The refresh tokens of one session that can still be used, and when one may be used again.
//!
//! - Within the grace period, a second use is the client's own race, and every pair works.
//! - Later, it is a retry after a lost answer, as long as no token that it yielded has been used. Those die, and the
//!   grace period starts again.
//! - Any other use means that two parties hold the session. Such a token needs no record: it is not in the chain.

use std::collections::HashSet;
use std::time::Duration;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::{Deserialize, Serialize};

use crate::ground::clock::Timestamp;
use crate::ground::secret::Digest;

/// Of unused tokens, and of those in their grace period. It is a minute's worth at the API's usual limit.
const MOST_OF_A_KIND: usize = 100;

/// Oldest first.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Chain(Vec<Link>);

#[derive(Serialize, Deserialize)]
struct Link {
    hash: String,
    /// The token that this one was traded for, while a retry of that one is possible.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    parent: Option<String>,
    /// Unix milliseconds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    used: Option<i64>,
}

impl Link {
    fn was_used_within(&self, period: Duration, now: Timestamp) -> bool {
        self.used.is_some_and(|used| now.since(Timestamp::from_millis(used)) <= period)
    }
}

impl Chain {
    /// From rows of `refresh_tokens`: hash, parent and time of use. Release 0.1.0 kept no parents, so no retry there.
    pub(super) fn from_rows(rows: &[(Digest, Option<Digest>, Option<Timestamp>)]) -> Self {
        let overtaken: HashSet<_> =
            rows.iter().filter(|(.., used)| used.is_some()).map(|(_, parent, _)| parent).collect();
        let link = |(hash, parent, used): &(Digest, Option<Digest>, Option<Timestamp>)| Link {
            hash: spelled(hash),
            parent: parent.as_ref().filter(|_| !overtaken.contains(parent)).map(spelled),
            used: used.map(Timestamp::millis),
        };
        Self(rows.iter().map(link).collect())
    }

    pub(super) fn add(&mut self, hash: &Digest) {
        self.0.push(Link { hash: spelled(hash), parent: None, used: None });
    }

    pub(super) fn is_unused(&self, hash: &Digest) -> bool {
        let hash = spelled(hash);
        self.0.iter().any(|link| link.hash == hash && link.used.is_none())
    }

    /// Adds `new` for `old`. False when `old` has been copied.
    pub(super) fn trade(
        &mut self,
        old: &Digest,
        new: &Digest,
        arrived: Timestamp,
        now: Timestamp,
        grace: Duration,
    ) -> bool {
        let old = spelled(old);
        let is_yield = |link: &Link| link.parent.as_ref() == Some(&old);
        let may_retry = self.0.iter().any(is_yield);
        let Some(link) = self.0.iter_mut().find(|link| link.hash == old) else {
            return false;
        };
        let is_parent = if link.used.is_none() {
            link.used = Some(now.millis());
            let parent = link.parent.clone();
            self.0.iter_mut().filter(|sibling| sibling.parent == parent).for_each(|sibling| sibling.parent = None);
            true
        } else if link.was_used_within(grace, arrived) {
            may_retry
        } else if may_retry {
            link.used = Some(now.millis());
            self.0.retain(|link| !is_yield(link));
            true
        } else {
            return false;
        };
        self.0.push(Link { hash: spelled(new), parent: is_parent.then_some(old), used: None });
        // Twice, since an earlier request that arrived in time may still be waiting.
        self.prune(arrived, grace * 2);
        true
    }

    fn prune(&mut self, now: Timestamp, grace: Duration) {
        let (mut unused, mut in_grace) = (0, 0);
        let is_wanted = |link: &Link| {
            if link.used.is_none() {
                unused += 1;
                return unused <= MOST_OF_A_KIND;
            }
            in_grace += usize::from(link.was_used_within(grace, now));
            link.was_used_within(grace, now) && in_grace <= MOST_OF_A_KIND
        };
        let mut wanted: Vec<bool> = self.0.iter().rev().map(is_wanted).collect();
        let kept = self.0.iter().rev().zip(&wanted).filter(|(_, wanted)| **wanted);
        let parents: HashSet<_> = kept.filter_map(|(link, _)| link.parent.clone()).collect();
        self.0.retain(|link| wanted.pop().unwrap_or_default() || parents.contains(&link.hash));
    }
}

fn spelled(hash: &Digest) -> String {
    URL_SAFE_NO_PAD.encode(&hash.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    const GRACE: Duration = Duration::from_secs(10);

    fn token(number: i64) -> Digest {
        Digest::of(&number.to_string())
    }

    /// The chain's length after 1,000 refreshes, each sent `times` times.
    fn length_after(millis_apart: i64, times: i64) -> usize {
        let mut chain = Chain::default();
        chain.add(&token(0));
        for turn in 0..1000 {
            for repeat in 1..=times {
                let now = Timestamp::from_millis(turn * millis_apart);
                assert!(chain.trade(&token(turn * times), &token(turn * times + repeat), now, now, GRACE));
            }
        }
        chain.0.len()
    }

    #[test]
    fn a_request_that_is_sent_again_while_the_first_still_waits_kills_no_token() {
        let (mut chain, at) = (Chain::default(), |seconds: i64| Timestamp::from_millis(seconds * 1000));
        chain.add(&token(0));
        assert!(chain.trade(&token(0), &token(1), at(0), at(18), GRACE));
        assert!(chain.trade(&token(0), &token(2), at(15), at(18), GRACE));
        assert!(chain.is_unused(&token(1)) && chain.is_unused(&token(2)));
    }

    #[test]
    fn no_way_of_refreshing_grows_a_chain_without_end() {
        assert_eq!(length_after(3_600_000, 1), 2);
        assert_eq!(length_after(3_600_000, 2), MOST_OF_A_KIND + 1);
        assert_eq!(length_after(0, 1), MOST_OF_A_KIND + 1);
        assert_eq!(length_after(0, 2), MOST_OF_A_KIND * 2);
    }
}
