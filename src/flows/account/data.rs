//! Everything that is stored about a player, but for the credentials themselves.

use serde::Serialize;
use utoipa::ToSchema;

use super::passkeys::{self, PasskeySummary};
use crate::core::accounts::device_ids::{self, DeviceId};
use crate::core::accounts::earlier_names::{self, EarlierName};
use crate::core::accounts::terms::{self, Acceptance};
use crate::core::accounts::{Ban, Bans, Entitlements, User};
use crate::core::apps::consents::{self, Consent};
use crate::core::audit::{self, Activity, Event};
use crate::core::sessions::{self, SessionSummary, SignedIn};
use crate::core::{Call, Result};
use crate::ground::clock::Timestamp;
use crate::ground::db::{from_row, sql};

#[derive(Serialize, ToSchema)]
pub(crate) struct MyData<'a> {
    exported_at: Timestamp,
    user: User<'a>,
    pending_email: Option<&'a str>,
    has_password: bool,
    granted_entitlements: &'a Entitlements,
    /// The last ban, if one has run out.
    ban: Option<&'a Ban>,
    restriction_details: &'a Bans,
    /// The language of mail while `user.locale` is null.
    first_language: Option<String>,
    accepted_terms: Vec<Acceptance>,
    earlier_names: Vec<EarlierName>,
    sessions: Vec<SessionSummary>,
    passkeys: Vec<PasskeySummary>,
    providers: Vec<StoredIdentity>,
    device_ids: Vec<DeviceId>,
    apps: Vec<Consent>,
    activity: Vec<Activity>,
}

#[derive(Serialize, ToSchema)]
struct StoredIdentity {
    provider: String,
    issuer: String,
    subject: String,
    name: Option<String>,
    created_at: Timestamp,
}

from_row!(StoredIdentity { provider, issuer, subject, name, created_at });

pub(crate) async fn export<'a>(call: &'a Call, player: &'a SignedIn) -> Result<MyData<'a>> {
    let account = &player.account;
    audit::record_alone(call, Event::DataExported, Some(&account.id), None).await?;
    Ok(MyData {
        exported_at: call.now(),
        user: User::of(call, account),
        pending_email: account.pending_email.as_deref(),
        has_password: account.has_password,
        granted_entitlements: &account.entitlements,
        ban: account.ban.as_ref(),
        restriction_details: &account.restrictions,
        first_language: sql!("SELECT first_language FROM users WHERE id = $1", account.id).value(&call.db).await?,
        accepted_terms: terms::list(call, &account.id).await?,
        earlier_names: earlier_names::list(&call.db, &account.id).await?,
        sessions: sessions::list(call, &account.id, Some(&player.session.id)).await?,
        passkeys: passkeys::list(call, &account.id).await?,
        providers: sql!(
            "SELECT provider, issuer, subject, name, created_at FROM identities WHERE user_id = $1",
            account.id
        )
        .all(&call.db)
        .await?,
        device_ids: device_ids::list(&call.db, &account.id).await?,
        apps: consents::list(call, &account.id).await?,
        activity: audit::activity(call, &account.id, i64::MAX).await?,
    })
}
