//! `webhook …`

use anyhow::{Result, anyhow};
use clap::{Args, Subcommand};
use serde_json::json;

use super::output::{Answer, if_missing, legend, list, secret_table};
use crate::core::Call;
use crate::core::events::Kind;
use crate::flows::backends::webhooks::{self, Webhook};

#[derive(Subcommand)]
pub(super) enum Command {
    /// Post every event from now on to an address, and print the signing secret this once
    #[command(after_help = legend("Events", Kind::ALL.iter().map(|kind| (kind.name(), kind.label()))))]
    Add {
        /// Any http:// or https:// address, a private one too
        url: String,
        /// Only events of these types
        #[arg(long, value_name = "A,B")]
        events: Vec<String>,
    },
    /// List the webhooks, and how their deliveries go
    List,
    /// Post a webhook.test event now, and say what came of it
    Test(Which),
    /// Send every delivery that has failed again, or one event
    Resend {
        #[command(flatten)]
        which: Which,
        /// The event's id
        #[arg(long, value_name = "ID")]
        event: Option<String>,
    },
    /// Remove a webhook, with all that it has not been sent
    Remove(Which),
}

#[derive(Args)]
pub(super) struct Which {
    /// The webhook's id or address
    webhook: String,
}

impl Which {
    fn unknown(&self) -> String {
        format!("no webhook has the id or address {:?}", self.webhook)
    }
}

pub(super) async fn run(call: &Call, command: Command) -> Result<Answer> {
    match command {
        Command::Add { url, events } => {
            let new = webhooks::add(call, &url, &events).await?;
            Answer::new(secret_table(("id", &new.id), Some(("secret", &new.secret))), &new)
        }
        Command::List => {
            let webhooks = webhooks::list(call).await?;
            let headings = ["id", "url", "events", "retrying", "given up", "last error"];
            Answer::new(
                list(headings, webhooks.iter().map(row), "There are no webhooks."),
                &json!({"webhooks": webhooks}),
            )
        }
        Command::Test(which) => {
            let trial = if_missing(webhooks::test(call, &which.webhook).await, || which.unknown())?;
            let text = if trial.delivered { "The test event has arrived." } else { "The test event has not arrived." };
            Ok(Answer::new(text, &trial)?.failing(trial.error.map(|cause| anyhow!(cause))))
        }
        Command::Resend { which, event } => {
            let unknown = || which.unknown() + if event.is_some() { ", or it has no such delivery" } else { "" };
            let queued = if_missing(webhooks::resend(call, &which.webhook, event.as_deref()).await, unknown)?;
            Answer::new(
                format!("Deliveries that a running server now sends again: {queued}."),
                &json!({"queued": queued}),
            )
        }
        Command::Remove(which) => {
            if_missing(webhooks::remove(call, &which.webhook).await, || which.unknown())?;
            Answer::new("Removed the webhook.", &json!({"removed": which.webhook}))
        }
    }
}

fn row(webhook: &Webhook) -> [String; 6] {
    let events = if webhook.events.is_empty() { "all".into() } else { webhook.events.join(",") };
    let error = webhook
        .last_error
        .as_ref()
        .zip(webhook.last_error_at)
        .map(|(error, at)| format!("{}: {error}", at.date_time()));
    let state = match webhook.paused_until {
        Some(end) => format!(" (paused until {})", end.date_time()),
        None if webhook.switched_off => " (switched off)".into(),
        None => String::new(),
    };
    let error = error.unwrap_or_default() + &state;
    [webhook.id.clone(), webhook.url.clone(), events, webhook.retrying.to_string(), webhook.given_up.to_string(), error]
}
