//! One attempt to post an event, signed as Standard Webhooks.

use std::time::Duration;

use aws_lc_rs::hmac;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use reqwest::header::{CONTENT_TYPE, RETRY_AFTER};
use reqwest::{ClientBuilder, Response, StatusCode};
use url::Url;

use crate::core::{App, Refusal, Result};
use crate::ground::clock::in_words;
use crate::ground::db::{from_row, sql};
use crate::ground::outbound::{self, Guard};
use crate::ground::secret::{Secret, random_bytes};
use crate::ground::text::one_line;

const SECRET_PREFIX: &str = "whsec_";
/// Of an answer, no more is read, and for no longer. The status alone decides.
const LONGEST_ANSWER: usize = 1024;
const ANSWER_PATIENCE: Duration = Duration::from_secs(1);
const LONGEST_CAUSE: usize = 300;
const LONGEST_PAUSE: Duration = Duration::from_hours(1);

pub(super) fn new_secret() -> Secret {
    format!("{SECRET_PREFIX}{}", STANDARD.encode(random_bytes::<32>())).into()
}

pub(super) fn guard(app: &App) -> Guard {
    Guard(app.config.webhooks.allowed_ranges.as_slice().into())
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

pub(super) struct Failure {
    pub(super) cause: String,
    pub(super) wish: Option<Wish>,
}

/// What an endpoint asks of all its deliveries.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Wish {
    Pause(Duration),
    NoMore,
}

impl From<String> for Failure {
    fn from(cause: String) -> Self {
        Self { cause: one_line(&cause, LONGEST_CAUSE), wish: None }
    }
}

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
        let outcome = self.attempt(app, id, body).await;
        app.metrics.count_webhook(outcome.is_ok());
        outcome
    }

    async fn attempt(&self, app: &App, id: &str, body: String) -> Result<(), Failure> {
        if self.guarded {
            guard(app).check_literal(&self.url)?;
        }
        let set_up = |builder: ClientBuilder| {
            // A proxy would resolve the name itself, past the guard.
            let builder = builder.no_proxy().user_agent(concat!("gwar-auth/", env!("CARGO_PKG_VERSION")));
            if self.guarded { builder.dns_resolver(guard(app)) } else { builder }
        };
        let client = app.senders[usize::from(self.guarded)].get(set_up).await?;
        let (now, timeout) = (app.now().seconds(), app.config.webhooks.timeout);
        let request = client
            .post(self.url.clone())
            .timeout(timeout)
            .header(CONTENT_TYPE, "application/json")
            .header("webhook-id", id)
            .header("webhook-timestamp", now)
            .header("webhook-signature", signature(&self.key, id, now, &body));
        match request.body(body).send().await {
            Ok(response) => judge(response).await,
            Err(error) if error.is_timeout() => Err(format!("No answer within {}.", in_words(timeout)).into()),
            Err(error) => Err(outbound::cause(error).into()),
        }
    }
}

fn signing_key(secret: &[u8]) -> anyhow::Result<hmac::Key> {
    let encoded = secret.strip_prefix(SECRET_PREFIX.as_bytes()).unwrap_or(secret);
    Ok(hmac::Key::new(hmac::HMAC_SHA256, &STANDARD.decode(encoded)?))
}

fn signature(key: &hmac::Key, id: &str, seconds: i64, body: &str) -> String {
    format!("v1,{}", STANDARD.encode(hmac::sign(key, format!("{id}.{seconds}.{body}").as_bytes())))
}

async fn judge(mut response: Response) -> Result<(), Failure> {
    let status = response.status();
    let pause = response.headers().get(RETRY_AFTER).and_then(|seconds| seconds.to_str().ok()?.trim().parse().ok());
    let mut answer = Vec::new();
    // Also after a success, so that the connection can be used again.
    let read = async {
        while answer.len() < LONGEST_ANSWER
            && let Ok(Some(chunk)) = response.chunk().await
        {
            answer.extend(chunk.iter().take(LONGEST_ANSWER - answer.len()));
        }
    };
    tokio::time::timeout(ANSWER_PATIENCE, read).await.ok();
    if status.is_success() {
        return Ok(());
    }
    let said =
        if status.is_redirection() { "Redirects are not followed.".into() } else { String::from_utf8_lossy(&answer) };
    let wish = match status {
        StatusCode::GONE => Some(Wish::NoMore),
        _ => pause.map(|seconds| Wish::Pause(Duration::from_secs(seconds).min(LONGEST_PAUSE))),
    };
    Err(Failure { wish, ..format!("Answered {status}. {}", said.trim()).trim_end().to_owned().into() })
}
