//! Secrets and their hashes are different types, so that one is never stored in place of the other.

use std::fmt;

use aws_lc_rs::{constant_time, digest};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::{Deserialize, Serialize};

pub(crate) const ALPHANUMERIC: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

/// A password, token or key in plain form. It does not print in `Debug`.
#[derive(Clone, Default, Serialize, Deserialize, utoipa::ToSchema)]
#[serde(transparent)]
#[schema(description = "A password, code or token.")]
pub(crate) struct Secret(String);

impl Secret {
    pub(crate) fn alphanumeric() -> Self {
        Self::from_alphabet(ALPHANUMERIC, 64)
    }

    /// 32 random bytes, URL-safe.
    pub(crate) fn random() -> Self {
        Self(URL_SAFE_NO_PAD.encode(random_bytes::<32>()))
    }

    pub(crate) fn from_alphabet(alphabet: &[u8], length: usize) -> Self {
        Self((0..length).map(|_| char::from(alphabet[rand::random_range(0..alphabet.len())])).collect())
    }

    pub(crate) fn expose(&self) -> &str {
        &self.0
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// For random tokens, which are too long to guess. Short codes need `Keys::keyed_hash`.
    pub(crate) fn hash(&self) -> Digest {
        Digest::of(super::text::trim_pasted(&self.0))
    }
}

impl From<String> for Secret {
    fn from(text: String) -> Self {
        Self(text)
    }
}

impl From<&str> for Secret {
    fn from(text: &str) -> Self {
        Self(text.to_owned())
    }
}

impl fmt::Debug for Secret {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("[secret]")
    }
}

/// What the database holds in place of a secret.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Digest(pub(crate) Vec<u8>);

impl Digest {
    pub(crate) fn of(text: &str) -> Self {
        Self(digest::digest(&digest::SHA256, text.as_bytes()).as_ref().to_vec())
    }

    /// Compares in constant time.
    pub(crate) fn matches(&self, other: &Self) -> bool {
        constant_time::verify_slices_are_equal(&self.0, &other.0).is_ok()
    }
}

/// A short name for these bytes, which changes when they do.
pub(crate) fn content_version(bytes: &[u8]) -> String {
    hex::encode(&digest::digest(&digest::SHA256, bytes).as_ref()[..6])
}

pub(crate) fn random_bytes<const N: usize>() -> [u8; N] {
    let mut bytes = [0; N];
    rand::fill(&mut bytes[..]);
    bytes
}

/// A row id. UUIDv7 sorts by time, which keeps inserts at the end of an index.
pub(crate) fn new_id() -> String {
    uuid::Uuid::now_v7().to_string()
}
