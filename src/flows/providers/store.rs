//! The `identities` table.

use super::Provider;
use super::protocol::Profile;
use crate::core::accounts::{self, Account};
use crate::core::bans::{self, holds};
use crate::core::{App, Call, Result, events};
use crate::ground::db::{On, Tx, sql};

/// Provider, issuer and subject.
pub(super) type Key<'a> = [&'a str; 3];

pub(super) fn key<'a>(provider: &'a Provider, profile: &'a Profile) -> Key<'a> {
    [provider.slug(), provider.issuer(), &profile.subject]
}

pub(super) async fn owner(on: impl Into<On<'_>>, [slug, issuer, subject]: Key<'_>) -> Result<Option<String>> {
    let owner = "SELECT user_id FROM identities WHERE provider = $1 AND issuer = $2 AND subject = $3";
    Ok(sql!(owner, slug, issuer, subject).value(on).await?)
}

/// The account that has this identity. Until `tx` ends, nobody else can take the identity or change that account.
pub(super) async fn lock_owner(app: &App, tx: &Tx, key: Key<'_>) -> Result<Option<Account>> {
    lock_identity(tx, key).await?;
    if let Some(user_id) = owner(tx, key).await? {
        tx.lock(&user_id).await?;
        // It may have been unlinked or erased while this waited for the account.
        if owner(tx, key).await?.is_some() {
            return accounts::by_id(tx, &user_id).await;
        }
    }
    holds::ensure_not_held(app, tx, key).await.map(|()| None)
}

/// Always taken before an account's lock.
pub(super) async fn lock_identity(tx: &Tx, [slug, _, subject]: Key<'_>) -> Result<()> {
    Ok(tx.lock(&format!("identity {slug} {subject}")).await?)
}

/// The account inherits the bans that lie on the identity. `false` if it already has one at this provider.
pub(super) async fn insert(
    call: &Call,
    tx: &Tx,
    key @ [slug, issuer, subject]: Key<'_>,
    profile: &Profile,
    user_id: &str,
    account_is_new: bool,
) -> Result<bool> {
    let insert = sql!(
        "INSERT INTO identities (provider, issuer, subject, user_id, name, avatar_url, created_at) \
         VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT DO NOTHING",
        slug,
        issuer,
        subject,
        user_id,
        profile.label(),
        profile.avatar_url,
        call.now()
    );
    if insert.run(tx).await? == 0 {
        return Ok(false);
    }
    bans::inherit(call, tx, key, user_id, account_is_new).await.map(|()| true)
}

/// Follows a change of name or picture at the provider. A picture from another provider stays.
pub(super) async fn refresh(app: &App, tx: &Tx, slug: &str, profile: &Profile, account: &mut Account) -> Result<()> {
    let update = "UPDATE identities SET name = COALESCE($3, name), avatar_url = COALESCE($4, avatar_url) \
         WHERE user_id = $1 AND provider = $2 AND ($3 <> COALESCE(name, '') OR $4 <> COALESCE(avatar_url, ''))";
    sql!(update, account.id, slug, profile.label(), profile.avatar_url).run(tx).await?;
    if take_picture(tx, profile, account).await? {
        *account = events::record_changes(app, tx, account).await?;
    }
    Ok(())
}

/// Says whether the account's picture has changed.
pub(super) async fn take_picture(tx: &Tx, profile: &Profile, account: &Account) -> Result<bool> {
    let host = |address: &str| url::Url::parse(address).ok().map(|url| url.origin());
    let is_due = |avatar: &&String| {
        account.avatar_url.as_deref().is_none_or(|present| present != *avatar && host(present) == host(avatar))
    };
    let Some(avatar) = profile.avatar_url.as_ref().filter(is_due) else { return Ok(false) };
    sql!("UPDATE users SET avatar_url = $2 WHERE id = $1", account.id, avatar).run(tx).await?;
    Ok(true)
}
