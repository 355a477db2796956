//! A console that signs in by the device flow.

use serde_json::Value;

use super::{Actor, Reply, SECOND, TestApp, Text};

pub struct Console {
    pub client_id: String,
    /// The answer to its request for codes.
    pub codes: Value,
}

impl Console {
    /// Registers a public client called `name`, and asks for codes as that client.
    pub async fn switch_on(app: &TestApp, name: &str) -> Self {
        let client_id = app.run(&format!("client add {name} --public --json")).await.json().text("client_id");
        let asking = app.stranger().submit("/oauth/device_authorization", &[("client_id", &client_id)]);
        Self { codes: asking.await.is(200).json(), client_id }
    }

    /// The player types the code into `browser`, then chooses `approve` or `deny`.
    pub async fn decide(&self, browser: &Actor, decision: &str) {
        let typed = browser.submit("/device", &[("user_code", &self.codes.text("user_code"))]).await.is(303);
        let page = browser.follow(&typed).await.is(200);
        browser.fill(&page, "/device", &[("decision", decision)]).await.is(303);
    }

    /// Lets the interval pass, then polls.
    pub async fn poll(&self, app: &TestApp) -> Reply {
        app.advance(15 * SECOND);
        self.poll_at_once(app).await
    }

    pub async fn poll_at_once(&self, app: &TestApp) -> Reply {
        let fields = [
            ("grant_type", "urn:ietf:params:oauth:grant-type:device_code"),
            ("device_code", &self.codes.text("device_code")),
            ("client_id", &self.client_id),
        ];
        app.stranger().submit("/oauth/token", &fields).await
    }
}
