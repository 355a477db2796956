//! One of the studio's own servers.

use std::ops::Deref;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Value, json};

use super::actor::Request;
use super::{Actor, TestApp, Text};

pub const ALL_SCOPES: [&str; 6] =
    ["users:read", "users:email", "entitlements:write", "bans:write", "sign-in", "events:read"];

/// Derefs to an actor that sends its id and secret by HTTP Basic.
pub struct Backend {
    pub id: String,
    pub secret: String,
    actor: Actor,
}

impl Deref for Backend {
    type Target = Actor;

    fn deref(&self) -> &Actor {
        &self.actor
    }
}

impl TestApp {
    /// `options` are those of `client add`.
    pub async fn backend(&self, name: &str, options: &str) -> Backend {
        self.backend_with(&self.run(&format!("client add {name} {options} --json")).await.json())
    }

    /// A client with every scope, which may vouch for `psn` and `xbox`.
    pub async fn trusted_backend(&self) -> Backend {
        self.backend("studio", &format!("--scope {} --provider psn,xbox", ALL_SCOPES.join(","))).await
    }

    pub fn backend_with(&self, credentials: &Value) -> Backend {
        let (id, secret) = (credentials.text("client_id"), credentials["client_secret"].as_str().unwrap_or_default());
        let basic = format!("Basic {}", STANDARD.encode(format!("{id}:{secret}")));
        Backend { actor: self.stranger().with_header("authorization", &basic), id, secret: secret.into() }
    }
}

impl Backend {
    pub fn ask_for_token(&self, scope: &str) -> Request {
        self.submit("/oauth/token", &[("grant_type", "client_credentials"), ("scope", scope)])
    }

    pub async fn user(&self, id: &str) -> Value {
        self.get(&format!("/server/users/{id}")).await.is(200).json()
    }

    /// Vouches for a `psn` player. `more` adds or replaces fields.
    pub fn vouch(&self, subject: &str, more: Value) -> Request {
        let mut body = json!({"provider": "psn", "subject": subject});
        body.as_object_mut().unwrap().append(&mut serde_json::from_value(more).unwrap());
        self.post("/server/sign-in", body)
    }

    /// Follows the feed from now on.
    pub async fn follow(&self) -> Follower {
        let cursor = self.get("/server/events?after=now").await.is(200).json().text("next_cursor");
        Follower { actor: self.actor.clone(), cursor }
    }
}

pub struct Follower {
    actor: Actor,
    pub cursor: String,
}

impl Follower {
    /// The events since the last call. `query` is empty or starts with `&`.
    pub async fn read(&mut self, query: &str) -> Vec<Value> {
        let page = self.actor.get(&format!("/server/events?after={}{query}", self.cursor)).await.is(200).json();
        self.cursor = page.text("next_cursor");
        page["events"].as_array().unwrap().clone()
    }

    /// The same as a list of pairs: the type, and the data without the `user_id`, which must be this one.
    pub async fn news_of(&mut self, user_id: &str) -> Value {
        let pair = |mut event: Value| {
            assert_eq!(event["data"].as_object_mut().unwrap().remove("user_id").unwrap(), user_id, "{event}");
            json!([event["type"], event["data"]])
        };
        self.read("").await.into_iter().map(pair).collect()
    }
}
