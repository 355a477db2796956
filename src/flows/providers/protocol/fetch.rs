//! Calls to a provider, bounded in time, size and rate.

use std::sync::Arc;
use std::time::Duration;

use reqwest::header::RETRY_AFTER;
use reqwest::{Client, RequestBuilder, StatusCode};
use serde_json::Value;
use tokio::sync::Semaphore;

use super::Failure;
use super::failure::description;
use crate::ground::outbound::{self, LazyClient};

const MAX_BODY_BYTES: usize = 256 * 1024;
const RETRIES_WHEN_RATE_LIMITED: u32 = 3;
const FIRST_PAUSE: Duration = Duration::from_millis(250);
const LONGEST_PAUSE: Duration = Duration::from_secs(2);
/// Long enough for a room of players to sign in together at two a second.
const LONGEST_QUEUE: Duration = Duration::from_secs(30);

/// An HTTP client that several providers share.
pub(crate) struct Http {
    client: LazyClient,
    idle_connections: usize,
}

impl Default for Http {
    fn default() -> Self {
        Self::keeping(2)
    }
}

impl Http {
    pub(crate) fn keeping(idle_connections: usize) -> Self {
        Self { client: LazyClient::default(), idle_connections }
    }

    pub(crate) async fn client(&self) -> Result<&Client, Failure> {
        self.client.get(|builder| builder.pool_max_idle_per_host(self.idle_connections)).await.map_err(Failure::Down)
    }
}

pub(crate) struct Reply {
    pub(crate) status: StatusCode,
    pub(crate) body: Vec<u8>,
    /// What the body says about an error, fit for the log. Often empty.
    pub(crate) description: String,
    /// The path that was asked for. The query is left out, since it can hold a key.
    path: String,
}

impl Reply {
    /// The body of a successful reply.
    pub(crate) fn json(&self) -> Result<Value, Failure> {
        if !self.status.is_success() {
            return Err(self.refusal());
        }
        serde_json::from_slice(&self.body)
            .map_err(|_| Failure::invalid(format!("{} did not answer with JSON", self.path)))
    }

    pub(crate) fn refusal(&self) -> Failure {
        Failure::Refused(format!("{} answered {}{}", self.path, self.status, self.description))
    }
}

/// Sends a request, and again after a short pause while the provider says "too many".
///
/// `secrets` are those in the request, which are kept out of the log.
pub(crate) async fn send(request: RequestBuilder, secrets: &[&str]) -> Result<Reply, Failure> {
    send_with_retries(request, secrets, RETRIES_WHEN_RATE_LIMITED).await
}

pub(super) async fn send_with_retries(
    request: RequestBuilder,
    secrets: &[&str],
    retries: u32,
) -> Result<Reply, Failure> {
    let mut pause = FIRST_PAUSE;
    for retries_left in (0..=retries).rev() {
        let Some(request) = request.try_clone() else {
            return Err(Failure::invalid("it cannot be put in a request"));
        };
        let response = request.send().await.map_err(transport_failure)?;
        let header = |name| response.headers().get(name).and_then(|value| value.to_str().ok());
        let status = response.status();
        if status == StatusCode::FORBIDDEN && header("x-ratelimit-remaining") == Some("0") {
            break;
        }
        if status != StatusCode::TOO_MANY_REQUESTS {
            return read(response, secrets).await;
        }
        let wait = header(RETRY_AFTER.as_str())
            .and_then(|seconds| Duration::try_from_secs_f64(seconds.parse().ok()?).ok())
            .unwrap_or(pause);
        if retries_left == 0 || wait > LONGEST_PAUSE {
            break;
        }
        tokio::time::sleep(wait).await;
        pause *= 2;
    }
    Err(Failure::RateLimited)
}

async fn read(response: reqwest::Response, secrets: &[&str]) -> Result<Reply, Failure> {
    let (status, path) = (response.status(), response.url().path().to_owned());
    let body = read_body(response, &path).await;
    let json: Value = body.as_ref().ok().and_then(|body| serde_json::from_slice(body).ok()).unwrap_or_default();
    let description = description(json["error_description"].as_str().or(json["message"].as_str()), secrets);
    if status.is_server_error() {
        return Err(Failure::Down(format!("{path} answered {status}{description}")));
    }
    Ok(Reply { status, body: body?, description, path })
}

async fn read_body(response: reqwest::Response, path: &str) -> Result<Vec<u8>, Failure> {
    let body = outbound::body_within(response, MAX_BODY_BYTES).await.map_err(transport_failure)?;
    body.ok_or_else(|| Failure::invalid(format!("{path} sent more than {MAX_BODY_BYTES} bytes")))
}

fn transport_failure(error: reqwest::Error) -> Failure {
    if error.is_timeout() { Failure::Slow } else { Failure::Down(outbound::cause(error)) }
}

/// Keeps calls within a provider's allowance per second, first come first served.
pub(super) struct Pace(Arc<Semaphore>);

impl Pace {
    pub(super) fn per_second(calls: usize) -> Self {
        Self(Arc::new(Semaphore::new(calls)))
    }

    pub(super) async fn wait_for_turn(&self) -> Result<(), Failure> {
        let turn = tokio::time::timeout(LONGEST_QUEUE, self.0.clone().acquire_owned()).await;
        let Ok(Ok(turn)) = turn else {
            return Err(Failure::RateLimited);
        };
        tokio::spawn(async move {
            tokio::time::sleep(Duration::from_secs(1)).await;
            drop(turn);
        });
        Ok(())
    }
}
