//! The `identities` table.

use super::Provider;
use super::protocol::Profile;
use crate::core::accounts::{self, Account};
use crate::core::bans::{self, holds};
use crate::core::{App, Call, Result, apple_grants, events};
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
    let owner = lock_present_owner(tx, key).await?;
    if owner.is_none() {
        holds::ensure_not_held(app, tx, key).await?;
    }
    Ok(owner)
}

/// `lock_owner`, without refusing an identity that a banned account has left.
pub(super) async fn lock_present_owner(tx: &Tx, key: Key<'_>) -> Result<Option<Account>> {
    lock_identity(tx, key).await?;
    if let Some(user_id) = owner(tx, key).await? {
        tx.lock(&user_id).await?;
        // It may have been unlinked or erased while this waited for the account. On SQLite nothing waits.
        if !tx.is_postgres() || owner(tx, key).await?.is_some() {
            return accounts::by_id(tx, &user_id).await;
        }
    }
    Ok(None)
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
    keep_grant(call, tx, profile, user_id).await?;
    bans::inherit(call, tx, key, user_id, account_is_new).await.map(|()| true)
}

/// Follows a change of name or picture at the provider. A picture from another provider stays.
pub(super) async fn refresh(app: &App, tx: &Tx, slug: &str, profile: &Profile, account: &mut Account) -> Result<()> {
    let update = "UPDATE identities SET name = COALESCE($3, name), avatar_url = COALESCE($4, avatar_url) \
         WHERE user_id = $1 AND provider = $2 AND ($3 <> COALESCE(name, '') OR $4 <> COALESCE(avatar_url, ''))";
    let label = profile.label();
    if label.is_some() || profile.avatar_url.is_some() {
        sql!(update, account.id, slug, label, profile.avatar_url).run(tx).await?;
    }
    keep_grant(app, tx, profile, &account.id).await?;
    if take_picture(tx, profile, account).await? {
        *account = events::record_changes(app, tx, account).await?;
    }
    Ok(())
}

async fn keep_grant(app: &App, tx: &Tx, profile: &Profile, user_id: &str) -> Result<()> {
    match &profile.apple_grant {
        Some(grant) => apple_grants::keep(app, tx, Some(user_id), grant).await,
        None => Ok(()),
    }
}

/// Notes whose copy of the game the player uses. Says whether that has changed.
pub(super) async fn note_game_owner(tx: &Tx, [slug, issuer, subject]: Key<'_>, owner: &str) -> Result<bool> {
    let update = "UPDATE identities SET game_owner = NULLIF($4, subject) \
         WHERE provider = $1 AND issuer = $2 AND subject = $3 AND COALESCE(game_owner, subject) <> $4";
    Ok(sql!(update, slug, issuer, subject, owner).run(tx).await? > 0)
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
