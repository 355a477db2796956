//! `user …`

use std::time::Duration;

use anyhow::{Context, Result, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Subcommand};

use super::output::{Answer, if_missing, until};
use super::{password, user_views};
use crate::core::accounts::{Account, Entitlement, Role};
use crate::core::{Call, restoration};
use crate::flows::account::{deletion, two_factor};
use crate::flows::admin::bans::{self, NewBan};
use crate::flows::admin::entitlements::{self, Change};
use crate::flows::admin::paging::Window;
use crate::flows::admin::players::{self, Player};
use crate::flows::admin::search::{self, Filter};
use crate::flows::admin::{moderation, notes};
use crate::flows::entrance::register::{self, SignUp};
use crate::flows::entrance::sign_out;
use crate::ground::clock::{Timestamp, in_words, parse_span};

pub(super) const EXAMPLES: &str = "\
USER is a username, an email address or an id.

Examples:
  gwar-auth user create mira --email mira@example.org --role admin
  gwar-auth user list --filter banned
  gwar-auth user ban noor --reason \"Botting\" --for 7d
  gwar-auth user ban noor --scope chat --reason \"Spam\" --for 12h
  gwar-auth user entitle noor bank_slots 200 --for 30d
  gwar-auth user show noor --json | jq .sessions";

#[derive(Subcommand)]
pub(super) enum Command {
    /// Make an account, and ask for its password
    ///
    /// It works in every registration mode, allows reserved names such as "admin", and takes the
    /// address as verified.
    Create {
        /// The username
        name: String,
        /// The email address
        #[arg(long)]
        email: String,
        /// What the account may do
        #[arg(long, default_value = "user", ignore_case = true, value_parser = roles())]
        role: Role,
        /// Read the password from the first line of standard input
        #[arg(long)]
        password_stdin: bool,
    },
    /// List the newest players, or search for some
    List {
        /// Part of a username, display name, earlier name or address, or a whole id or external id
        search: Option<String>,
        /// Only players in this state
        #[arg(long, default_value = "all", value_parser = filters())]
        filter: Filter,
        /// How many to list, from 1 to 1000 [default: 50]
        #[arg(long, value_name = "N")]
        limit: Option<u16>,
        /// Go on where an earlier list ended
        #[arg(long)]
        cursor: Option<String>,
    },
    /// Show a player's state, ways in, entitlements, sessions and latest events
    Show(Who),
    /// Change a player's role, from their next request on
    Role {
        #[command(flatten)]
        who: Who,
        /// The last admin cannot be given another
        #[arg(ignore_case = true, value_parser = roles())]
        role: Role,
    },
    /// End a player's sessions and refuse their sign-ins, or with --scope only restrict them
    Ban {
        #[command(flatten)]
        who: Who,
        /// What the player reads
        #[arg(long)]
        reason: String,
        /// What they may not do, such as chat or trade; the game enforces it
        #[arg(long)]
        scope: Option<String>,
        /// How long, such as 12h or 7d [default: until it is lifted]
        #[arg(long = "for", value_name = "TIME", value_parser = parse_span)]
        span: Option<Duration>,
    },
    /// Lift a ban, or a restriction
    Unban {
        #[command(flatten)]
        who: Who,
        /// The restriction to lift, in place of the ban
        #[arg(long)]
        scope: Option<String>,
    },
    /// Give a player another name; the old username stays reserved, and still logs them in
    Rename {
        #[command(flatten)]
        who: Who,
        /// The new username
        #[arg(required_unless_present = "display_name")]
        name: Option<String>,
        /// A new display name, or "" for none
        #[arg(long, value_name = "NAME")]
        display_name: Option<String>,
    },
    /// Write a note that all staff can read, and the player cannot
    Note {
        #[command(flatten)]
        who: Who,
        /// What to note
        text: String,
    },
    /// Set one of the numbers that the game reads
    #[command(allow_negative_numbers = true)]
    Entitle {
        #[command(flatten)]
        who: Who,
        /// `user show` lists the names; the setting GWAR_ENTITLEMENTS adds more
        name: String,
        /// A whole number, or "default"
        value: String,
        /// How long until it goes back to the default, such as 30d [default: never]
        #[arg(long = "for", value_name = "TIME", value_parser = parse_span)]
        span: Option<Duration>,
        /// Add VALUE to what the player has, so that a purchase at the same time still counts
        #[arg(long, conflicts_with = "span")]
        add: bool,
    },
    /// Forget failed logins and wrong codes, so that the player can try again at once
    Unlock(Who),
    /// Mark the address that waits for verification as verified
    Verify(Who),
    /// Print a link that lets its holder set a new password
    ///
    /// Nothing is mailed: hand it to the player yourself. It works once, and still asks for the
    /// authenticator code of an account that has one.
    ResetLink(Who),
    /// Turn off two-factor authentication for a player who lost the app and the recovery codes
    #[command(name = "reset-2fa")]
    Reset2fa(Who),
    /// Sign a player out on every device, or on one
    EndSessions {
        #[command(flatten)]
        who: Who,
        /// End only this session; `user show` lists the ids
        #[arg(long, value_name = "ID")]
        session: Option<String>,
    },
    /// Delete an account, which can be restored for a while and is then erased
    Delete(Who),
    /// Bring back a deleted account that has not been erased
    Restore(Who),
}

#[derive(Args)]
pub(super) struct Who {
    /// A username, email address or id
    user: String,
}

impl Who {
    async fn account(&self, call: &Call) -> Result<Account> {
        let found = players::named(call, &self.user).await?;
        found.with_context(|| format!("no player has the username, email or id {:?}", self.user))
    }

    async fn id(&self, call: &Call) -> Result<String> {
        Ok(self.account(call).await?.id)
    }
}

fn roles() -> impl TypedValueParser<Value = Role> {
    PossibleValuesParser::new(Role::ALL.map(Role::as_str)).try_map(|name| Role::parse(&name))
}

fn filters() -> impl TypedValueParser<Value = Filter> {
    PossibleValuesParser::new(Filter::ALL.map(Filter::as_str)).try_map(|name| Filter::parse(&name))
}

pub(super) async fn run(call: &Call, command: Command) -> Result<Answer> {
    let end_of = |span: Option<Duration>| span.map(|span| call.now() + span);
    let (account, news) = match command {
        Command::List { search, filter, limit, cursor } => {
            let window = Window { cursor: &cursor.unwrap_or_default(), limit };
            return user_views::players(
                call,
                &search::players(call, &search.unwrap_or_default(), filter, window).await?,
            );
        }
        Command::Show(who) => return user_views::player(&players::detail(call, &who.account(call).await?).await?),
        Command::ResetLink(who) => return reset_link(call, &who.account(call).await?).await,
        Command::Create { name, email, role, password_stdin } => {
            let (password, confirm_password) = password::read(password_stdin)?;
            let sign_up = SignUp { username: Some(name), email, password, confirm_password, ..SignUp::default() };
            let news = format!("has the role {role}, and can sign in at {}", call.config.site.link("/login"));
            (register::create(call, sign_up, role).await?, news)
        }
        Command::Role { who, role } => {
            (moderation::set_role(call, &who.id(call).await?, role).await?, format!("has the role {role}."))
        }
        Command::Ban { who, reason, scope, span } => {
            let (news, expires_at) = (banned(scope.as_deref()), end_of(span));
            let account = bans::ban(call, &who.id(call).await?, &NewBan { reason, expires_at, scope }).await?;
            (account, format!("is {news}{}.", until(expires_at)))
        }
        Command::Unban { who, scope } => {
            let account = bans::unban(call, &who.id(call).await?, scope.as_deref()).await?;
            (account, format!("is not {}.", banned(scope.as_deref())))
        }
        Command::Rename { who, name, display_name } => {
            let account =
                moderation::rename(call, &who.id(call).await?, name.as_deref(), display_name.as_deref()).await?;
            let news = format!("is the username now, and other players see {}.", account.shown_name());
            (account, news)
        }
        Command::Note { who, text } => {
            return Answer::new("The note is kept.", &notes::add(call, &who.id(call).await?, &text).await?);
        }
        Command::Entitle { who, name, value, span, add } => {
            entitle(call, &who, &name, entitlement_change(&value, end_of(span), add)?).await?
        }
        Command::Unlock(who) => (moderation::unlock(call, &who.id(call).await?).await?, "is unlocked.".into()),
        Command::Verify(who) => {
            (moderation::verify_email(call, &who.id(call).await?).await?, "has a verified address.".into())
        }
        Command::Reset2fa(who) => {
            two_factor::reset(call, &who.id(call).await?).await?;
            (who.account(call).await?, "no longer needs an authenticator code to sign in.".into())
        }
        Command::EndSessions { who, session: Some(id) } => {
            let account = who.account(call).await?;
            let ended = sign_out::end_one(call, &account.id, &id).await;
            if_missing(ended, || format!("{} has no session with the id {id:?}", account.username))?;
            (account, "is signed out on that device.".into())
        }
        Command::EndSessions { who, session: None } => {
            sign_out::end_all(call, &who.id(call).await?, None).await?;
            (who.account(call).await?, "is signed out everywhere.".into())
        }
        Command::Delete(who) => {
            deletion::delete(call, &who.id(call).await?).await?;
            let account = who.account(call).await?;
            let news = format!("is deleted, and can be restored{}.", until(restoration::grace_ends(call, &account)));
            (account, news)
        }
        Command::Restore(who) => (moderation::restore(call, &who.id(call).await?).await?, "is restored.".into()),
    };
    Answer::new(format!("{} {news}", account.username), &Player::of(call, &account))
}

fn banned(scope: Option<&str>) -> String {
    scope.map_or_else(|| "banned".into(), |scope| format!("restricted in {}", scope.trim()))
}

fn entitlement_change(typed: &str, expires_at: Option<Timestamp>, add: bool) -> Result<Change> {
    Ok(match typed.parse() {
        Ok(amount) if add => Change::Add(amount),
        Ok(value) => Change::Set(Entitlement { value, expires_at }),
        Err(_) if add => bail!("--add needs a whole number, not {typed:?}"),
        Err(_) if typed == "default" => Change::BackToDefault,
        Err(_) => bail!("the value must be a whole number or \"default\", not {typed:?}"),
    })
}

async fn entitle(call: &Call, who: &Who, name: &str, change: Change) -> Result<(Account, String)> {
    let account = entitlements::entitle(call, &who.id(call).await?, &[(name.into(), change)].into()).await?;
    let news = match account.entitlements.granted(name, call.now()) {
        Some(own) => format!("has {name} {}{}.", own.value, until(own.expires_at)),
        None => format!("has the default {name}."),
    };
    Ok((account, news))
}

async fn reset_link(call: &Call, account: &Account) -> Result<Answer> {
    let (made, lifetime) = (moderation::reset_link(call, &account.id).await?, in_words(call.config.lifetimes.reset));
    Answer::new(format!("Give {} this link. It works once, for {lifetime}.\n{}", account.username, made.link), &made)
}
