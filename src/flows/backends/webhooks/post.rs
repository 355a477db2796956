//! One attempt to post an event, signed as Standard Webhooks.

use aws_lc_rs::hmac;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use reqwest::RequestBuilder;
use reqwest::header::CONTENT_TYPE;
use url::Url;

use crate::core::posting::{self, Failure};
use crate::core::{App, Refusal, Result};
use crate::ground::db::{from_row, sql};
use crate::ground::secret::{Secret, random_bytes};

const SECRET_PREFIX: &str = "whsec_";

pub(super) fn new_secret() -> Secret {
    format!("{SECRET_PREFIX}{}", STANDARD.encode(random_bytes::<32>())).into()
}

pub(super) struct Endpoint {
    pub(super) id: String,
    pub(super) url: Url,
    pub(super) kinds: Vec<String>,
    /// The number of the last event that has been taken up.
    pub(super) reached: i64,
    guarded: bool,
    key: hmac::Key,
}

struct Stored {
    id: String,
    url: String,
    kinds: Vec<String>,
    reached: i64,
    guarded: bool,
    secret: Vec<u8>,
}

from_row!(Stored { id, url, kinds, reached, guarded, secret });

impl Endpoint {
    pub(super) async fn named(app: &App, id_or_url: &str) -> Result<Self> {
        let typed = id_or_url.trim();
        let url = Url::parse(typed).map(String::from).unwrap_or_default();
        let query = "SELECT id, url, kinds, reached, guarded, secret FROM webhooks WHERE id = $1 OR url = $2";
        let mut found: Vec<Stored> = sql!(query, typed, url).all(&app.db).await?;
        if found.len() > 1 {
            return Err(Refusal::invalid("webhook", "Several have this address. Give the id of one.").into());
        }
        let Stored { id, url, kinds, reached, guarded, secret } = found.pop().ok_or(Refusal::NotFound)?;
        let key = signing_key(&app.keys.open(&id, &secret)?)?;
        Ok(Self { url: Url::parse(&url).map_err(anyhow::Error::from)?, id, kinds, reached, guarded, key })
    }

    pub(super) async fn post(&self, app: &App, id: &str, body: String) -> Result<(), Failure> {
        let sign = |request: RequestBuilder| {
            let now = app.now().seconds();
            request
                .header(CONTENT_TYPE, "application/json")
                .header("webhook-id", id)
                .header("webhook-timestamp", now)
                .header("webhook-signature", signature(&self.key, id, now, &body))
                .body(body)
        };
        let outcome = posting::post(app, &self.url, self.guarded, sign).await;
        app.metrics.count_webhook(outcome.is_ok());
        outcome
    }
}

fn signing_key(secret: &[u8]) -> anyhow::Result<hmac::Key> {
    let encoded = secret.strip_prefix(SECRET_PREFIX.as_bytes()).unwrap_or(secret);
    Ok(hmac::Key::new(hmac::HMAC_SHA256, &STANDARD.decode(encoded)?))
}

fn signature(key: &hmac::Key, id: &str, seconds: i64, body: &str) -> String {
    format!("v1,{}", STANDARD.encode(hmac::sign(key, format!("{id}.{seconds}.{body}").as_bytes())))
}
