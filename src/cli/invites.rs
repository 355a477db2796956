//! `invite …`

use std::time::Duration;

use anyhow::Result;
use clap::Subcommand;
use serde_json::json;

use super::output::{Answer, if_missing, list, note, table, time_or};
use crate::core::Call;
use crate::flows::admin::invites;
use crate::ground::clock::parse_span;
use crate::ground::config::Registration;

#[derive(Subcommand)]
pub(super) enum Command {
    /// Make an invite, and print its code and link this once
    Create {
        /// How many people may join with it
        #[arg(long, value_name = "N", default_value_t = 1)]
        uses: i64,
        /// How long it is good, such as 12h or 7d [default: until it is used up]
        #[arg(long = "for", value_name = "TIME", value_parser = parse_span)]
        span: Option<Duration>,
    },
    /// List the newest invites, without their codes
    List,
    /// Make an invite useless
    Revoke {
        /// The id that `invite list` shows
        id: String,
    },
}

pub(super) async fn run(call: &Call, command: Command) -> Result<Answer> {
    match command {
        Command::Create { uses, span } => {
            let new = invites::create(call, uses, span).await?;
            if call.config.accounts.registration != Registration::Invite {
                note("Invites count only while GWAR_REGISTRATION=invite.");
            }
            let facts = [
                ("Code", new.code.expose().into()),
                ("Link", new.link.clone()),
                ("Uses", uses.to_string()),
                ("Expires", time_or(new.invite.expires_at, "never")),
            ];
            Answer::new(table(facts.map(|(name, value)| [name.into(), value])), &new)
        }
        Command::List => {
            let invites = invites::list(call).await?;
            let rows = invites.iter().map(|invite| {
                let used = format!("{} of {}", invite.uses, invite.max_uses);
                [invite.id.clone(), used, invite.created_at.date(), time_or(invite.expires_at, "never")]
            });
            let text = list(["id", "used", "made", "expires"], rows, "There are no invites.");
            Answer::new(text, &json!({"invites": invites}))
        }
        Command::Revoke { id } => {
            if_missing(invites::revoke(call, &id).await, || format!("no invite has the id {id:?}"))?;
            Answer::new("The invite no longer works.", &json!({"revoked": id}))
        }
    }
}
