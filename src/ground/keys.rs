//! The two secrets that are not in the database, and what is done with them.

use anyhow::{Context, Result, anyhow};
use aws_lc_rs::aead::{AES_256_GCM, Aad, NONCE_LEN, Nonce, RandomizedNonceKey};
use aws_lc_rs::hmac;

use super::config::{Config, MIN_KEY_BYTES, env_file};
use super::draft::publish_once;
use super::secret::{Digest, Secret};

pub(crate) struct Keys {
    cookie: Vec<u8>,
    sealing: RandomizedNonceKey,
    hashing: hmac::Key,
}

impl Keys {
    /// From the settings, else from the key file. `None` when that file is needed and missing.
    pub(crate) fn load(config: &Config) -> Result<Option<Self>> {
        if let (Some(session), Some(encryption)) = (&config.session_secret, &config.encryption_key) {
            return Self::derive(session, encryption).map(Some);
        }
        let path = config.key_file();
        let Some(stored) = env_file::read(&path)? else {
            return Ok(None);
        };
        let key = |name: &str, set: &Option<Secret>| {
            let in_file = stored.get(name).filter(|key| key.len() >= MIN_KEY_BYTES);
            set.clone().or_else(|| in_file.map(|key| key.as_str().into())).with_context(|| {
                format!("the key file {} has no usable {name}: restore it from a backup", path.display())
            })
        };
        let session = key("SESSION_SECRET", &config.session_secret)?;
        Self::derive(&session, &key("TOTP_ENCRYPTION_KEY", &config.encryption_key)?).map(Some)
    }

    /// Writes a new key file, unless another process has just done so, and loads it.
    pub(crate) fn generate(config: &Config) -> Result<Self> {
        let path = config.key_file();
        let content = format!(
            "# Keys of gwar-auth. Keep this file secret, and back it up with the database.\n\
             SESSION_SECRET={}\nTOTP_ENCRYPTION_KEY={}\n",
            Secret::alphanumeric().expose(),
            Secret::alphanumeric().expose(),
        );
        publish_once(&path, content.as_bytes())
            .with_context(|| format!("cannot write the key file {} (GWAR_DATA_DIR sets its folder)", path.display()))?;
        Self::load(config)?.context("the key file vanished as it was written")
    }

    fn derive(session: &Secret, encryption: &Secret) -> Result<Self> {
        let subkey = |algorithm, secret: &Secret, label: &str| {
            hmac::sign(&hmac::Key::new(algorithm, secret.expose().as_bytes()), label.as_bytes()).as_ref().to_vec()
        };
        Ok(Self {
            cookie: subkey(hmac::HMAC_SHA512, session, "cookie"),
            sealing: RandomizedNonceKey::new(&AES_256_GCM, &subkey(hmac::HMAC_SHA256, encryption, "sealing"))?,
            hashing: hmac::Key::new(hmac::HMAC_SHA256, &subkey(hmac::HMAC_SHA256, encryption, "hashing")),
        })
    }

    /// 64 bytes for the encrypted cookie.
    pub(crate) fn cookie(&self) -> &[u8] {
        &self.cookie
    }

    /// Tells one `SESSION_SECRET` from another without revealing either.
    pub(crate) fn cookie_fingerprint(&self) -> String {
        hex::encode(Digest::of(&hex::encode(&self.cookie)).0)
    }

    /// The same for `TOTP_ENCRYPTION_KEY`.
    pub(crate) fn encryption_fingerprint(&self) -> String {
        hex::encode(self.keyed_hash(&["fingerprint"]).0)
    }

    /// For values short enough to guess: a copy of the database alone cannot test them.
    pub(crate) fn keyed_hash(&self, parts: &[&str]) -> Digest {
        let mut context = hmac::Context::with_key(&self.hashing);
        for part in parts {
            context.update(&(part.len() as u64).to_be_bytes());
            context.update(part.as_bytes());
        }
        Digest(context.sign().as_ref().to_vec())
    }

    /// Encrypts. `owner` names the row, so that the result cannot be moved to another.
    pub(crate) fn seal(&self, owner: &str, plain: &[u8]) -> Result<Vec<u8>> {
        let mut sealed = plain.to_vec();
        let nonce = self.sealing.seal_in_place_append_tag(Aad::from(owner), &mut sealed)?;
        Ok([nonce.as_ref().as_slice(), &sealed].concat())
    }

    pub(crate) fn open(&self, owner: &str, sealed: &[u8]) -> Result<Vec<u8>> {
        let unreadable = || anyhow!("a stored value cannot be decrypted with TOTP_ENCRYPTION_KEY");
        let (nonce, body) = sealed.split_first_chunk::<NONCE_LEN>().ok_or_else(unreadable)?;
        let mut body = body.to_vec();
        let plain = self.sealing.open_in_place(Nonce::from(nonce), Aad::from(owner), &mut body);
        plain.map(|plain| plain.to_vec()).map_err(|_| unreadable())
    }
}
