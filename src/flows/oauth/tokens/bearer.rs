//! Reads bearer tokens for one request worker, and checks each access token's signature only once.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::read_access;
use crate::core::sessions::Lookup;
use crate::core::{App, Result, signing};
use crate::ground::secret::{Digest, Secret};

const MOST_REMEMBERED: usize = 10_000;

/// It remembers only what a token says. Whether its key and its session still count is asked at every request.
#[derive(Default)]
pub(crate) struct BearerReader {
    /// By the token's hash.
    verified: RefCell<HashMap<Digest, Rc<Verified>>>,
}

struct Verified {
    session_id: String,
    key_id: String,
    /// In Unix seconds.
    expiry: i64,
}

impl BearerReader {
    /// The session that a bearer token, of either kind, claims to belong to.
    pub(crate) async fn session_of(&self, app: &App, bearer: &str) -> Result<Option<Lookup>> {
        if !bearer.contains('.') {
            return Ok(Some(Lookup::of_token(bearer)));
        }
        let hash = Secret::from(bearer).hash();
        let remembered = self.verified.borrow().get(&hash).cloned();
        if let Some(token) = remembered {
            let good = app.now().seconds() < token.expiry && signing::trusts(app, &token.key_id).await?;
            return Ok(good.then(|| Lookup::Id(token.session_id.clone())));
        }
        let Some((access, key_id)) = read_access(app, bearer).await?.zip(signing::key_id(bearer)) else {
            return Ok(None);
        };
        let mut verified = self.verified.borrow_mut();
        if verified.len() >= MOST_REMEMBERED {
            verified.clear();
        }
        verified.insert(hash, Rc::new(Verified { session_id: access.sid.clone(), key_id, expiry: access.exp }));
        Ok(Some(Lookup::Id(access.sid)))
    }
}
