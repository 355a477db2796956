//! The signing keys that this process has parsed.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock, RwLock};
use std::time::{Duration, Instant};

use jsonwebtoken::{DecodingKey, Validation};
use tokio::sync::Mutex;

use super::pair::KeyPair;
use crate::ground::clock::Timestamp;
use crate::ground::config::Algorithm;
use crate::ground::crew::Crew;

/// How long a key is used before the database is asked for it again. A change of keys waits this long, so it holds on
/// every node when it returns, and yet a request needs no query for its key.
pub(super) const RECHECK: Duration = Duration::from_secs(1);

pub(super) struct Verifier {
    pub(super) key: Arc<(DecodingKey, Validation)>,
    pub(super) expires_at: Option<Timestamp>,
    /// From before the query, and by a clock that cannot be set back.
    pub(super) asked_at: Instant,
}

pub(super) struct Signer {
    pub(super) id: String,
    /// The first part of each JWT, encoded.
    pub(super) header: String,
    pub(super) pair: KeyPair,
}

pub(super) struct InForce {
    pub(super) signer: Arc<Signer>,
    /// When the next key is due to take over.
    pub(super) until: Option<Timestamp>,
    pub(super) asked_at: Instant,
}

#[derive(Default)]
pub(crate) struct KeyRing {
    /// One for each algorithm.
    pub(super) signers: [RwLock<Option<InForce>>; Algorithm::ALL.len()],
    pub(super) verifiers: RwLock<HashMap<String, Verifier>>,
    /// For RSA, which is too slow for a request worker. The threads start when they are first needed.
    pub(super) crew: OnceLock<Crew<()>>,
    pub(super) finding_signer: Mutex<()>,
    pub(super) making_keys: Mutex<()>,
}
