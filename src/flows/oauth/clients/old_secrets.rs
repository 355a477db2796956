//! The secrets that still work after a rotation. There can be several, so a double click shuts no server out.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::ground::clock::Timestamp;
use crate::ground::db::columns::{Cells, Cursor, Field};
use crate::ground::secret::Digest;

const MOST: usize = 10;

/// Each hash with its end in Unix milliseconds, newest first.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct OldSecrets(Vec<(Digest, i64)>);

impl Field for OldSecrets {
    fn take(cells: &mut Cursor<'_, impl Cells>) -> anyhow::Result<Self> {
        Ok(cells.take::<Option<String>>()?.map(|json| serde_json::from_str(&json)).transpose()?.unwrap_or_default())
    }
}

impl OldSecrets {
    /// With one more. None lasts longer than `overlap`, so that no overlap at all ends them all.
    pub(super) fn and(self, hash: Digest, now: Timestamp, overlap: Duration) -> Self {
        let latest = (now + overlap).millis();
        let all = [(hash, latest)].into_iter().chain(self.0).map(|(hash, end)| (hash, end.min(latest)));
        Self(all.filter(|(_, end)| *end > now.millis()).take(MOST).collect())
    }

    pub(super) fn has(&self, hash: &Digest, now: Timestamp) -> bool {
        self.0.iter().any(|(old, end)| old.matches(hash) && now.millis() < *end)
    }

    pub(super) fn last_end(&self, now: Timestamp) -> Option<Timestamp> {
        self.0.first().map(|(_, end)| Timestamp::from_millis(*end)).filter(|end| now < *end)
    }
}
