//! What a row of the queue holds, encrypted: a mail, and the link that it dies with.

use serde::{Deserialize, Serialize};

use super::letter::Letter;
use super::letters::{self, token_in};
use crate::core::{App, Result};
use crate::ground::db::sql;
use crate::ground::mail::Mail;
use crate::ground::secret::Digest;

#[derive(Serialize, Deserialize)]
pub(super) struct Parcel {
    #[serde(flatten)]
    pub(super) mail: Mail,
    /// The hash of the token in the letter.
    link: Option<Digest>,
}

impl Parcel {
    pub(super) fn new(mail: Mail, letter: &Letter) -> Self {
        Self { mail, link: letter.dies_with.clone() }
    }

    pub(super) fn seal(&self, app: &App, id: &str) -> Result<Vec<u8>> {
        Ok(app.keys.seal(id, &serde_json::to_vec(self)?)?)
    }

    pub(super) fn open(app: &App, id: &str, kind: &str, sealed: &[u8]) -> anyhow::Result<Self> {
        let mut parcel: Self = serde_json::from_slice(&app.keys.open(id, sealed)?)?;
        // Release 0.1.0 kept the link only in the text. Notices are not searched, since they quote a player's words.
        if parcel.link.is_none() && [letters::VERIFICATION, letters::RESET].contains(&kind) {
            parcel.link = parcel.mail.text.split_whitespace().find_map(token_in);
        }
        Ok(parcel)
    }

    /// Whether its link has expired, or was spent, replaced or revoked.
    pub(super) async fn is_dead(&self, app: &App) -> Result<bool> {
        let Some(link) = &self.link else {
            return Ok(false);
        };
        let live = sql!("SELECT 1 FROM tokens WHERE token_hash = $1 AND expires_at > $2", link, app.now());
        Ok(!live.exists(&app.db).await?)
    }
}
