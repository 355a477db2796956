//! `client …`

use std::time::Duration;

use anyhow::Result;
use clap::{Args, Subcommand};
use serde_json::json;

use super::output::{Answer, if_missing, list, secret_table};
use crate::core::Call;
use crate::flows::oauth::clients::{self, AppChanges, Client, Credentials, Grant, Powers, Scope};
use crate::ground::clock::in_words;

#[derive(Subcommand)]
pub(super) enum Command {
    /// Register a client, and print its id and secret this once
    ///
    /// A server uses the secret for the routes under /api/v1/server that its scopes open, and to introspect and
    /// revoke tokens. A console or native game signs players in by the device flow, and is added with --public.
    /// With --redirect-uri it is an app, such as a forum or a launcher, that players sign in to by OpenID Connect.
    #[command(after_help = legend())]
    Add {
        /// What players see when they approve a device or an app, and what the audit trail calls it
        name: String,
        #[command(flatten)]
        settings: Settings,
    },
    /// Change what `add` set. Each list that is given replaces the old one, and "none" empties it
    #[command(after_help = legend())]
    Update {
        /// The client's name or id
        name: String,
        /// A new name
        #[arg(long = "name", value_name = "NAME")]
        new_name: Option<String>,
        #[command(flatten)]
        settings: Settings,
    },
    /// Make a new secret, and print it this once
    Rotate {
        /// The client's name or id
        name: String,
        /// How long the old secret still works; 0 after a leak
        #[arg(long, value_name = "TIME", default_value = clients::USUAL_OVERLAP, value_parser = clients::parse_overlap)]
        keep: Duration,
    },
    /// List the clients
    List,
    /// Remove a client, and end the sessions that were made through it
    Remove {
        /// The client's name or id
        name: String,
    },
}

#[derive(Args)]
pub(super) struct Settings {
    /// It runs on players' machines, so it has no secret and no scopes
    #[arg(long)]
    public: bool,
    /// What it may do under /api/v1/server
    #[arg(long, value_name = "A,B")]
    scope: Option<Vec<String>>,
    /// The platforms that it checks itself and may sign players in for, such as psn
    #[arg(long, value_name = "A,B")]
    provider: Option<Vec<String>>,
    /// [default: for an app authorization_code and refresh_token; else device_code and refresh_token, and with a
    /// scope client_credentials]
    #[arg(long, value_name = "A,B")]
    grants: Option<Vec<String>>,
    /// Where players come back to after signing in. It makes the client an app, and can be repeated
    #[arg(long, value_name = "URI")]
    redirect_uri: Option<Vec<String>>,
    /// Where they may come back to after signing out. It can be repeated
    #[arg(long, value_name = "URI")]
    post_logout_uri: Option<Vec<String>>,
    /// Where the app is told that a player has signed out, or has been banned
    #[arg(long, value_name = "URI")]
    backchannel_logout_uri: Option<String>,
    /// The app is your own: it may ask for the scope play, and with a secret it needs no consent
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    first_party: Option<bool>,
}

impl Settings {
    fn named(self, name: Option<String>) -> clients::Settings {
        clients::Settings {
            name,
            public: Some(self.public),
            powers: Powers { scopes: self.scope, providers: self.provider, grants: self.grants },
            app: AppChanges {
                redirect_uris: self.redirect_uri,
                post_logout_uris: self.post_logout_uri,
                backchannel_logout_uri: self.backchannel_logout_uri,
                first_party: self.first_party,
            },
        }
    }
}

fn legend() -> String {
    let scopes = Scope::ALL.iter().map(|scope| (scope.name(), scope.label()));
    let grants = Grant::ALL.iter().map(|grant| (grant.name(), grant.label()));
    format!("{}\n\n{}", super::output::legend("Scopes", scopes), super::output::legend("Grants", grants))
}

pub(super) async fn run(call: &Call, command: Command) -> Result<Answer> {
    let unknown = |name: &str| format!("no client has the name or id {name:?}");
    match command {
        Command::Add { name, settings } => credentials(&clients::add(call, settings.named(Some(name))).await?, ""),
        Command::Update { name, new_name, settings } => {
            let changed = clients::update(call, &name, settings.named(new_name)).await;
            let changed = if_missing(changed, || unknown(&name))?;
            Answer::new(overview(std::slice::from_ref(&changed)), &changed)
        }
        Command::Rotate { name, keep } => {
            let new = if_missing(clients::rotate(call, &name, keep).await, || unknown(&name))?;
            let old = if keep.is_zero() { "no longer works".into() } else { format!("works for {}", in_words(keep)) };
            credentials(&new, &format!(" The old one {old}."))
        }
        Command::List => {
            let clients = clients::list(call).await?;
            Answer::new(overview(&clients), &json!({"clients": clients}))
        }
        Command::Remove { name } => {
            if_missing(clients::remove(call, &name).await, || unknown(&name))?;
            Answer::new(format!("Removed the client {name}."), &json!({"removed": name}))
        }
    }
}

fn credentials(new: &Credentials, more: &str) -> Result<Answer> {
    let secret = new.client_secret.as_ref().map(|secret| ("client_secret", secret));
    Answer::new(secret_table(("client_id", &new.client_id), secret) + more, new)
}

fn overview(clients: &[Client]) -> String {
    let joined = |names: &[String]| if names.is_empty() { "-".into() } else { names.join(",") };
    let rows = clients.iter().map(|client| {
        let kind = if client.public { "public" } else { "with a secret" };
        let kind = if client.app.first_party { format!("{kind}, first party") } else { kind.into() };
        let [scopes, providers, grants, uris] =
            [&client.scopes, &client.providers, &client.grants, &client.app.redirect_uris].map(|names| joined(names));
        [client.name.clone(), client.id.clone(), kind, client.created_at.date(), scopes, providers, grants, uris]
    });
    let headings = ["name", "client id", "kind", "added", "scopes", "providers", "grants", "redirect uris"];
    list(headings, rows, "There are no clients.")
}
