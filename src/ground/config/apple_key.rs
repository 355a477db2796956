//! The key from Apple's developer site, with which this server signs its own client secrets.

use anyhow::{Context, Result, bail, ensure};
use aws_lc_rs::signature::{ECDSA_P256_SHA256_FIXED_SIGNING, EcdsaKeyPair};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::reader::Reader;

pub(super) const NAMES: &str = "APPLE_TEAM_ID, APPLE_KEY_ID and APPLE_PRIVATE_KEY";

#[derive(Clone)]
pub(crate) struct AppleKey {
    pub(crate) team_id: String,
    pub(crate) key_id: String,
    pub(crate) pkcs8: Vec<u8>,
}

impl AppleKey {
    /// Build tools use these names too, so they mean nothing until Apple `is_on`.
    pub(super) fn read(settings: &Reader, is_on: bool) -> Result<Option<Self>> {
        let pem = settings.secret_text("APPLE_PRIVATE_KEY")?;
        let (team_id, key_id, pem) = match (settings.text("APPLE_TEAM_ID"), settings.text("APPLE_KEY_ID"), pem) {
            _ if !is_on => return Ok(None),
            (None, None, None) => return Ok(None),
            (Some(team_id), Some(key_id), Some(pem)) => (team_id, key_id, pem),
            _ => bail!("set all of {NAMES}, or none"),
        };
        let advice = "APPLE_PRIVATE_KEY must be the text of Apple's .p8 file; APPLE_PRIVATE_KEY_FILE takes its path";
        let pkcs8 = decode(pem.expose()).context(advice)?;
        ensure!(EcdsaKeyPair::from_pkcs8(&ECDSA_P256_SHA256_FIXED_SIGNING, &pkcs8).is_ok(), advice);
        Ok(Some(Self { team_id, key_id, pkcs8 }))
    }
}

/// Also as it is pasted into one line: without its header, or with spaces or `\n` for the line ends.
fn decode(pem: &str) -> Option<Vec<u8>> {
    let body = pem.split("-----").nth(2).unwrap_or(pem).replace("\\n", "").replace("\\r", "");
    STANDARD.decode(body.split_whitespace().collect::<String>()).ok()
}
