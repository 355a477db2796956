//! The `identities` table.

use super::Provider;
use super::protocol::Profile;
use crate::core::accounts::{self, Account, ways_in};
use crate::core::{App, Result};
use crate::ground::clock::Timestamp;
use crate::ground::db::{On, Tx, sql};

pub(super) async fn owner(on: impl Into<On<'_>>, provider: &Provider, profile: &Profile) -> Result<Option<String>> {
    let owner = sql!(
        "SELECT user_id FROM identities WHERE provider = $1 AND issuer = $2 AND subject = $3",
        provider.slug(),
        provider.issuer(),
        profile.subject
    );
    Ok(owner.value(on).await?)
}

/// The account that has this identity. Until `tx` ends, nobody else can take the identity or change that account.
pub(super) async fn lock_owner(app: &App, tx: &Tx, provider: &Provider, profile: &Profile) -> Result<Option<Account>> {
    lock_identity(tx, provider, profile).await?;
    if let Some(user_id) = owner(tx, provider, profile).await? {
        let account = accounts::lock(tx, &user_id).await?;
        // It may have been unlinked while this waited for the account.
        if owner(tx, provider, profile).await?.is_some() {
            return Ok(Some(account));
        }
    }
    ensure_not_held(app, tx, provider, profile).await.map(|()| None)
}

pub(super) async fn ensure_not_held(app: &App, tx: &Tx, provider: &Provider, profile: &Profile) -> Result<()> {
    ways_in::ensure_not_held(app, tx, [provider.slug(), provider.issuer(), &profile.subject]).await
}

/// Always taken before an account's lock.
pub(super) async fn lock_identity(tx: &Tx, provider: &Provider, profile: &Profile) -> Result<()> {
    Ok(tx.lock(&format!("identity {} {}", provider.slug(), profile.subject)).await?)
}

/// `false` if the account already has an identity at this provider.
pub(super) async fn insert(
    tx: &Tx,
    provider: &Provider,
    profile: &Profile,
    user_id: &str,
    now: Timestamp,
) -> Result<bool> {
    let insert = sql!(
        "INSERT INTO identities (provider, issuer, subject, user_id, name, avatar_url, created_at) \
         VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT DO NOTHING",
        provider.slug(),
        provider.issuer(),
        profile.subject,
        user_id,
        profile.label(),
        profile.avatar_url,
        now
    );
    Ok(insert.run(tx).await? == 1)
}

/// Follows a change of name or picture at the provider. A picture from another provider stays.
pub(super) async fn refresh(tx: &Tx, provider: &Provider, profile: &Profile, account: &mut Account) -> Result<()> {
    sql!(
        "UPDATE identities SET name = COALESCE($3, name), avatar_url = COALESCE($4, avatar_url) \
         WHERE user_id = $1 AND provider = $2",
        account.id,
        provider.slug(),
        profile.label(),
        profile.avatar_url
    )
    .run(tx)
    .await?;
    let host = |address: &str| url::Url::parse(address).ok().map(|url| url.origin());
    if let Some(avatar) = &profile.avatar_url
        && account.avatar_url.as_deref().is_none_or(|present| present != avatar && host(present) == host(avatar))
    {
        sql!("UPDATE users SET avatar_url = $2 WHERE id = $1", account.id, avatar).run(tx).await?;
        account.avatar_url = Some(avatar.clone());
    }
    Ok(())
}
