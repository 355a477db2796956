//! Named integers that a game reads.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::ground::clock::Timestamp;
use crate::ground::config::AccountRules;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(expecting = r#"an object such as {"value": 200}"#)]
pub(crate) struct Entitlement {
    pub(crate) value: i64,
    /// When the value goes back to its default. Null for never.
    pub(crate) expires_at: Option<Timestamp>,
}

/// The values that were set for one account, in place of the defaults.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(transparent)]
pub(crate) struct Entitlements(pub(crate) BTreeMap<String, Entitlement>);

impl Entitlements {
    /// The account's own entry, while it lasts.
    pub(crate) fn granted(&self, name: &str, now: Timestamp) -> Option<Entitlement> {
        self.0.get(name).copied().filter(|entry| entry.expires_at.is_none_or(|end| now < end))
    }

    /// The entries that last.
    pub(crate) fn at(&self, now: Timestamp) -> Self {
        Self(self.0.keys().filter_map(|name| Some((name.clone(), self.granted(name, now)?))).collect())
    }

    /// The value of every entitlement that exists.
    pub(crate) fn values<'a>(&self, rules: &'a AccountRules, now: Timestamp) -> BTreeMap<&'a str, i64> {
        let value = |name: &str, default: i64| self.granted(name, now).map_or(default, |entry| entry.value);
        rules.entitlements.iter().map(|(name, default)| (name.as_str(), value(name, *default))).collect()
    }

    /// As the `entitlements` column holds them.
    pub(crate) fn to_column(&self) -> serde_json::Result<Option<String>> {
        (!self.0.is_empty()).then(|| serde_json::to_string(self)).transpose()
    }
}
