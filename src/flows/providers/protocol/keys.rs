//! An issuer's published keys, and whether one of them has signed a JWT.

use jsonwebtoken::jwk::{Jwk, PublicKeyUse};
use jsonwebtoken::{AlgorithmFamily, DecodingKey, Header, Validation};
use serde::Deserialize;
use serde_json::Value;

use super::cache::Cache;
use super::issuer::ANY_TENANT;
use super::{Client, Failure};

/// Public-key algorithms only: with HS256, whoever knows the client secret could make a token.
const FAMILIES: [AlgorithmFamily; 3] = [AlgorithmFamily::Rsa, AlgorithmFamily::Ec, AlgorithmFamily::Ed];

#[derive(Default)]
pub(crate) struct SigningKeys(Cache<Vec<PublishedKey>>);

struct PublishedKey {
    id: Option<String>,
    key: DecodingKey,
    /// Microsoft lists all tenants' keys together, and says here whose each one is.
    issuer: Option<String>,
}

impl PublishedKey {
    /// `None` for one of a kind unknown to us.
    fn read(published: &Value) -> Option<Self> {
        let jwk = Jwk::deserialize(published).ok()?;
        let key = DecodingKey::from_jwk(&jwk).ok()?;
        let issuer = published["issuer"].as_str().map(str::to_owned);
        (jwk.common.public_key_use != Some(PublicKeyUse::Encryption)).then_some(Self {
            id: jwk.common.key_id,
            key,
            issuer,
        })
    }

    /// It is the one that the token names, or the token names none.
    fn fits(&self, header: &Header) -> bool {
        (header.kid.is_none() || self.id == header.kid) && self.key.family().algorithms().contains(&header.alg)
    }

    fn is_of_tenant(&self, claims: &Value) -> bool {
        let tenant = claims["tid"].as_str().unwrap_or_default();
        self.issuer.as_ref().is_none_or(|owner| claims["iss"] == owner.replace(ANY_TENANT, tenant))
    }
}

impl SigningKeys {
    /// The claims of a token that one of the keys at `url` has signed. Nothing in them has been checked yet.
    pub(crate) async fn signed_claims(
        &self,
        client: &Client,
        url: &str,
        token: &str,
        has_tenants: bool,
    ) -> Result<Value, Failure> {
        let header = jsonwebtoken::decode_header(token).map_err(|_| Failure::bad_token("cannot be read"))?;
        if !FAMILIES.iter().any(|family| family.algorithms().contains(&header.alg)) {
            return Err(Failure::bad_token(&format!("uses the algorithm {:?}", header.alg)));
        }
        // The library would read the system's time, and not ours.
        let mut signature_only = Validation::new(header.alg);
        signature_only.required_spec_claims.clear();
        signature_only.validate_exp = false;
        signature_only.validate_aud = false;
        let has_its_key = |keys: &Vec<PublishedKey>| keys.iter().any(|key| key.fits(&header));
        let keys = self.0.get(&client.clock, has_its_key, async || fetch(client, url).await).await?;
        let claims = keys.iter().filter(|key| key.fits(&header)).find_map(|key| {
            let claims = jsonwebtoken::decode::<Value>(token, &key.key, &signature_only).ok()?.claims;
            (!has_tenants || key.is_of_tenant(&claims)).then_some(claims)
        });
        claims.ok_or_else(|| Failure::bad_token("is not signed by a key of the issuer"))
    }
}

/// For `check`: says what is at `url`.
pub(crate) async fn try_fetching(client: &Client, url: &str) -> Result<String, Failure> {
    Ok(format!("publishes {} signing key(s)", fetch(client, url).await?.len()))
}

async fn fetch(client: &Client, url: &str) -> Result<Vec<PublishedKey>, Failure> {
    let published = client.fetch_json(url, None).await?;
    let keys: Vec<_> = published["keys"].as_array().into_iter().flatten().filter_map(PublishedKey::read).collect();
    if keys.is_empty() { Err(Failure::invalid("its key set has no key that can be used")) } else { Ok(keys) }
}
