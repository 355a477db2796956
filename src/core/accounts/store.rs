//! Reading and creating rows of `users`, and the rules that span several rows.

use super::names::{as_meant, as_username, display_name_key, is_address};
use super::origins::Origin;
use super::{Account, Ban, Bans, DisplayName, Email, Entitlements, Role, Username, earlier_names, email_key};
use crate::core::{App, Refusal, Result};
use crate::ground::clock::Timestamp;
use crate::ground::db::columns::{Cells, Cursor, Field, columns};
use crate::ground::db::{On, Sql, Tx, is_duplicate, placeholders, sql};
use crate::ground::secret::{Digest, new_id};
use crate::ground::text::fold;

// From `users u`.
columns!(Account {
    id: "u.id",
    username: "u.username",
    display_name: "u.display_name",
    avatar_url: "u.avatar_url",
    email: "u.email",
    email_verified: "u.email_verified",
    pending_email: "u.pending_email",
    role: "u.role",
    guest: "CAST(CASE WHEN u.guest_key_hash IS NULL THEN 0 ELSE 1 END AS BIGINT)",
    has_password: "CAST(CASE WHEN u.password_hash IS NULL THEN 0 ELSE 1 END AS BIGINT)",
    has_totp: "CAST(CASE WHEN u.totp_secret IS NULL THEN 0 ELSE 1 END AS BIGINT)",
    entitlements: "u.entitlements",
    external_id: "u.external_id",
    locale: "u.locale",
    terms_version: "u.terms_version",
    ban: "u.ban_reason, u.ban_expires_at, u.ban_liftable",
    restrictions: "u.restrictions",
    deleted_at: "u.deleted_at",
    created_at: "u.created_at",
    last_login: "u.last_login",
});

impl Field for Role {
    fn take(cells: &mut Cursor<'_, impl Cells>) -> anyhow::Result<Self> {
        Ok(Self::parse(&cells.take::<String>()?).unwrap_or_default())
    }
}

impl Field for Entitlements {
    fn take(cells: &mut Cursor<'_, impl Cells>) -> anyhow::Result<Self> {
        Ok(cells.take::<Option<String>>()?.map(|json| serde_json::from_str(&json)).transpose()?.unwrap_or_default())
    }
}

impl Field for Option<Ban> {
    fn take(cells: &mut Cursor<'_, impl Cells>) -> anyhow::Result<Self> {
        let (reason, expires_at, liftable): (Option<String>, _, _) = (cells.take()?, cells.take()?, cells.take()?);
        Ok(reason.map(|reason| Ban { reason, expires_at, liftable }))
    }
}

impl Field for Bans {
    fn take(cells: &mut Cursor<'_, impl Cells>) -> anyhow::Result<Self> {
        Ok(cells
            .take::<Option<String>>()?
            .map(|json| Self::from_column(json.as_bytes()))
            .transpose()?
            .unwrap_or_default())
    }
}

/// A query for accounts. `rest` follows `FROM users u`; bind its values, then pass it to `fetch`.
pub(crate) fn select(rest: &str) -> Sql {
    sql!(format!("SELECT {} FROM users u {rest}", Account::COLUMNS))
}

pub(crate) async fn fetch(on: impl Into<On<'_>>, query: Sql) -> Result<Vec<Account>> {
    query.rows(on.into()).await?.iter().map(|row| Ok(Cursor::new(row).take()?)).collect()
}

pub(crate) async fn by_id(on: impl Into<On<'_>>, id: &str) -> Result<Option<Account>> {
    Ok(fetch(on, select("WHERE u.id = $1").bind(id)).await?.pop())
}

pub(crate) async fn by_email(on: impl Into<On<'_>>, typed: &str) -> Result<Option<Account>> {
    Ok(fetch(on, select("WHERE u.email_key = $1").bind(&email_key(typed))).await?.pop())
}

/// The column that a username or email is looked up in, and the value to look for.
pub(crate) fn identifier_key(typed: &str) -> (&'static str, String) {
    if is_address(typed) { ("email_key", email_key(typed)) } else { ("username_key", fold(&as_meant(typed))) }
}

/// These `columns` of `users u`, for the account that a typed name or address logs in to.
pub(crate) fn identified_by(typed: &str, columns: &str) -> Sql {
    let (column, key) = identifier_key(typed);
    let meant = as_meant(typed);
    let wide = as_username(typed).filter(|name| *name != meant);
    let owner = earlier_names::owner(column, wide.is_some());
    wide.iter().fold(sql!(format!("SELECT {columns} FROM users u WHERE u.id = {owner}"), key, meant), Sql::bind)
}

/// By id, username or email, as an operator names a player.
pub(crate) async fn named(on: impl Into<On<'_>>, typed: &str) -> Result<Option<Account>> {
    let on = on.into();
    if let Some(account) = by_id(on, &as_meant(typed).to_ascii_lowercase()).await? {
        return Ok(Some(account));
    }
    Ok(fetch(on, identified_by(typed, Account::COLUMNS)).await?.pop())
}

/// The account as it is now, held against other changes until `tx` ends. Every change starts here.
pub(crate) async fn lock(tx: &Tx, id: &str) -> Result<Account> {
    tx.lock(id).await?;
    by_id(tx, id).await?.ok_or_else(|| Refusal::NotFound.into())
}

pub(crate) async fn password_hash(on: impl Into<On<'_>>, id: &str) -> Result<Option<String>> {
    Ok(sql!("SELECT password_hash FROM users WHERE id = $1", id).value(on).await?)
}

pub(crate) struct NewAccount {
    pub(crate) id: String,
    pub(crate) username: Username,
    pub(crate) display_name: Option<DisplayName>,
    pub(crate) avatar_url: Option<String>,
    pub(crate) email: Option<Email>,
    pub(crate) email_verified: bool,
    pub(crate) password_hash: Option<String>,
    pub(crate) guest_key_hash: Option<Digest>,
    pub(crate) role: Role,
    pub(crate) entitlements: Entitlements,
    pub(crate) external_id: Option<String>,
    pub(crate) ban: Option<Ban>,
    pub(crate) restrictions: Bans,
    pub(crate) created_at: Timestamp,
    pub(crate) origin: Option<Origin>,
}

impl NewAccount {
    pub(crate) fn named(username: Username, created_at: Timestamp) -> Self {
        Self {
            id: new_id(),
            username,
            display_name: None,
            avatar_url: None,
            email: None,
            email_verified: false,
            password_hash: None,
            guest_key_hash: None,
            role: Role::User,
            entitlements: Entitlements::default(),
            external_id: None,
            ban: None,
            restrictions: Bans::default(),
            created_at,
            origin: None,
        }
    }
}

/// Refuses with `UsernameTaken` or `EmailTaken`, and after the latter `tx` can go on.
pub(crate) async fn insert(tx: &Tx, new: &NewAccount) -> Result<Account> {
    if !insert_those_that_fit(tx, &[new]).await?.is_empty() {
        // A guest's name is random, and guests come in crowds.
        if new.guest_key_hash.is_none() {
            ensure_not_reserved(tx, &new.username, None).await?;
        }
        return lock(tx, &new.id).await;
    }
    let taken =
        if username_is_taken(tx, &new.username, &new.id).await? { Refusal::UsernameTaken } else { Refusal::EmailTaken };
    Err(taken.into())
}

/// Skips each account whose id, name or email is taken, and returns the ids of the others.
pub(crate) async fn insert_those_that_fit(tx: &Tx, accounts: &[&NewAccount]) -> Result<Vec<String>> {
    const VALUES: usize = 23;
    let rows: Vec<_> = (0..accounts.len()).map(|row| placeholders(row * VALUES, VALUES)).collect();
    let mut insert = sql!(format!(
        "INSERT INTO users (id, username, username_key, username_skeleton, username_shape, display_name, avatar_url, \
         email, email_key, email_verified, password_hash, guest_key_hash, role, entitlements, external_id, ban_reason, \
         ban_expires_at, created_at, display_name_key, restrictions, old_system, imported_at, import_marks) \
         VALUES {} ON CONFLICT DO NOTHING RETURNING id",
        rows.join(", ")
    ));
    for new in accounts {
        insert = insert
            .bind(&new.id)
            .bind(&new.username.as_str())
            .bind(&new.username.key())
            .bind(&new.username.skeleton())
            .bind(&new.username.shape())
            .bind(&new.display_name.as_ref().map(DisplayName::as_str))
            .bind(&new.avatar_url)
            .bind(&new.email.as_ref().map(Email::as_str))
            .bind(&new.email.as_ref().map(Email::key))
            .bind(&new.email_verified)
            .bind(&new.password_hash)
            .bind(&new.guest_key_hash)
            .bind(&new.role.as_str())
            .bind(&new.entitlements.to_column()?)
            .bind(&new.external_id)
            .bind(&new.ban.as_ref().map(|ban| &ban.reason))
            .bind(&new.ban.as_ref().and_then(|ban| ban.expires_at))
            .bind(&new.created_at)
            .bind(&new.display_name.as_ref().and_then(|name| display_name_key(name.as_str())))
            .bind(&new.restrictions.to_column()?)
            .bind(&new.origin.as_ref().map(|origin| origin.system))
            .bind(&new.origin.as_ref().map(|origin| origin.imported_at))
            .bind(&new.origin.as_ref().map(|origin| &origin.marks));
    }
    Ok(insert.all::<(String,)>(tx).await?.into_iter().map(|(id,)| id).collect())
}

/// Whether an account other than `own_id` has this name or one like it, or staff have reserved it.
pub(crate) async fn username_is_taken(on: impl Into<On<'_>>, name: &Username, own_id: &str) -> Result<bool> {
    let on = on.into();
    let others = sql!(
        "SELECT 1 FROM users WHERE (username_key = $1 OR username_skeleton = $2 OR username_shape = $3) AND id <> $4",
        name.key(),
        name.skeleton(),
        name.shape(),
        own_id
    );
    Ok(others.exists(on).await? || earlier_names::is_reserved(on, name, None).await?)
}

/// Call it after the write: that has waited for any rename which frees the name, so its reservation shows by then.
pub(super) async fn ensure_not_reserved(tx: &Tx, name: &Username, except_id: Option<&str>) -> Result<()> {
    if earlier_names::is_reserved(tx, name, except_id).await? { Err(Refusal::UsernameTaken.into()) } else { Ok(()) }
}

/// Replaces the address, and drops any pending one.
pub(crate) async fn set_email(tx: &Tx, id: &str, address: Option<&str>, verified: bool) -> Result<()> {
    let update = sql!(
        "UPDATE users SET email = $2, email_key = $3, email_verified = $4, pending_email = NULL, pending_email_key = NULL \
         WHERE id = $1",
        id,
        address,
        address.map(email_key),
        verified
    );
    unless_taken(update.run(tx).await, Refusal::EmailTaken)
}

pub(crate) async fn set_pending_email(tx: &Tx, id: &str, address: Option<&str>) -> Result<()> {
    sql!(
        "UPDATE users SET pending_email = $2, pending_email_key = $3, pending_session_id = NULL WHERE id = $1",
        id,
        address,
        address.map(email_key)
    )
    .run(tx)
    .await?;
    Ok(())
}

/// For a password that the player has chosen. No import replaces it.
pub(crate) async fn set_password_hash(tx: &Tx, id: &str, hash: &str) -> Result<()> {
    sql!("UPDATE users SET password_hash = $2, password_set_here = 1 WHERE id = $1", id, hash).run(tx).await?;
    Ok(())
}

/// For a better hash of the same password. Says whether `old` was still there to replace.
pub(crate) async fn rehash_password(tx: &Tx, id: &str, old: &str, new: &str) -> Result<bool> {
    let update = "UPDATE users SET password_hash = $3 WHERE id = $1 AND password_hash = $2";
    Ok(sql!(update, id, old, new).run(tx).await? > 0)
}

/// Makes a guest a full account. Call it when the account has another way in that works.
pub(crate) async fn retire_guest_key(tx: &Tx, id: &str) -> Result<()> {
    sql!("UPDATE users SET guest_key_hash = NULL WHERE id = $1 AND guest_key_hash IS NOT NULL", id).run(tx).await?;
    Ok(())
}

pub(super) fn unless_taken(outcome: sqlx::Result<u64>, taken: Refusal) -> Result<()> {
    match outcome {
        Ok(_) => Ok(()),
        Err(error) if is_duplicate(&error) => Err(taken.into()),
        Err(error) => Err(error.into()),
    }
}

impl Account {
    pub(crate) fn ensure_not_banned(&self, now: Timestamp) -> Result<()> {
        self.ban_at(now).map_or(Ok(()), |ban| Err(Refusal::Banned(ban.clone()).into()))
    }
}

/// Call before an account is demoted, banned or deleted.
pub(crate) async fn ensure_not_last_admin(app: &App, tx: &Tx, account: &Account) -> Result<()> {
    if account.role == Role::Admin {
        // Two admins who demote each other at once hold different account locks.
        tx.lock("admins").await?;
    }
    if is_last_admin(app, tx, account).await? { Err(Refusal::LastAdmin.into()) } else { Ok(()) }
}

pub(crate) async fn is_last_admin(app: &App, on: impl Into<On<'_>>, account: &Account) -> Result<bool> {
    let now = app.now();
    if account.role != Role::Admin || !account.is_active(now) {
        return Ok(false);
    }
    let admins = fetch(on, select("WHERE u.role <> 'user' AND u.role = 'admin'")).await?;
    Ok(!admins.iter().any(|admin| admin.id != account.id && admin.is_active(now)))
}
