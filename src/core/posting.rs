//! Posting to an address that an operator gave: where it may lead, what an answer means, and when to try again.

use std::time::Duration;

use reqwest::header::RETRY_AFTER;
use reqwest::{ClientBuilder, RequestBuilder, Response, StatusCode};
use url::Url;

use super::{Actor, App, Call};
use crate::ground::clock::in_words;
use crate::ground::outbound::USER_AGENT;
use crate::ground::outbound::{self, Guard};
use crate::ground::text::{is_control, one_line, trim_pasted};

const LONGEST_URL: usize = 2000;
/// Of an answer, no more is read, and for no longer. The status alone decides.
const LONGEST_ANSWER: usize = 1024;
const ANSWER_PATIENCE: Duration = Duration::from_secs(1);
const LONGEST_CAUSE: usize = 300;
pub(crate) const LONGEST_PAUSE: Duration = Duration::from_hours(1);

pub(crate) struct Failure {
    pub(crate) cause: String,
    pub(crate) wish: Option<Wish>,
}

/// What an endpoint asks of all its deliveries.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Wish {
    Pause(Duration),
    NoMore,
}

impl From<String> for Failure {
    fn from(cause: String) -> Self {
        Self { cause: one_line(&cause, LONGEST_CAUSE), wish: None }
    }
}

/// Only the command line may name a private address that the settings do not allow.
pub(crate) fn is_guarded(call: &Call) -> bool {
    !matches!(call.actor, Actor::CommandLine)
}

pub(crate) fn parse_target(typed: &str) -> Result<Url, String> {
    let typed = Some(trim_pasted(typed)).filter(|typed| typed.len() <= LONGEST_URL && !typed.contains(is_control));
    let url = typed.and_then(|typed| Url::parse(typed).ok()).filter(|url| matches!(url.scheme(), "http" | "https"));
    let url = url.ok_or(format!("Give an https:// or http:// address of {LONGEST_URL} characters at most."))?;
    if !url.username().is_empty() || url.password().is_some() {
        return Err("Leave out the name and password: each request is signed instead.".into());
    }
    Ok(url)
}

/// `parse_target`, with an early word from the guard.
pub(crate) async fn target(call: &Call, typed: &str) -> Result<Url, String> {
    let url = parse_target(typed)?;
    if is_guarded(call) {
        tokio::time::timeout(call.config.database_timeout, guard(call).check_ahead(&url)).await.unwrap_or(Ok(()))?;
    }
    Ok(url)
}

fn guard(app: &App) -> Guard {
    Guard(app.config.webhooks.allowed_ranges.as_slice().into())
}

/// One attempt. `fill` gives the request its headers and body.
pub(crate) async fn post(
    app: &App,
    url: &Url,
    guarded: bool,
    fill: impl FnOnce(RequestBuilder) -> RequestBuilder,
) -> Result<(), Failure> {
    if guarded {
        guard(app).check_literal(url)?;
    }
    let set_up = |builder: ClientBuilder| {
        // A proxy would resolve the name itself, past the guard.
        let builder = builder.no_proxy().user_agent(USER_AGENT);
        if guarded { builder.dns_resolver(guard(app)) } else { builder }
    };
    let (client, timeout) = (app.senders[usize::from(guarded)].get(set_up).await?, app.config.webhooks.timeout);
    match fill(client.post(url.clone()).timeout(timeout)).send().await {
        Ok(response) => judge(response).await,
        Err(error) if error.is_timeout() => Err(format!("No answer within {}.", in_words(timeout)).into()),
        Err(error) => Err(outbound::cause(error).into()),
    }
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

/// It doubles, so an endpoint that comes back waits no longer than it was away.
pub(crate) fn backoff(failures: i64) -> Duration {
    Duration::from_secs(1 << failures.clamp(0, 12)).min(LONGEST_PAUSE).mul_f64(rand::random_range(0.8..=1.0))
}
