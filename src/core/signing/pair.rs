//! A key pair of either algorithm.

use anyhow::{Context, Result};
use aws_lc_rs::encoding::AsDer;
use aws_lc_rs::rand::SystemRandom;
use aws_lc_rs::rsa::{self, KeySize, PublicKeyComponents};
use aws_lc_rs::signature::{ECDSA_P256_SHA256_FIXED_SIGNING, EcdsaKeyPair, KeyPair as _, RSA_PKCS1_SHA256};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use jsonwebtoken::{DecodingKey, Validation};
use serde::{Deserialize, Serialize};

use crate::ground::config::Algorithm;

pub(super) enum KeyPair {
    Rsa(rsa::KeyPair),
    Ec(EcdsaKeyPair),
}

/// The members of a JWK that make the key.
#[derive(Serialize, Deserialize)]
#[serde(tag = "kty")]
pub(super) enum PublicKey {
    #[serde(rename = "RSA")]
    Rsa { n: String, e: String },
    #[serde(rename = "EC")]
    Ec { crv: String, x: String, y: String },
}

impl KeyPair {
    pub(super) fn generate(algorithm: Algorithm) -> Result<Self> {
        let pair = match algorithm {
            Algorithm::Rs256 => rsa::KeyPair::generate(KeySize::Rsa2048).map(Self::Rsa),
            Algorithm::Es256 => EcdsaKeyPair::generate(&ECDSA_P256_SHA256_FIXED_SIGNING).map(Self::Ec),
        };
        pair.context("cannot generate a signing key")
    }

    pub(super) fn from_pkcs8(algorithm: Algorithm, private: &[u8]) -> Result<Self> {
        let pair = match algorithm {
            Algorithm::Rs256 => rsa::KeyPair::from_pkcs8(private).map(Self::Rsa),
            Algorithm::Es256 => EcdsaKeyPair::from_pkcs8(&ECDSA_P256_SHA256_FIXED_SIGNING, private).map(Self::Ec),
        };
        pair.context("a stored signing key is damaged")
    }

    pub(super) fn to_pkcs8(&self) -> Result<Vec<u8>> {
        let private = match self {
            Self::Rsa(pair) => pair.as_der().map(|der| der.as_ref().to_vec()),
            Self::Ec(pair) => pair.to_pkcs8v1().map(|der| der.as_ref().to_vec()),
        };
        private.context("cannot encode a signing key")
    }

    pub(super) fn algorithm(&self) -> Algorithm {
        match self {
            Self::Rsa(_) => Algorithm::Rs256,
            Self::Ec(_) => Algorithm::Es256,
        }
    }

    pub(super) fn public(&self) -> PublicKey {
        match self {
            Self::Rsa(pair) => {
                let PublicKeyComponents::<Vec<u8>> { n, e } = pair.public_key().into();
                PublicKey::Rsa { n: URL_SAFE_NO_PAD.encode(n), e: URL_SAFE_NO_PAD.encode(e) }
            }
            Self::Ec(pair) => {
                // An uncompressed point: a marker, then the two coordinates.
                let (x, y) = pair.public_key().as_ref()[1..].split_at(32);
                PublicKey::Ec { crv: "P-256".into(), x: URL_SAFE_NO_PAD.encode(x), y: URL_SAFE_NO_PAD.encode(y) }
            }
        }
    }

    /// Ends a JWT with its signature. jsonwebtoken would parse and check the private key each time.
    pub(super) fn sign(&self, mut message: String) -> Result<String> {
        let signature = match self {
            Self::Rsa(pair) => {
                let mut signature = vec![0; pair.public_modulus_len()];
                pair.sign(&RSA_PKCS1_SHA256, &SystemRandom::new(), message.as_bytes(), &mut signature)?;
                signature
            }
            Self::Ec(pair) => pair.sign(&SystemRandom::new(), message.as_bytes())?.as_ref().to_vec(),
        };
        message.push('.');
        URL_SAFE_NO_PAD.encode_string(signature, &mut message);
        Ok(message)
    }
}

impl PublicKey {
    /// The key decides the algorithm, never the token.
    pub(super) fn for_checking(&self) -> Result<(DecodingKey, Validation)> {
        let (key, algorithm) = match self {
            Self::Rsa { n, e } => (DecodingKey::from_rsa_components(n, e), jsonwebtoken::Algorithm::RS256),
            Self::Ec { x, y, .. } => (DecodingKey::from_ec_components(x, y), jsonwebtoken::Algorithm::ES256),
        };
        // Callers check the claims themselves, against the injected clock.
        let mut validation = Validation::new(algorithm);
        validation.required_spec_claims.clear();
        validation.validate_exp = false;
        validation.validate_aud = false;
        Ok((key.context("a stored public key is damaged")?, validation))
    }
}
