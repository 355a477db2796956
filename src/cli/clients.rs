//! `client …`

use anyhow::Result;
use clap::Subcommand;
use serde_json::json;

use super::output::{Answer, if_missing, list, table};
use crate::core::Call;
use crate::flows::oauth::clients;

#[derive(Subcommand)]
pub(super) enum Command {
    /// Register a client, and print its id and secret this once
    ///
    /// A backend uses the secret to introspect and revoke tokens. A console or native game signs
    /// players in by the device flow, and is added with --public.
    Add {
        /// What players see when they approve a device
        name: String,
        /// It runs on players' machines, so it gets no secret
        #[arg(long)]
        public: bool,
    },
    /// List the clients
    List,
    /// Remove a client, and end the device sessions that it has
    Remove {
        /// The client's name or id
        name: String,
    },
}

pub(super) async fn run(call: &Call, command: Command) -> Result<Answer> {
    match command {
        Command::Add { name, public } => {
            let new = clients::add(call, &name, public).await?;
            let id = ["client_id".into(), new.client_id.clone()];
            let secret = new.client_secret.as_ref().map(|secret| ["client_secret".into(), secret.expose().into()]);
            let advice = if public { "" } else { "\n\nKeep the secret now: it cannot be shown again." };
            Answer::new(table([id].into_iter().chain(secret)) + advice, &new)
        }
        Command::List => {
            let clients = clients::list(call).await?;
            let rows = clients.iter().map(|client| {
                let kind = if client.public { "public" } else { "with a secret" };
                [client.name.clone(), client.id.clone(), kind.into(), client.created_at.date()]
            });
            let text = list(["name", "client id", "kind", "added"], rows, "There are no clients.");
            Answer::new(text, &json!({"clients": clients}))
        }
        Command::Remove { name } => {
            if_missing(clients::remove(call, &name).await, || format!("no client has the name or id {name:?}"))?;
            Answer::new(format!("Removed the client {name}."), &json!({"removed": name}))
        }
    }
}
