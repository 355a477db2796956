//! A software passkey: one discoverable P-256 credential, with attestation "none".

use aws_lc_rs::digest::{SHA256, digest};
use aws_lc_rs::rand::SystemRandom;
use aws_lc_rs::signature::{ECDSA_P256_SHA256_ASN1_SIGNING, EcdsaKeyPair, KeyPair};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::{Actor, Reply, TestApp, Text, base64url};

const USER_PRESENT: u8 = 0x01;
const USER_VERIFIED: u8 = 0x04;
const BACKUP_ELIGIBLE: u8 = 0x08;
const BACKED_UP: u8 = 0x10;
const HAS_CREDENTIAL: u8 = 0x40;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
#[expect(clippy::struct_excessive_bools, reason = "an authenticator reports each as a flag of its own")]
pub struct Passkey {
    /// The origin that the browser reports.
    pub origin: String,
    /// Whether it asks for a PIN or a fingerprint.
    pub verifies_user: bool,
    pub backup_eligible: bool,
    pub backed_up: bool,
    pub counter: u32,
    pub stopped_counting: bool,
    id: String,
    /// PKCS #8. This and `id` are in hex.
    key: String,
    user_handle: String,
}

impl Passkey {
    pub fn new(app: &TestApp) -> Self {
        Self {
            origin: url::Url::parse(&app.public_url).unwrap().origin().ascii_serialization(),
            verifies_user: true,
            id: hex::encode(uuid::Uuid::new_v4()),
            key: hex::encode(
                EcdsaKeyPair::generate_pkcs8(&ECDSA_P256_SHA256_ASN1_SIGNING, &SystemRandom::new()).unwrap(),
            ),
            ..Self::default()
        }
    }

    /// A new passkey on the account that `actor` is signed in to.
    pub async fn enrol(app: &TestApp, actor: &Actor) -> Self {
        let mut passkey = Self::new(app);
        passkey.add_to(actor).await.is(201);
        passkey
    }

    pub async fn add_to(&mut self, actor: &Actor) -> Reply {
        let offer = actor.post("/auth/passkeys/options", json!({})).await.is(200).json();
        actor.post("/auth/passkeys", self.create(&offer)).await
    }

    pub async fn log_in(&mut self, actor: &Actor) -> Reply {
        let offer = actor.post("/auth/login/passkey/options", json!({})).await.is(200).json();
        actor.post("/auth/login/passkey", self.assert(&offer)).await
    }

    /// The body that answers an offer to add a passkey.
    pub fn create(&mut self, offer: &Value) -> Value {
        let options = &offer["options"]["publicKey"];
        self.user_handle = options["user"].text("id");
        let mut data = self.authenticator_data(&options["rp"].text("id"), HAS_CREDENTIAL);
        let (model, id_length) = ([0; 16], [0, 16]);
        data.extend([&model[..], &id_length, &self.id(), &self.cose_key()].concat());
        // CBOR for {"fmt": "none", "attStmt": {}, "authData": data}.
        let head = b"\xa3\x63fmt\x64none\x67attStmt\xa0\x68authData\x58";
        let attestation = [&head[..], &[u8::try_from(data.len()).unwrap()], &data].concat();
        let response = json!({
            "clientDataJSON": base64url(self.client_data("webauthn.create", options)),
            "attestationObject": base64url(attestation),
        });
        json!({"challenge": offer["challenge"], "credential": self.credential(&response), "name": "Laptop"})
    }

    /// The body that answers an offer to sign in.
    pub fn assert(&mut self, offer: &Value) -> Value {
        let options = &offer["options"]["publicKey"];
        let data = self.authenticator_data(&options.text("rpId"), 0);
        let client_data = self.client_data("webauthn.get", options);
        let signed = [&data, digest(&SHA256, client_data.as_bytes()).as_ref()].concat();
        let response = json!({
            "clientDataJSON": base64url(client_data),
            "authenticatorData": base64url(data),
            "signature": base64url(self.key().sign(&SystemRandom::new(), &signed).unwrap()),
            "userHandle": self.user_handle,
        });
        json!({"challenge": offer["challenge"], "credential": self.credential(&response)})
    }

    fn id(&self) -> Vec<u8> {
        hex::decode(&self.id).unwrap()
    }

    fn key(&self) -> EcdsaKeyPair {
        EcdsaKeyPair::from_pkcs8(&ECDSA_P256_SHA256_ASN1_SIGNING, &hex::decode(&self.key).unwrap()).unwrap()
    }

    fn credential(&self, response: &Value) -> Value {
        let id = base64url(self.id());
        json!({"id": id, "rawId": id, "type": "public-key", "response": response, "clientExtensionResults": {}})
    }

    fn client_data(&self, kind: &str, options: &Value) -> String {
        json!({"type": kind, "challenge": options["challenge"], "origin": self.origin}).to_string()
    }

    fn authenticator_data(&mut self, site: &str, flags: u8) -> Vec<u8> {
        self.counter += u32::from(!self.stopped_counting);
        let own =
            [(self.verifies_user, USER_VERIFIED), (self.backup_eligible, BACKUP_ELIGIBLE), (self.backed_up, BACKED_UP)];
        let flags = own.iter().filter(|(on, _)| *on).fold(flags | USER_PRESENT, |all, (_, flag)| all | flag);
        [digest(&SHA256, site.as_bytes()).as_ref(), &[flags], &self.counter.to_be_bytes()].concat()
    }

    /// CBOR for {kty: EC2, alg: ES256, crv: P-256, x, y}.
    fn cose_key(&self) -> Vec<u8> {
        let key = self.key();
        let (x, y) = key.public_key().as_ref()[1..].split_at(32);
        [b"\xa5\x01\x02\x03\x26\x20\x01\x21\x58\x20", x, b"\x22\x58\x20", y].concat()
    }
}
