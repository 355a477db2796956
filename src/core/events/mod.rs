//! What a studio's servers hear of. An event is written in its change's transaction, and holds no name or address.

pub(crate) mod feed;

use serde_json::{Value, json};

use super::accounts::{self, Account};
use super::{App, Result};
use crate::ground::db::{Sql, Tx, sql};
use crate::ground::named::named;

named! {
    Kind {
        Created "user.created" "An account was made",
        Updated "user.updated" "A name, address, role or way in changed",
        Banned "user.banned" "A player was banned",
        Unbanned "user.unbanned" "A ban was lifted",
        Restricted "user.restricted" "A player was restricted",
        Unrestricted "user.unrestricted" "A restriction was lifted",
        Deleted "user.deleted" "An account was deleted, and can still come back",
        Restored "user.restored" "A deleted account came back",
        Erased "user.erased" "An account is gone for good",
        Merged "user.merged" "A guest went into another account",
        EntitlementsChanged "entitlements.changed" "Entitlements changed",
        SessionsRevoked "sessions.revoked" "All of a player's sessions ended",
        ImportFinished "import.finished" "An import made new accounts",
    }
}

/// `details` is an object, or null for none.
pub(crate) async fn record(app: &App, tx: &Tx, kind: Kind, user_id: Option<&str>, details: Value) -> Result<()> {
    write(app, tx, kind, user_id, &details).run(tx).await?;
    Ok(())
}

/// `record`, for an event that says no more than whom it is about.
pub(crate) async fn announce(app: &App, tx: &Tx, kind: Kind, user_id: &str) -> Result<()> {
    record(app, tx, kind, Some(user_id), Value::Null).await
}

/// What `record` runs, for a caller that runs it with writes of its own.
pub(crate) fn write(app: &App, tx: &Tx, kind: Kind, user_id: Option<&str>, details: &Value) -> Sql {
    // SQLite's one writer commits in the order of its writes, so there an event can have its number at once.
    let insert = if tx.is_postgres() {
        "INSERT INTO unnumbered_events (kind, user_id, details, created_at) VALUES ($1, $2, $3, $4)".to_owned()
    } else {
        [
            "INSERT INTO events (number, kind, user_id, details, created_at) VALUES (",
            feed::LAST,
            " + 1, $1, $2, $3, $4)",
        ]
        .concat()
    };
    sql!(insert, kind.name(), user_id, (!details.is_null()).then(|| details.to_string()), app.now())
}

/// One `user.updated` for all that `tx` has changed since `before` was read, or none. Gives the account as it is now.
pub(crate) async fn record_changes(app: &App, tx: &Tx, before: &Account) -> Result<Account> {
    record_all_changes(app, tx, before, false).await
}

/// The same, where an identity may have been linked or unlinked too.
pub(crate) async fn record_all_changes(app: &App, tx: &Tx, before: &Account, relinked: bool) -> Result<Account> {
    let now = accounts::lock(tx, &before.id).await?;
    let changes = [
        ("username", now.username != before.username),
        ("display_name", now.shown_name() != before.shown_name()),
        ("avatar_url", now.avatar_url != before.avatar_url),
        ("email", now.email != before.email),
        ("email_verified", now.email_verified != before.email_verified),
        ("role", now.role != before.role),
        ("guest", now.guest != before.guest),
        ("two_factor_enabled", now.has_totp != before.has_totp),
        ("locale", now.locale != before.locale),
        ("terms_accepted", now.owes_terms(app) != before.owes_terms(app)),
        ("identities", relinked),
    ];
    let fields: Vec<_> = changes.into_iter().filter_map(|(field, changed)| changed.then_some(field)).collect();
    if !fields.is_empty() {
        record(app, tx, Kind::Updated, Some(&now.id), json!({"fields": fields})).await?;
    }
    Ok(now)
}
