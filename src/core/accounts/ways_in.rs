//! The passkeys and linked providers of an account: which are left, and taking them off.

use super::Account;
use crate::core::bans::holds;
use crate::core::{App, Refusal, Result, apple_grants};
use crate::ground::db::{On, Tx, sql};
use crate::ground::words::{Words, say};

pub(crate) async fn has_passkey(on: impl Into<On<'_>>, id: &str) -> Result<bool> {
    Ok(sql!("SELECT 1 FROM passkeys WHERE user_id = $1", id).exists(on).await?)
}

/// Provider and issuer.
async fn identities(tx: &Tx, id: &str) -> Result<Vec<(String, String)>> {
    Ok(sql!("SELECT provider, issuer FROM identities WHERE user_id = $1 ORDER BY provider", id).all(tx).await?)
}

/// Call after a passkey or provider was removed, and before the commit.
pub(crate) async fn ensure_one_remains(app: &App, tx: &Tx, account: &Account) -> Result<()> {
    let password_works =
        account.has_password && (account.email_verified || !app.config.accounts.require_verified_email);
    let code_works = app.config.accounts.code_login && account.email_verified;
    let vouched: Vec<(Vec<String>,)> = sql!("SELECT providers FROM clients").all(tx).await?;
    let provider_works = identities(tx, &account.id).await?.iter().any(|(slug, issuer)| {
        app.config.ways_in().any(|on| on.slug == slug && on.issuer.as_deref().unwrap_or_default() == issuer)
            || (!account.role.is_staff() && vouched.iter().any(|(providers,)| providers.contains(slug)))
    });
    if password_works
        || code_works
        || provider_works
        || (app.config.site.allows_passkeys() && has_passkey(tx, &account.id).await?)
    {
        Ok(())
    } else {
        Err(Refusal::LastWayIn.into())
    }
}

/// What opens the account without its password, in words: "Discord", "2 passkeys".
pub(crate) async fn besides_password(app: &App, tx: &Tx, account: &Account) -> Result<Vec<Words>> {
    let linked = identities(tx, &account.id).await?;
    let mut ways: Vec<Words> = linked.iter().map(|(slug, _)| app.config.provider_name(slug).into()).collect();
    match sql!("SELECT COUNT(*) FROM passkeys WHERE user_id = $1", account.id).count(tx).await? {
        0 => {}
        count => ways.push(say!("way-passkeys", count = count)),
    }
    Ok(ways)
}

/// Whether anything but its identity at this provider opens the account, or could by a reset.
pub(crate) async fn has_another(tx: &Tx, account: &Account, slug: &str) -> Result<bool> {
    if account.has_password || account.guest || account.email.is_some() {
        return Ok(true);
    }
    let others = "SELECT 1 FROM identities WHERE user_id = $1 AND provider <> $2 UNION ALL SELECT 1 FROM passkeys WHERE user_id = $1";
    Ok(sql!(others, account.id, slug).exists(tx).await?)
}

/// Takes off the link to this provider, with the picture that came with it. Says whether there was one.
pub(crate) async fn unlink(app: &App, tx: &Tx, account: &Account, slug: &str) -> Result<bool> {
    let removed =
        sql!("DELETE FROM identities WHERE user_id = $1 AND provider = $2 RETURNING issuer, subject", account.id, slug);
    let Some((issuer, subject)) = removed.first::<(String, String)>(tx).await? else {
        return Ok(false);
    };
    holds::keep(app, tx, account, [slug, &issuer, &subject]).await?;
    if slug == "apple" {
        apple_grants::give_up(tx, &account.id).await?;
    }
    sql!(
        "UPDATE users SET avatar_url = (SELECT MIN(avatar_url) FROM identities WHERE user_id = $1) WHERE id = $1 \
         AND NOT EXISTS (SELECT 1 FROM identities WHERE user_id = $1 AND identities.avatar_url = users.avatar_url)",
        account.id
    )
    .run(tx)
    .await?;
    Ok(true)
}

/// What `drop_all` took off.
#[derive(Default)]
pub(crate) struct Dropped {
    pub(crate) passkeys: bool,
    pub(crate) identities: bool,
}

/// Takes off every passkey and link.
pub(crate) async fn drop_all(app: &App, tx: &Tx, account: &Account) -> Result<Dropped> {
    let passkeys = sql!("DELETE FROM passkeys WHERE user_id = $1", account.id).run(tx).await? > 0;
    let linked = identities(tx, &account.id).await?;
    for (slug, _) in &linked {
        unlink(app, tx, account, slug).await?;
    }
    Ok(Dropped { passkeys, identities: !linked.is_empty() })
}
