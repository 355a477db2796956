//! The steps that most stories start with.

use std::ops::Deref;

use serde_json::{Value, json};

use super::actor::Request;
use super::{Actor, TestApp, Text};

pub const PASSWORD: &str = "violet comet harbour 71";
pub const NEW_PASSWORD: &str = "amber glacier lantern 28";

/// An account whose password is [`PASSWORD`]. Derefs to the API client that signed it up.
pub struct Player {
    pub id: String,
    pub name: String,
    pub email: String,
    pub token: String,
    client: Actor,
}

impl Deref for Player {
    type Target = Actor;

    fn deref(&self) -> &Actor {
        &self.client
    }
}

impl TestApp {
    /// Signs `name` up as `name@example.org`, which stays unverified.
    pub async fn player(&self, name: &str) -> Player {
        let grant = self.stranger().register(name).await.is(201).json();
        let (user, token) = (&grant["user"], grant.text("token"));
        Player { id: user.text("id"), name: name.into(), email: user.text("email"), client: self.client(&token), token }
    }

    pub async fn verified_player(&self, name: &str) -> Player {
        let player = self.player(name).await;
        self.verify(&player.email).await;
        player
    }

    pub async fn admin(&self, name: &str) -> Player {
        self.staff(name, "admin").await
    }

    pub async fn moderator(&self, name: &str) -> Player {
        self.staff(name, "moderator").await
    }

    async fn staff(&self, name: &str, role: &str) -> Player {
        let player = self.player(name).await;
        self.run(&format!("user role {name} {role}")).await.succeeds();
        player
    }

    /// Uses the link of the next verification mail to `email`.
    pub async fn verify(&self, email: &str) {
        let token = self.mail.next(email, "/verify-email?token=").await.token();
        self.stranger().post("/auth/verify-email", json!({"token": token})).await.is(200);
    }

    /// Asks for a reset mail and returns its token.
    pub async fn reset_token(&self, email: &str) -> String {
        self.stranger().post("/auth/forgot-password", json!({"email": email})).await.is(202);
        self.mail.next(email, "/reset-password?token=").await.token()
    }

    /// The token of a reset link that an operator has made for `name`.
    pub async fn operators_reset_token(&self, name: &str) -> String {
        let link = self.run(&format!("user reset-link {name} --json")).await.json().text("link");
        link.split_once("?token=").unwrap().1.into()
    }

    /// A new browser in which `name` has logged in.
    pub async fn browser_of(&self, name: &str) -> Actor {
        let browser = self.browser();
        browser.log_in_on_page(name, PASSWORD).await.leads_to("/dashboard");
        browser
    }

    /// A new API client in which `name` has logged in.
    pub async fn client_of(&self, name: &str) -> Actor {
        self.client(&self.stranger().log_in(name, PASSWORD).await.is(200).json().text("token"))
    }

    /// Logs `name` in for an access token and a refresh token.
    pub async fn jwt_grant(&self, name: &str) -> Value {
        let body = json!({"username": name, "password": PASSWORD, "token_format": "jwt"});
        self.stranger().post("/auth/login", body).await.is(200).json()
    }
}

impl Actor {
    pub fn register(&self, name: &str) -> Request {
        let email = format!("{name}@example.org");
        self.post("/auth/register", json!({"username": name, "email": email, "password": PASSWORD}))
    }

    pub fn register_on_page(&self, name: &str) -> Request {
        let email = format!("{name}@example.org");
        self.submit(
            "/register",
            &[("username", name), ("email", &email), ("password", PASSWORD), ("confirm_password", PASSWORD)],
        )
    }

    pub fn log_in(&self, name: &str, password: &str) -> Request {
        self.post("/auth/login", json!({"username": name, "password": password}))
    }

    pub fn log_in_on_page(&self, name: &str, password: &str) -> Request {
        self.submit("/login", &[("username", name), ("password", password)])
    }

    pub fn reset_password(&self, token: &str, password: &str) -> Request {
        self.post("/auth/reset-password", json!({"token": token, "password": password}))
    }

    pub fn refresh(&self, refresh_token: &str) -> Request {
        self.post("/auth/refresh", json!({"refresh_token": refresh_token}))
    }

    /// The user that this actor is signed in as.
    pub async fn me(&self) -> Value {
        self.get("/auth/me").await.is(200).json()
    }

    pub async fn is_signed_in(&self) -> bool {
        let reply = self.get("/auth/me").await;
        assert!(matches!(reply.status, 200 | 401), "{reply:?}");
        reply.status == 200
    }
}
