//! Makes a proof good once, where its platform would confirm it again.

use serde::{Deserialize, Serialize};

use super::{Refusal, Result};
use crate::ground::clock::Timestamp;
use crate::ground::db::{Tx, sql};
use crate::ground::secret::Digest;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct OneUse {
    pub(crate) hash: Digest,
    /// From then on, the proof is refused anyway.
    pub(crate) until: Timestamp,
}

impl OneUse {
    pub(crate) async fn ensure_unspent(&self, tx: &Tx) -> Result<()> {
        let is_spent = sql!("SELECT 1 FROM spent_proofs WHERE proof_hash = $1", self.hash).exists(tx).await?;
        if is_spent { Err(Refusal::SpentPlatformToken.into()) } else { Ok(()) }
    }

    /// In the transaction of the session or the link, so that a refusal leaves the proof good.
    pub(crate) async fn spend(&self, tx: &Tx) -> Result<()> {
        let insert = "INSERT INTO spent_proofs (proof_hash, expires_at) VALUES ($1, $2) ON CONFLICT DO NOTHING";
        if sql!(insert, self.hash, self.until).run(tx).await? == 1 {
            Ok(())
        } else {
            Err(Refusal::SpentPlatformToken.into())
        }
    }
}
