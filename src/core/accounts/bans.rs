//! A ban shuts a player out. With a scope it is a restriction, which the game enforces.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::ground::clock::Timestamp;
use crate::ground::words::{Words, date_time, say};

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct Ban {
    pub(crate) reason: String,
    /// Null for a ban without end.
    pub(crate) expires_at: Option<Timestamp>,
    /// Whether a moderator may lift or shorten it.
    #[serde(skip)]
    pub(crate) liftable: bool,
}

impl Ban {
    pub(crate) fn holds_at(&self, now: Timestamp) -> bool {
        self.expires_at.is_none_or(|end| now < end)
    }

    pub(crate) fn words(&self) -> Words {
        match self.expires_at {
            Some(end) => say!("refusal-banned-until", end = date_time(end), reason = &self.reason),
            None => say!("refusal-banned", reason = &self.reason),
        }
    }

    /// To the second, as ends are shown.
    pub(crate) fn outlasts(&self, other: &Self) -> bool {
        let end = |ban: &Self| ban.expires_at.map_or(i64::MAX, Timestamp::seconds);
        end(self) > end(other)
    }
}

/// The scope of the ban that shuts a player out. No restriction can have it.
pub(crate) const WHOLE_ACCOUNT: &str = "";
/// Each is in every ticket, which must fit in a header.
pub(crate) const MOST_RESTRICTIONS: usize = 32;

/// By scope.
#[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(transparent)]
pub(crate) struct Bans(pub(crate) BTreeMap<String, Ban>);

/// Reason, end and whether it is liftable.
type Stored = (String, Option<i64>, bool);

impl Bans {
    pub(crate) fn at(&self, now: Timestamp) -> Self {
        let mut holding = self.clone();
        holding.0.retain(|_, ban| ban.holds_at(now));
        holding
    }

    /// What games see of those that hold.
    pub(crate) fn ends(&self, now: Timestamp) -> BTreeMap<&str, Option<Timestamp>> {
        let holding = self.0.iter().filter(|(_, ban)| ban.holds_at(now));
        holding.map(|(scope, ban)| (scope.as_str(), ban.expires_at)).collect()
    }

    pub(crate) fn to_column(&self) -> serde_json::Result<Option<String>> {
        let stored =
            |ban: &Ban| -> Stored { (ban.reason.clone(), ban.expires_at.map(Timestamp::millis), ban.liftable) };
        let all: BTreeMap<_, _> = self.0.iter().map(|(scope, ban)| (scope, stored(ban))).collect();
        (!all.is_empty()).then(|| serde_json::to_string(&all)).transpose()
    }

    pub(crate) fn from_column(json: &[u8]) -> serde_json::Result<Self> {
        let ban =
            |(reason, end, liftable): Stored| Ban { reason, expires_at: end.map(Timestamp::from_millis), liftable };
        let all: BTreeMap<String, Stored> = serde_json::from_slice(json)?;
        Ok(Self(all.into_iter().map(|(scope, stored)| (scope, ban(stored))).collect()))
    }
}
