//! Reading signed tokens as a game server would.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use jsonwebtoken::jwk::JwkSet;
use jsonwebtoken::{Algorithm, DecodingKey, Validation};
use serde_json::Value;

use super::{TestApp, Text};

pub fn base64url(bytes: impl AsRef<[u8]>) -> String {
    URL_SAFE_NO_PAD.encode(bytes)
}

pub fn token_header(token: &str) -> Value {
    part(token, 0)
}

/// The claims, unverified.
pub fn claims(token: &str) -> Value {
    part(token, 1)
}

fn part(token: &str, index: usize) -> Value {
    let bytes = URL_SAFE_NO_PAD.decode(token.split('.').nth(index).unwrap()).unwrap();
    serde_json::from_slice(&bytes).unwrap()
}

impl TestApp {
    /// The claims of `token`, if a key published now has signed it for `audience`.
    pub async fn verified_claims(&self, token: &str, audience: &str) -> Option<Value> {
        let published = self.stranger().open("/.well-known/jwks.json").await.is(200).json();
        let keys: JwkSet = serde_json::from_value(published).unwrap();
        let published = keys.find(&token_header(token).text("kid"))?;
        let key = DecodingKey::from_jwk(published).unwrap();
        let algorithm: Algorithm = published.common.key_algorithm.unwrap().to_string().parse().unwrap();
        let mut validation = Validation::new(algorithm);
        validation.set_audience(&[audience]);
        validation.set_issuer(&[&self.public_url]);
        jsonwebtoken::decode(token, &key, &validation).ok().map(|token| token.claims)
    }
}
