//! Password hashes that other systems made, checked exactly as those systems would check them.

use std::fmt;
use std::num::NonZeroU32;

use argon2::{Algorithm, Argon2, Version};
use aws_lc_rs::{constant_time, digest, pbkdf2};
use base64::Engine;
use base64::engine::general_purpose::{STANDARD, STANDARD_NO_PAD};

// Anyone who knows a username can make us check its hash, so one check may take a few seconds at most.
const MAX_MEMORY_KIB: u64 = 256 * 1024;
const MAX_KIB_TIMES_PASSES: u64 = 16 * MAX_MEMORY_KIB;
const MAX_BCRYPT_COST: u32 = 15;
const MAX_PBKDF2_ITERATIONS: u32 = 5_000_000;

// Below these a check could be over sooner than our own, on a processor that favours it.
const OUR_MEMORY_KIB: u64 = 19_456;
const OUR_KIB_TIMES_PASSES: u64 = 2 * OUR_MEMORY_KIB;
const SLOW_BCRYPT_COST: u32 = 10;
const SLOW_PBKDF2_ITERATIONS: u32 = 500_000;

/// Why a stored or imported hash cannot be checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum UnusableHash {
    UnknownFormat,
    Malformed(&'static str),
    TooCostly(&'static str),
}

impl fmt::Display for UnusableHash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownFormat => f.write_str(
                "unknown format (known: salt:hex, bcrypt, Argon2, Django's PBKDF2 and Argon2, \
                 Werkzeug's scrypt and PBKDF2)",
            ),
            Self::Malformed(scheme) => write!(f, "malformed {scheme} hash; was it cut short?"),
            Self::TooCostly(limit) => write!(f, "too costly to check safely ({limit})"),
        }
    }
}

impl std::error::Error for UnusableHash {}

/// A parsed hash whose cost is known to be bearable.
pub(crate) struct ForeignHash {
    scheme: Scheme,
    salt: Vec<u8>,
    expected: Vec<u8>,
}

enum Scheme {
    SaltedSha256,
    Bcrypt { cost: u32 },
    Argon2(Algorithm, Version, argon2::Params),
    Pbkdf2(pbkdf2::Algorithm, NonZeroU32),
    Scrypt(scrypt::Params),
}

impl ForeignHash {
    pub(crate) fn parse(text: &str) -> Result<Self, UnusableHash> {
        let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| text.starts_with(prefix));
        let (name, parsed) = if starts(&["$2a$", "$2b$", "$2y$"]) {
            ("bcrypt", parse_bcrypt(text))
        } else if starts(&["$argon2", "argon2$"]) {
            ("Argon2", parse_argon2(text))
        } else if starts(&["pbkdf2_sha256$", "pbkdf2_sha1$"]) {
            ("Django PBKDF2", parse_django_pbkdf2(text))
        } else if starts(&["pbkdf2:sha1:", "pbkdf2:sha256:", "pbkdf2:sha384:", "pbkdf2:sha512:"]) {
            ("Werkzeug PBKDF2", parse_werkzeug_pbkdf2(text))
        } else if starts(&["scrypt:"]) {
            ("Werkzeug scrypt", parse_werkzeug_scrypt(text))
        } else {
            return parse_salted_sha256(text).ok_or(UnusableHash::UnknownFormat);
        };
        let hash = parsed.ok_or(UnusableHash::Malformed(name))?;
        match hash.exceeded_limit() {
            Some(limit) => Err(UnusableHash::TooCostly(limit)),
            None => Ok(hash),
        }
    }

    /// How much memory one check takes.
    pub(crate) fn memory_kib(&self) -> u64 {
        match &self.scheme {
            Scheme::SaltedSha256 | Scheme::Bcrypt { .. } | Scheme::Pbkdf2(..) => 0,
            Scheme::Argon2(.., params) => params.m_cost().into(),
            Scheme::Scrypt(params) => {
                let blocks = params.n().max(params.p().into());
                blocks.saturating_mul(params.r().into()) / 8
            }
        }
    }

    /// Whether a check could answer sooner than Argon2id at 19 MiB and 2 passes.
    pub(crate) fn is_cheap(&self) -> bool {
        match &self.scheme {
            Scheme::SaltedSha256 => true,
            Scheme::Bcrypt { cost } => *cost < SLOW_BCRYPT_COST,
            Scheme::Pbkdf2(_, iterations) => iterations.get() < SLOW_PBKDF2_ITERATIONS,
            Scheme::Argon2(..) | Scheme::Scrypt(_) => {
                self.memory_kib() < OUR_MEMORY_KIB || self.kib_times_passes() < OUR_KIB_TIMES_PASSES
            }
        }
    }

    /// Takes the password as typed: none of these systems normalised it.
    pub(crate) fn verify(&self, password: &str) -> bool {
        self.derive(password.as_bytes())
            .is_some_and(|derived| constant_time::verify_slices_are_equal(&derived, &self.expected).is_ok())
    }

    fn derive(&self, password: &[u8]) -> Option<Vec<u8>> {
        let salt = self.salt.as_slice();
        let mut out = vec![0; self.expected.len()];
        match &self.scheme {
            Scheme::SaltedSha256 => {
                out = digest::digest(&digest::SHA256, &[salt, password].concat()).as_ref().to_vec();
            }
            Scheme::Bcrypt { cost } => {
                // Like the originals, this reads only the first 72 bytes.
                let hash = bcrypt::hash_with_salt(password, *cost, salt.try_into().ok()?).ok()?;
                out = bcrypt_digest(&hash);
            }
            Scheme::Argon2(algorithm, version, params) => {
                let argon2 = Argon2::new(*algorithm, *version, params.clone());
                argon2.hash_password_into(password, salt, &mut out).ok()?;
            }
            Scheme::Pbkdf2(algorithm, iterations) => {
                pbkdf2::derive(*algorithm, *iterations, salt, password, &mut out);
            }
            Scheme::Scrypt(params) => scrypt::scrypt(password, salt, params, &mut out).ok()?,
        }
        Some(out)
    }

    fn kib_times_passes(&self) -> u64 {
        let passes = match &self.scheme {
            Scheme::Argon2(.., params) => params.t_cost().into(),
            // Each of scrypt's `p` rounds fills the memory and then reads it.
            Scheme::Scrypt(params) => 2 * u64::from(params.p()),
            _ => 0,
        };
        self.memory_kib().saturating_mul(passes)
    }

    fn exceeded_limit(&self) -> Option<&'static str> {
        match &self.scheme {
            Scheme::Bcrypt { cost } if *cost > MAX_BCRYPT_COST => Some("bcrypt cost above 15"),
            Scheme::Pbkdf2(_, iterations) if iterations.get() > MAX_PBKDF2_ITERATIONS => {
                Some("more than 5,000,000 iterations")
            }
            _ if self.memory_kib() > MAX_MEMORY_KIB => Some("more than 256 MiB of memory"),
            _ if self.kib_times_passes() > MAX_KIB_TIMES_PASSES => Some("memory times passes above 4 GiB"),
            _ => None,
        }
    }
}

fn parts<const N: usize>(text: &str, separator: char) -> Option<[&str; N]> {
    text.split(separator).collect::<Vec<_>>().try_into().ok()
}

/// `salt:hex`
fn parse_salted_sha256(text: &str) -> Option<ForeignHash> {
    let (salt, hex) = text.rsplit_once(':')?;
    let expected = hex::decode(hex).ok().filter(|bytes| bytes.len() == digest::SHA256_OUTPUT_LEN)?;
    Some(ForeignHash { scheme: Scheme::SaltedSha256, salt: salt.into(), expected })
}

/// `$2b$cost$…`
fn parse_bcrypt(text: &str) -> Option<ForeignHash> {
    let hash = text.parse::<bcrypt::HashParts>().ok().filter(|hash| hash.get_cost() >= 4)?;
    Some(ForeignHash {
        scheme: Scheme::Bcrypt { cost: hash.get_cost() },
        salt: hash.get_salt_raw().into(),
        expected: bcrypt_digest(&hash),
    })
}

fn bcrypt_digest(hash: &bcrypt::HashParts) -> Vec<u8> {
    const SETTINGS_LENGTH: usize = "$2b$10$".len() + 22;
    hash.to_string().bytes().skip(SETTINGS_LENGTH).collect()
}

/// `$argon2id$v=19$m=…,t=…,p=…$salt$hash`, which Django prefixes with `argon2`.
///
/// The argon2 crate's own parser refuses long salts and outputs, which the reference library allows.
fn parse_argon2(text: &str) -> Option<ForeignHash> {
    let (algorithm, rest) = text.split_once('$')?.1.split_once('$')?;
    let (version, rest) = match rest.strip_prefix("v=") {
        Some(rest) => rest.split_once('$')?,
        None => ("16", rest),
    };
    let version = Version::try_from(version.parse::<u32>().ok()?).ok()?;
    let [costs, salt, expected] = parts(rest, '$')?;
    let costs: [&str; 3] = parts(costs, ',')?;
    let cost = |name| costs.iter().find_map(|cost| cost.strip_prefix(name)?.parse::<u32>().ok());
    let salt = STANDARD_NO_PAD.decode(salt).ok().filter(|salt| salt.len() >= argon2::MIN_SALT_LEN)?;
    let expected = STANDARD_NO_PAD.decode(expected).ok().filter(|bytes| bytes.len() >= 12)?;
    let params = argon2::Params::new(cost("m=")?, cost("t=")?, cost("p=")?, Some(expected.len()));
    let scheme = Scheme::Argon2(algorithm.parse().ok()?, version, params.ok()?);
    Some(ForeignHash { scheme, salt, expected })
}

/// `pbkdf2_sha256$iterations$salt$base64`
fn parse_django_pbkdf2(text: &str) -> Option<ForeignHash> {
    let [digest, iterations, salt, expected] = parts(text.strip_prefix("pbkdf2_")?, '$')?;
    pbkdf2_hash(digest, iterations, salt, STANDARD.decode(expected).ok()?)
}

/// `pbkdf2:sha256:iterations$salt$hex`
fn parse_werkzeug_pbkdf2(text: &str) -> Option<ForeignHash> {
    let [method, salt, expected] = parts(text, '$')?;
    let [_, digest, iterations] = parts(method, ':')?;
    pbkdf2_hash(digest, iterations, salt, hex::decode(expected).ok()?)
}

fn pbkdf2_hash(digest: &str, iterations: &str, salt: &str, expected: Vec<u8>) -> Option<ForeignHash> {
    let (algorithm, length) = match digest {
        "sha1" => (pbkdf2::PBKDF2_HMAC_SHA1, digest::SHA1_OUTPUT_LEN),
        "sha256" => (pbkdf2::PBKDF2_HMAC_SHA256, digest::SHA256_OUTPUT_LEN),
        "sha384" => (pbkdf2::PBKDF2_HMAC_SHA384, digest::SHA384_OUTPUT_LEN),
        "sha512" => (pbkdf2::PBKDF2_HMAC_SHA512, digest::SHA512_OUTPUT_LEN),
        _ => return None,
    };
    let scheme = Scheme::Pbkdf2(algorithm, iterations.parse().ok()?);
    (expected.len() == length).then(|| ForeignHash { scheme, salt: salt.into(), expected })
}

/// `scrypt:n:r:p$salt$hex`
fn parse_werkzeug_scrypt(text: &str) -> Option<ForeignHash> {
    let [method, salt, expected] = parts(text, '$')?;
    let [_, n, r, p] = parts(method, ':')?;
    let n = n.parse::<u64>().ok().filter(|n| *n > 1 && n.is_power_of_two())?;
    let (r, p): (u32, u32) = (r.parse().ok()?, p.parse().ok()?);
    // The crate multiplies these two unchecked.
    r.checked_mul(p)?;
    let params = scrypt::Params::new(n.ilog2().try_into().ok()?, r, p);
    let expected = hex::decode(expected).ok().filter(|bytes| bytes.len() == 64)?;
    Some(ForeignHash { scheme: Scheme::Scrypt(params.ok()?), salt: salt.into(), expected })
}

#[cfg(test)]
mod tests;
