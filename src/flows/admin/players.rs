//! One player, as an operator sees them.

use serde::Serialize;
use utoipa::ToSchema;

use super::paging::Window;
use super::trail::{self, Entry};
use crate::core::accounts::{self, Account, Ban, Entitlements, User};
use crate::core::sessions::{self, SessionSummary};
use crate::core::throttle::failures;
use crate::core::{App, Refusal, Result, restoration};
use crate::flows::account::passkeys::{self, PasskeySummary};
use crate::flows::providers::{self, Identity};
use crate::ground::clock::Timestamp;

const RECENT_EVENTS: u16 = 15;

/// A user, with the state of the account.
#[derive(Serialize, ToSchema)]
pub(crate) struct Player<'a> {
    #[serde(flatten)]
    pub(crate) user: User<'a>,
    /// The ban that is in force.
    #[schema(required)]
    pub(crate) ban: Option<&'a Ban>,
    #[schema(required)]
    pub(crate) deleted_at: Option<Timestamp>,
}

impl<'a> Player<'a> {
    pub(crate) fn of(app: &'a App, account: &'a Account) -> Self {
        Self { user: User::of(app, account), ban: account.ban_at(app.now()), deleted_at: account.deleted_at }
    }

    pub(crate) fn all(app: &'a App, accounts: &'a [Account]) -> Vec<Self> {
        accounts.iter().map(|account| Self::of(app, account)).collect()
    }

    /// The one word that matters most about the account.
    pub(crate) fn state(&self) -> &'static str {
        match &self.user {
            _ if self.deleted_at.is_some() => "deleted",
            _ if self.ban.is_some() => "banned",
            User { guest: true, .. } => "guest",
            User { email: Some(_), email_verified: false, .. } => "unverified",
            _ => "active",
        }
    }
}

/// All that an admin may know of a player. It holds no credential.
#[derive(Serialize, ToSchema)]
pub(crate) struct PlayerDetail<'a> {
    #[serde(flatten)]
    pub(crate) player: Player<'a>,
    pub(crate) pending_email: Option<&'a str>,
    pub(crate) has_password: bool,
    /// When the wait that failed logins have earned is over.
    pub(crate) locked_until: Option<Timestamp>,
    /// When a deleted account can no longer be restored.
    pub(crate) erased_at: Option<Timestamp>,
    /// The values that are set in place of the defaults.
    pub(crate) granted_entitlements: Entitlements,
    pub(crate) sessions: Vec<SessionSummary>,
    pub(crate) passkeys: Vec<PasskeySummary>,
    pub(crate) providers: Vec<Identity>,
    /// The latest events, newest first.
    pub(crate) history: Vec<Entry>,
}

pub(crate) async fn by_id(app: &App, id: &str) -> Result<Account> {
    Ok(accounts::by_id(&app.db, id).await?.ok_or(Refusal::NotFound)?)
}

/// By username, email or id.
pub(crate) async fn named(app: &App, typed: &str) -> Result<Option<Account>> {
    accounts::named(&app.db, typed).await
}

/// One of the player's live sessions.
pub(crate) async fn session(app: &App, user_id: &str, id: &str) -> Result<SessionSummary> {
    let live = sessions::list(app, user_id, Some(id)).await?;
    Ok(live.into_iter().find(|session| session.id == id).ok_or(Refusal::NotFound)?)
}

pub(crate) async fn detail<'a>(app: &'a App, account: &'a Account) -> Result<PlayerDetail<'a>> {
    let about_them = trail::Filter { user: &account.id, ..trail::Filter::default() };
    let latest = Window { limit: Some(RECENT_EVENTS), ..Window::default() };
    Ok(PlayerDetail {
        player: Player::of(app, account),
        pending_email: account.pending_email.as_deref(),
        has_password: account.has_password,
        locked_until: failures::blocked_until(app, &account.id).await?,
        erased_at: restoration::grace_ends(app, account),
        granted_entitlements: super::moderation::still_granted(app, account),
        sessions: sessions::list(app, &account.id, None).await?,
        passkeys: passkeys::list(app, &account.id).await?,
        providers: providers::identities(app, &account.id).await?,
        history: trail::entries(app, about_them, latest).await?.rows,
    })
}
