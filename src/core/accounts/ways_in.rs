//! The passkeys and linked providers of an account: which are left, and taking them off.

use super::Account;
use super::store::by_id;
use crate::core::{App, Refusal, Result};
use crate::ground::db::{On, Tx, sql};
use crate::ground::secret::Digest;

pub(crate) async fn has_passkey(on: impl Into<On<'_>>, id: &str) -> Result<bool> {
    Ok(sql!("SELECT 1 FROM passkeys WHERE user_id = $1", id).exists(on).await?)
}

/// Provider, issuer and subject.
async fn identities(tx: &Tx, id: &str) -> Result<Vec<(String, String, String)>> {
    Ok(sql!("SELECT provider, issuer, subject FROM identities WHERE user_id = $1 ORDER BY provider", id)
        .all(tx)
        .await?)
}

/// Call after a passkey or provider was removed, and before the commit.
pub(crate) async fn ensure_one_remains(app: &App, tx: &Tx, account: &Account) -> Result<()> {
    let password_works =
        account.has_password && (account.email_verified || !app.config.accounts.require_verified_email);
    let provider_works = identities(tx, &account.id).await?.iter().any(|(slug, issuer, _)| {
        app.config.providers.iter().any(|on| on.slug == slug && on.issuer.as_deref().unwrap_or_default() == issuer)
    });
    if password_works || provider_works || (app.config.site.allows_passkeys() && has_passkey(tx, &account.id).await?) {
        Ok(())
    } else {
        Err(Refusal::LastWayIn.into())
    }
}

/// What opens the account without its password, in words: "Discord", "2 passkeys".
pub(crate) async fn besides_password(app: &App, tx: &Tx, account: &Account) -> Result<Vec<String>> {
    let linked = identities(tx, &account.id).await?;
    let mut ways: Vec<String> = linked.iter().map(|(slug, ..)| app.config.provider_name(slug)).collect();
    match sql!("SELECT COUNT(*) FROM passkeys WHERE user_id = $1", account.id).count(tx).await? {
        0 => {}
        1 => ways.push("a passkey".into()),
        count => ways.push(format!("{count} passkeys")),
    }
    Ok(ways)
}

/// Takes off the link to this provider, with the picture that came with it. Says whether there was one.
pub(crate) async fn unlink(tx: &Tx, id: &str, slug: &str) -> Result<bool> {
    let removed = sql!("DELETE FROM identities WHERE user_id = $1 AND provider = $2", id, slug).run(tx).await?;
    sql!(
        "UPDATE users SET avatar_url = (SELECT MIN(avatar_url) FROM identities WHERE user_id = $1) WHERE id = $1 \
         AND NOT EXISTS (SELECT 1 FROM identities WHERE user_id = $1 AND identities.avatar_url = users.avatar_url)",
        id
    )
    .run(tx)
    .await?;
    Ok(removed > 0)
}

/// Takes off every passkey and link, and says whether there were any. A ban keeps its hold on the identities.
pub(crate) async fn drop_all(app: &App, tx: &Tx, account: &Account) -> Result<bool> {
    let mut dropped = sql!("DELETE FROM passkeys WHERE user_id = $1", account.id).run(tx).await? > 0;
    for (slug, issuer, subject) in identities(tx, &account.id).await? {
        dropped |= unlink(tx, &account.id, &slug).await?;
        if account.ban_at(app.now()).is_some() {
            sql!(
                "INSERT INTO held_identities (identity_hash, user_id) VALUES ($1, $2) \
                 ON CONFLICT (identity_hash) DO UPDATE SET user_id = $2",
                identity_hash(app, [&slug, &issuer, &subject]),
                account.id
            )
            .run(tx)
            .await?;
        }
    }
    Ok(dropped)
}

/// Refuses an identity that no account has, if a ban that is in force holds it.
pub(crate) async fn ensure_not_held(app: &App, tx: &Tx, identity: [&str; 3]) -> Result<()> {
    let holder = sql!("SELECT user_id FROM held_identities WHERE identity_hash = $1", identity_hash(app, identity));
    let Some(id) = holder.value::<String>(tx).await? else {
        return Ok(());
    };
    match by_id(tx, &id).await?.as_ref().and_then(|account| account.ban_at(app.now())) {
        Some(ban) => Err(Refusal::Banned(ban.clone()).into()),
        None => Ok(()),
    }
}

/// Call before an account is banned anew: what an earlier ban held is no longer its own.
pub(crate) async fn release_held(tx: &Tx, id: &str) -> Result<()> {
    sql!("DELETE FROM held_identities WHERE user_id = $1", id).run(tx).await?;
    Ok(())
}

fn identity_hash(app: &App, [slug, issuer, subject]: [&str; 3]) -> Digest {
    app.keys.keyed_hash(&["identity", slug, issuer, subject])
}
