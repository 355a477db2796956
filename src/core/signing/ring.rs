//! The signing keys that this process has parsed.

use std::collections::HashMap;
use std::num::NonZero;
use std::sync::{Arc, Mutex, RwLock};
use std::time::{Duration, Instant};

use aws_lc_rs::rsa::KeyPair;
use jsonwebtoken::{Algorithm, DecodingKey, Validation};
use tokio::sync::Semaphore;

use crate::ground::clock::Timestamp;

/// How long a public key is trusted before the database is asked for it again. Replacing the keys waits this long,
/// so it holds on every node when it returns, and yet a request needs no query for its key.
pub(super) const RECHECK: Duration = Duration::from_secs(1);

pub(super) struct Verifier {
    pub(super) key: Arc<DecodingKey>,
    pub(super) expires_at: Option<Timestamp>,
    /// From before the query, and by a clock that cannot be set back.
    pub(super) asked_at: Instant,
}

/// Parsed keys. The database says which key signs, so a rotation holds on every node at once.
pub(crate) struct KeyRing {
    pub(super) signer: Mutex<Option<(String, Arc<KeyPair>)>>,
    pub(super) verifiers: RwLock<HashMap<String, Verifier>>,
    pub(super) signing_turns: Semaphore,
    pub(super) making_keys: tokio::sync::Mutex<()>,
    pub(super) validation: Validation,
}

impl Default for KeyRing {
    fn default() -> Self {
        // Callers check the claims themselves, against the injected clock.
        let mut validation = Validation::new(Algorithm::RS256);
        validation.required_spec_claims.clear();
        validation.validate_exp = false;
        validation.validate_aud = false;
        Self {
            signer: Mutex::default(),
            verifiers: RwLock::default(),
            signing_turns: Semaphore::new(std::thread::available_parallelism().map_or(1, NonZero::get)),
            making_keys: tokio::sync::Mutex::default(),
            validation,
        }
    }
}
