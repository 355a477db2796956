//! What a client may do: its scopes, the providers that it may vouch for, and its grants.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::app::AppSettings;
use super::old_secrets::OldSecrets;
use crate::core::sessions::Session;
use crate::core::{FieldErrors, Refusal, Result};
use crate::ground::clock::Timestamp;
use crate::ground::config::is_built_in;
use crate::ground::db::{On, Sql, from_row, sql};
use crate::ground::named::{SHORT_NAME, among, is_short_name, named, words};
use crate::ground::secret::Digest;

named! {
    Scope {
        ReadUsers "users:read" "Look players up",
        ReadEmail "users:email" "See their email addresses, and look players up by them",
        WriteEntitlements "entitlements:write" "Set entitlements, and add to them",
        WriteBans "bans:write" "Ban and restrict players, and lift that",
        SignIn "sign-in" "Sign players in for the providers that it is given",
        ReadEvents "events:read" "Follow the event feed",
    }
}

named! {
    Grant {
        AuthorizationCode "authorization_code" "Sign players in to an app through the browser",
        ClientCredentials "client_credentials" "Trade its secret for an access token",
        DeviceCode "device_code" "Sign a console in with a code that the player approves",
        RefreshToken "refresh_token" "Refresh a player's tokens",
    }
}

#[derive(Serialize, ToSchema)]
pub(crate) struct Client {
    #[serde(rename = "client_id")]
    pub(crate) id: String,
    pub(crate) name: String,
    /// It cannot keep a secret, so it has none, has no scopes and may not introspect.
    pub(crate) public: bool,
    pub(crate) scopes: Vec<String>,
    pub(crate) providers: Vec<String>,
    pub(crate) grants: Vec<String>,
    #[serde(flatten)]
    pub(crate) app: AppSettings,
    /// Until when a secret from before a rotation still works.
    #[schema(required)]
    pub(crate) old_secret_until: Option<Timestamp>,
    pub(crate) created_at: Timestamp,
    /// Whether `grants` were named, and are not the usual ones.
    #[serde(skip)]
    pub(crate) has_own_grants: bool,
}

impl Client {
    pub(crate) fn has(&self, scope: Scope) -> bool {
        self.scopes.iter().any(|own| own == scope.name())
    }

    pub(crate) fn require(&self, scope: Scope) -> Result<()> {
        if self.has(scope) { Ok(()) } else { Err(Refusal::InsufficientScope(scope.name()).into()) }
    }

    /// Whether it may look at this session's tokens, and end them. An app's are its own, and it has no others.
    pub(crate) fn may_handle(&self, session: &Session) -> bool {
        session.client_id.as_ref() == Some(&self.id) || !(self.app.is_app() || session.scopes.are_for_app_alone())
    }

    pub(crate) fn require_grant(&self, grant: Grant) -> Result<()> {
        if self.grants.iter().any(|own| own == grant.name()) { Ok(()) } else { Err(Refusal::UnauthorizedGrant.into()) }
    }
}

/// Each list replaces the one that the client has. The word `none` makes it empty.
#[derive(Default, Deserialize, ToSchema)]
#[schema(as = ClientPowers)]
pub(crate) struct Powers {
    /// Of `users:read`, `users:email`, `entitlements:write`, `bans:write`, `sign-in` and `events:read`.
    #[schema(example = json!(["users:read"]))]
    pub(crate) scopes: Option<Vec<String>>,
    /// The platforms that it checks itself, such as `psn`.
    pub(crate) providers: Option<Vec<String>>,
    /// Of `authorization_code`, `refresh_token`, `device_code` and `client_credentials`. With none named, an app has
    /// the first two. Any other client has the middle two, and with a scope the last.
    pub(crate) grants: Option<Vec<String>>,
}

impl Powers {
    pub(super) fn or(self, other: Self) -> Self {
        Self {
            scopes: self.scopes.or(other.scopes),
            providers: self.providers.or(other.providers),
            grants: self.grants.or(other.grants),
        }
    }

    /// As they are stored: no `grants` means the usual ones.
    pub(super) fn checked(&self, public: bool, is_app: bool, errors: &mut FieldErrors) -> Self {
        let typed = |list: &Option<Vec<String>>| words(list.as_deref().unwrap_or_default());
        let given = |list| Some(typed(list)).filter(|words| *words != ["none"]).unwrap_or_default();
        let scopes = errors.take("scopes", among(&given(&self.scopes), Scope::ALL, Scope::name)).unwrap_or_default();
        let grants: Vec<_> =
            given(&self.grants).iter().map(|name| name.replace("urn:ietf:params:oauth:grant-type:", "")).collect();
        let grants = errors.take("grants", among(&grants, Grant::ALL, Grant::name)).unwrap_or_default();
        let providers = given(&self.providers);
        if !providers.iter().all(|provider| is_short_name(provider)) {
            errors.add("providers", SHORT_NAME);
        } else if let Some(name) = providers.iter().find(|provider| is_built_in(provider)) {
            errors.add("providers", format!("{name} is built in, so no client may vouch for it."));
        }
        let trades_secret = grants.iter().any(|grant| grant == Grant::ClientCredentials.name());
        for (field, is_given) in
            [("scopes", !scopes.is_empty()), ("providers", !providers.is_empty()), ("grants", trades_secret)]
        {
            if public && is_given {
                errors.add(field, "This needs a secret, and a public client has none.");
            }
        }
        if !is_app && grants.iter().any(|grant| grant == Grant::AuthorizationCode.name()) {
            errors.add("grants", "authorization_code needs a redirect URI.");
        }
        let grants = (!typed(&self.grants).is_empty()).then_some(grants);
        Self { scopes: Some(scopes), providers: Some(providers), grants }
    }

    /// For the trail.
    pub(super) fn describe(&self, name: &str, app: &AppSettings) -> String {
        let uris = Some(app.redirect_uris.clone());
        let lists = [
            ("scopes", &self.scopes),
            ("providers", &self.providers),
            ("grants", &self.grants),
            ("redirect URIs", &uris),
        ];
        let given = lists.into_iter().filter_map(|(what, list)| {
            list.as_ref().filter(|list| !list.is_empty()).map(|list| format!("{what}: {}", list.join(", ")))
        });
        let first_party = app.first_party.then(|| "first party".to_owned());
        [name.to_owned()].into_iter().chain(first_party).chain(given).collect::<Vec<_>>().join("; ")
    }
}

/// A row of `clients`.
pub(super) struct Registered {
    pub(super) id: String,
    pub(super) name: String,
    pub(super) secret_hash: Option<Digest>,
    pub(super) old_secrets: OldSecrets,
    pub(super) app: AppSettings,
    scopes: Vec<String>,
    providers: Vec<String>,
    grants: Vec<String>,
    has_own_grants: bool,
    created_at: Timestamp,
}

from_row!(Registered { id, name, secret_hash, old_secrets, scopes, providers, grants, has_own_grants, created_at } with app);

pub(super) fn select(rest: &str) -> Sql {
    sql!(format!(
        "SELECT id, name, secret_hash, old_secrets, scopes, providers, grants, \
         grants IS NOT NULL AS has_own_grants, created_at, redirect_uris, post_logout_uris, \
         backchannel_logout_uri, backchannel_guarded, first_party FROM clients {rest}"
    ))
}

pub(super) async fn find(on: impl Into<On<'_>>, id: &str) -> Result<Option<Registered>> {
    Ok(select("WHERE id = $1").bind(id).first(on).await?)
}

impl Registered {
    pub(super) fn client(&self, now: Timestamp) -> Client {
        let usual = Grant::ALL.iter().filter(|grant| match grant {
            Grant::AuthorizationCode => self.app.is_app(),
            Grant::ClientCredentials => !self.app.is_app() && !self.scopes.is_empty(),
            Grant::DeviceCode => !self.app.is_app(),
            Grant::RefreshToken => true,
        });
        Client {
            id: self.id.clone(),
            name: self.name.clone(),
            public: self.secret_hash.is_none(),
            scopes: self.scopes.clone(),
            providers: self.providers.clone(),
            grants: if self.has_own_grants {
                self.grants.clone()
            } else {
                usual.map(|grant| grant.name().into()).collect()
            },
            app: self.app.clone(),
            old_secret_until: self.secret_hash.as_ref().and(self.old_secrets.last_end(now)),
            created_at: self.created_at,
            has_own_grants: self.has_own_grants,
        }
    }

    pub(super) fn powers(&self) -> Powers {
        let grants = if self.grants.is_empty() { vec!["none".into()] } else { self.grants.clone() };
        Powers {
            scopes: Some(self.scopes.clone()),
            providers: Some(self.providers.clone()),
            grants: self.has_own_grants.then_some(grants),
        }
    }

    pub(super) fn accepts(&self, secret_hash: &Digest, now: Timestamp) -> bool {
        self.secret_hash.as_ref().is_some_and(|own| own.matches(secret_hash) || self.old_secrets.has(secret_hash, now))
    }
}
