//! Players as a client sees them.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::core::accounts::{Account, Ban, User, Wanted};
use crate::core::{App, Result};
use crate::flows::oauth::clients::{Client, Scope};
use crate::ground::db::{placeholders, sql};

#[derive(Clone, Serialize, Deserialize, ToSchema)]
pub(crate) struct IdentityKey {
    #[schema(example = "steam")]
    provider: String,
    /// The player's id at the provider.
    subject: String,
}

#[derive(Serialize, ToSchema)]
struct LinkedIdentity {
    #[serde(flatten)]
    key: IdentityKey,
    /// The Steam ID of whoever owned the game at the last sign-in, if it was borrowed.
    #[serde(skip_serializing_if = "Option::is_none")]
    game_owner: Option<String>,
}

/// 100 in all.
#[derive(Default, Deserialize, ToSchema)]
#[schema(as = ServerLookup)]
pub(crate) struct Lookup {
    ids: Option<Vec<String>>,
    usernames: Option<Vec<String>>,
    external_ids: Option<Vec<String>>,
    identities: Option<Vec<IdentityKey>>,
    /// Needs `users:email`.
    emails: Option<Vec<String>>,
}

impl Lookup {
    pub(crate) fn of_id(id: String) -> Self {
        Self { ids: Some(vec![id]), ..Self::default() }
    }
}

pub(crate) struct Found {
    account: Account,
    identities: Vec<LinkedIdentity>,
}

#[derive(Serialize, ToSchema)]
pub(crate) struct ServerUser<'a> {
    #[serde(flatten)]
    user: User<'a>,
    identities: &'a [LinkedIdentity],
    /// The ban that is in force.
    #[schema(required)]
    ban: Option<&'a Ban>,
    /// It can still be restored. An erased account is unknown.
    deleted: bool,
}

impl Found {
    pub(crate) fn user<'a>(&'a self, app: &'a App) -> ServerUser<'a> {
        let Self { account, identities } = self;
        ServerUser {
            user: User::of(app, account),
            identities,
            ban: account.ban_at(app.now()),
            deleted: account.deleted_at.is_some(),
        }
    }
}

/// Every account that a client is answered with passes through here.
pub(super) fn hide_email(client: &Client, account: &mut Account) {
    account.email.take_if(|_| !client.has(Scope::ReadEmail));
}

/// Without the unknown.
pub(crate) async fn find(app: &App, client: &Client, lookup: Lookup) -> Result<Vec<Found>> {
    let emails = lookup.emails.unwrap_or_default();
    if !emails.is_empty() {
        client.require(Scope::ReadEmail)?;
    }
    let with_issuer = |IdentityKey { provider, subject }| {
        let provider = provider.trim().to_lowercase();
        let settings = app.config.providers.iter().find(|on| on.slug == provider);
        [provider, settings.and_then(|on| on.issuer.clone()).unwrap_or_default(), subject]
    };
    let wanted = Wanted {
        ids: &lookup.ids.unwrap_or_default(),
        usernames: &lookup.usernames.unwrap_or_default(),
        external_ids: &lookup.external_ids.unwrap_or_default(),
        emails: &emails,
        identities: &lookup.identities.into_iter().flatten().map(with_issuer).collect::<Vec<_>>(),
    };
    let accounts = wanted.find(app).await?;
    if accounts.is_empty() {
        return Ok(Vec::new());
    }
    let ids = placeholders(0, accounts.len());
    let linked = sql!(format!(
        "SELECT user_id, provider, subject, game_owner FROM identities WHERE user_id IN {ids} ORDER BY provider"
    ));
    let linked: Vec<(String, String, String, Option<String>)> =
        accounts.iter().fold(linked, |query, account| query.bind(&account.id)).all(&app.db).await?;
    let found = |mut account: Account| {
        hide_email(client, &mut account);
        let own = linked.iter().filter(|(owner, ..)| *owner == account.id).cloned();
        let own = own.map(|(_, provider, subject, game_owner)| LinkedIdentity {
            key: IdentityKey { provider, subject },
            game_owner,
        });
        Found { identities: own.collect(), account }
    };
    Ok(accounts.into_iter().map(found).collect())
}
