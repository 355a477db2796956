//! Checks an OpenID Connect ID token against its issuer's keys.

use jsonwebtoken::jwk::{Jwk, PublicKeyUse};
use jsonwebtoken::{AlgorithmFamily, DecodingKey, Header, Validation};
use serde::Deserialize;
use serde_json::Value;
use tokio::sync::RwLock;

use super::issuer::{ANY_TENANT, Issuer};
use super::{Client, Failure};

/// Public-key algorithms only: with HS256, whoever knows the client secret could make a token.
const FAMILIES: [AlgorithmFamily; 3] = [AlgorithmFamily::Rsa, AlgorithmFamily::Ec, AlgorithmFamily::Ed];
const LEEWAY_SECONDS: i64 = 60;
const RELOAD_AT_MOST_EVERY_SECONDS: i64 = 60;
/// A key that the issuer has withdrawn stops counting after this long.
const KEYS_LIFETIME_SECONDS: i64 = 60 * 60;

pub(super) struct Expected<'a> {
    pub(super) issuer: &'a Issuer,
    pub(super) nonce: &'a str,
    pub(super) keys_url: &'a str,
    /// In Unix seconds.
    pub(super) login_since: Option<i64>,
}

#[derive(Default)]
pub(super) struct SigningKeys(RwLock<Option<KeySet>>);

struct KeySet {
    read_at: i64,
    keys: Vec<PublishedKey>,
}

struct PublishedKey {
    jwk: Jwk,
    /// Microsoft lists all tenants' keys together, and says here whose each one is.
    issuer: Option<String>,
}

struct Candidate {
    key: DecodingKey,
    issuer: Option<String>,
}

impl Candidate {
    fn may_sign(&self, claims: &Value, expected: &Expected) -> bool {
        let tenant = claims["tid"].as_str().unwrap_or_default();
        let owner = self.issuer.as_ref().filter(|_| expected.issuer.has_tenants());
        owner.is_none_or(|owner| claims["iss"] == owner.replace(ANY_TENANT, tenant))
    }
}

impl KeySet {
    /// The keys that may have signed a token: the one it names, or all if it names none.
    fn candidates(&self, header: &Header) -> Vec<Candidate> {
        self.keys
            .iter()
            .filter(|key| header.kid.is_none() || key.jwk.common.key_id == header.kid)
            .filter(|key| key.jwk.common.public_key_use != Some(PublicKeyUse::Encryption))
            .filter_map(|key| {
                Some(Candidate { key: DecodingKey::from_jwk(&key.jwk).ok()?, issuer: key.issuer.clone() })
            })
            .filter(|candidate| candidate.key.family().algorithms().contains(&header.alg))
            .collect()
    }
}

impl SigningKeys {
    /// The claims of a token that is genuine, current, and meant for this very sign-in.
    pub(super) async fn verify(&self, client: &Client, token: &str, expected: &Expected<'_>) -> Result<Value, Failure> {
        let header = jsonwebtoken::decode_header(token).map_err(|_| refused("cannot be read"))?;
        if !FAMILIES.iter().any(|family| family.algorithms().contains(&header.alg)) {
            return Err(refused(&format!("uses the algorithm {:?}", header.alg)));
        }
        // The library would read the system's time; `check_claims` uses ours.
        let mut signature_only = Validation::new(header.alg);
        signature_only.required_spec_claims.clear();
        signature_only.validate_exp = false;
        signature_only.validate_aud = false;
        let claims = self
            .candidates(client, expected.keys_url, &header)
            .await?
            .iter()
            .find_map(|candidate| {
                let claims = jsonwebtoken::decode::<Value>(token, &candidate.key, &signature_only).ok()?.claims;
                candidate.may_sign(&claims, expected).then_some(claims)
            })
            .ok_or_else(|| refused("is not signed by a key of the issuer"))?;
        check_claims(client, &claims, expected)?;
        Ok(claims)
    }

    async fn candidates(&self, client: &Client, url: &str, header: &Header) -> Result<Vec<Candidate>, Failure> {
        let now = client.clock.unix_seconds();
        if let Some(set) = &*self.0.read().await {
            let (found, age) = (set.candidates(header), now - set.read_at);
            if age < if found.is_empty() { RELOAD_AT_MOST_EVERY_SECONDS } else { KEYS_LIFETIME_SECONDS } {
                return Ok(found);
            }
        }
        let published = client.fetch_json(url, None).await?;
        // Keys of a kind unknown to us are skipped, not fatal.
        let keys = published["keys"].as_array().into_iter().flatten().filter_map(|key| {
            Some(PublishedKey { jwk: Jwk::deserialize(key).ok()?, issuer: key["issuer"].as_str().map(str::to_owned) })
        });
        let set = KeySet { read_at: now, keys: keys.collect() };
        Ok(self.0.write().await.insert(set).candidates(header))
    }
}

fn check_claims(client: &Client, claims: &Value, expected: &Expected) -> Result<(), Failure> {
    let us = client.settings.client_id.as_str();
    let now = client.clock.unix_seconds();
    let audience = &claims["aud"];
    // A token that also names others counts only if the issuer says that we asked for it.
    let among = |all: &Vec<Value>| all.iter().any(|one| one == us) && (all.len() == 1 || claims["azp"] == us);
    let for_us = audience == us || audience.as_array().is_some_and(among);
    let checks = [
        (expected.issuer.issued(claims), "comes from another issuer"),
        (for_us && (claims["azp"].is_null() || claims["azp"] == us), "is meant for another client"),
        (
            seconds(&claims["exp"]).is_some_and(|expiry| expiry > now - LEEWAY_SECONDS),
            "has expired (are both clocks right?)",
        ),
        (
            seconds(&claims["nbf"]).is_none_or(|start| start <= now + LEEWAY_SECONDS),
            "is not valid yet (are both clocks right?)",
        ),
        (claims["nonce"] == expected.nonce, "has the wrong nonce"),
        // Whoever sits at the browser can take the demand out of the address, so only the token shows that it was met.
        (
            // Some issuers, such as Microsoft by default, never say when. Their players must still get in.
            expected
                .login_since
                .filter(|_| !claims["auth_time"].is_null())
                .is_none_or(|since| seconds(&claims["auth_time"]).is_some_and(|login| login >= since - LEEWAY_SECONDS)),
            "has no auth_time of a fresh login (if the issuer cannot give one, set OIDC_FRESH_LOGIN=false)",
        ),
    ];
    checks.iter().find(|(passed, _)| !passed).map_or(Ok(()), |(_, fault)| Err(refused(fault)))
}

#[expect(clippy::cast_possible_truncation, reason = "a JWT time may have a fraction, which does not matter")]
fn seconds(time: &Value) -> Option<i64> {
    time.as_f64().map(|seconds| seconds as i64)
}

fn refused(fault: &str) -> Failure {
    Failure::invalid(format!("the ID token {fault}"))
}

#[cfg(test)]
mod tests {
    use super::{Client, Expected, Issuer, Value, check_claims};
    use crate::ground::clock::Clock;
    use crate::ground::config::ProviderSettings;
    use crate::ground::fuzz;

    #[test]
    fn any_claims_are_refused_or_are_current_and_name_this_issuer_client_and_trip() {
        let (settings, clock) = (ProviderSettings { client_id: "us".into(), ..Default::default() }, Clock::system());
        let client = Client { settings, user_agent: "", http: std::sync::Arc::default(), clock };
        let issuer = Issuer::One(vec!["them".into()]);
        let expected = Expected { issuer: &issuer, nonce: "trip", keys_url: "", login_since: None };
        let samples = [
            r#"{"iss":"them","aud":"us","exp":99999999999,"nonce":"trip","sub":"7"}"#,
            r#"{"iss":"them","aud":["us","x"],"azp":"us","exp":1e11,"nbf":0.5,"nonce":"trip"}"#,
        ];
        fuzz::text(&samples, |text| {
            let claims: Value = serde_json::from_str(text).unwrap_or_default();
            let accepted = check_claims(&client, &claims, &expected).is_ok();
            if accepted {
                assert!(claims["iss"] == "them" && claims["nonce"] == "trip" && claims["exp"].as_f64() > Some(1e9));
                assert!(claims["aud"] == "us" || claims["aud"] == Value::from(["us"]) || claims["azp"] == "us");
            }
            accepted
        });
    }
}
