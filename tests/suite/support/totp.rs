//! A player's authenticator app.

use gwar_auth::Clock;
use serde_json::json;
use totp_rs::{Builder, Secret, Totp};

use super::actor::Request;
use super::{Actor, PASSWORD, SECOND, TestApp, Text};

const STEP_SECONDS: u32 = 30;

pub struct Authenticator {
    pub secret: String,
    /// Empty until TOTP is on.
    pub recovery_codes: Vec<String>,
    totp: Totp,
    clock: Clock,
}

impl Authenticator {
    pub fn scan(app: &TestApp, secret: &str) -> Self {
        let key = Secret::try_from_base32(secret).expect("the secret is Base32");
        let totp = Builder::new().with_secret(key).build().unwrap();
        Self { secret: secret.into(), recovery_codes: Vec::new(), totp, clock: app.clock.clone() }
    }

    /// Turns TOTP on for the account that `actor` is signed in to.
    pub async fn enrol(app: &TestApp, actor: &Actor) -> Self {
        let offer = actor.post("/auth/2fa/enable", json!({})).await.is(200).json();
        let mut authenticator = Self::scan(app, &offer.text("secret"));
        let code = json!({"code": authenticator.code_at(0)});
        let mut answer = actor.post("/auth/2fa/verify", code).await.is(200).json();
        authenticator.recovery_codes = serde_json::from_value(answer["recovery_codes"].take()).unwrap();
        authenticator
    }

    /// The code so many steps from now.
    pub fn code_at(&self, steps: i64) -> String {
        let time = self.clock.unix_seconds() + steps * i64::from(STEP_SECONDS);
        self.totp.generate(time.try_into().unwrap()).to_string()
    }

    /// Moves the clock one step on, for a code that has not been used.
    pub fn next_code(&self) -> String {
        self.clock.advance(STEP_SECONDS * SECOND);
        self.code_at(0)
    }

    /// Six digits that are right for no step near now.
    pub fn wrong_code(&self) -> String {
        let near: Vec<_> = (-2..=2).map(|steps| self.code_at(steps)).collect();
        (0..10).map(|digit| digit.to_string().repeat(6)).find(|code| !near.contains(code)).unwrap()
    }
}

impl Actor {
    /// Gives the right password of an account with TOTP, and returns the challenge.
    pub async fn challenge(&self, name: &str) -> String {
        self.log_in(name, PASSWORD).await.is(200).json().text("challenge")
    }

    pub fn answer(&self, challenge: &str, code: &str) -> Request {
        self.post("/auth/login/2fa", json!({"challenge": challenge, "code": code}))
    }
}
