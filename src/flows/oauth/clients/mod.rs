//! Programs that are registered here: the studio's servers with a secret, consoles without.

pub(crate) mod access;
mod old_secrets;
mod powers;

use std::time::Duration;

use serde::Serialize;
use utoipa::ToSchema;
use validator::Validate;

pub(crate) use self::powers::{Client, Grant, Powers, Scope};
use self::powers::{Registered, find};
use crate::core::audit::{self, Event};
use crate::core::{App, Call, Refusal, Result};
use crate::ground::clock::parse_span;
use crate::ground::db::{On, Tx, is_duplicate, sql};
use crate::ground::secret::{Secret, new_id};
use crate::ground::text::one_line;

/// How long the old secret works after a rotation, unless the operator says otherwise.
pub(crate) const USUAL_OVERLAP: &str = "1h";

/// The only time that the secret can be seen.
#[derive(Serialize, ToSchema)]
#[schema(as = ClientCredentials)]
pub(crate) struct Credentials {
    pub(crate) client_id: String,
    /// Null for a public client.
    #[schema(required)]
    pub(crate) client_secret: Option<Secret>,
}

#[derive(Validate)]
struct Name {
    #[validate(length(min = 1, max = 60, message = "Use 1 to 60 characters."))]
    name: String,
}

fn valid_name(typed: &str) -> Result<String> {
    let typed = Name { name: one_line(typed.trim(), usize::MAX) };
    typed.validate()?;
    Ok(typed.name)
}

/// Players see `name` when they approve a device.
pub(crate) async fn add(call: &Call, name: &str, public: bool, powers: &Powers) -> Result<Credentials> {
    let (name, powers) = (valid_name(name)?, powers.checked(public)?);
    let new = Credentials { client_id: new_id(), client_secret: (!public).then(Secret::alphanumeric) };
    let tx = call.db.begin().await?;
    let insert = sql!(
        "INSERT INTO clients (id, name, secret_hash, scopes, providers, grants, created_at) \
         VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT DO NOTHING",
        new.client_id,
        name,
        new.client_secret.as_ref().map(Secret::hash),
        powers.scopes,
        powers.providers,
        powers.grants,
        call.now()
    );
    if insert.run(&tx).await? == 0 {
        return Err(Refusal::NameTaken.into());
    }
    audit::record(call, &tx, Event::ClientAdded, None, Some(&powers.describe(&name))).await?;
    tx.commit().await?;
    Ok(new)
}

pub(crate) async fn list(app: &App) -> Result<Vec<Client>> {
    let all: Vec<Registered> = powers::select("ORDER BY id").all(&app.db).await?;
    Ok(all.iter().map(|registered| registered.client(app.now())).collect())
}

pub(crate) async fn by_id(app: &App, on: impl Into<On<'_>>, id: &str) -> Result<Option<Client>> {
    Ok(find(on, id).await?.map(|registered| registered.client(app.now())))
}

/// Changes what is given, and leaves the rest. It holds from the client's next request. `client` is a name or an id.
///
/// A client that is made public loses its secret, for good.
pub(crate) async fn update(
    call: &Call,
    client: &str,
    name: Option<&str>,
    make_public: bool,
    powers: Powers,
) -> Result<Client> {
    let (tx, mut registered) = begin(call, client).await?;
    let name = name.map_or_else(|| Ok(registered.name.clone()), valid_name)?;
    registered.secret_hash.take_if(|_| make_public);
    let powers = powers.or(registered.powers()).checked(registered.secret_hash.is_none())?;
    let update = sql!(
        "UPDATE clients SET name = $2, secret_hash = $3, scopes = $4, providers = $5, grants = $6 WHERE id = $1",
        registered.id,
        name,
        registered.secret_hash,
        powers.scopes,
        powers.providers,
        powers.grants
    );
    match update.run(&tx).await {
        Err(error) if is_duplicate(&error) => return Err(Refusal::NameTaken.into()),
        outcome => outcome?,
    };
    audit::record(call, &tx, Event::ClientChanged, None, Some(&powers.describe(&name))).await?;
    let changed = by_id(call, &tx, &registered.id).await?.ok_or(Refusal::NotFound)?;
    tx.commit().await?;
    Ok(changed)
}

pub(crate) fn parse_overlap(typed: &str) -> Result<Duration, String> {
    match typed.trim() {
        "" => parse_span(USUAL_OVERLAP),
        "0" | "0s" | "0m" | "0h" | "0d" => Ok(Duration::ZERO),
        typed => parse_span(typed),
    }
}

/// A new secret. The one that it replaces, and the access tokens that were got with that, work for `overlap` more.
/// Earlier ones work no longer than that.
pub(crate) async fn rotate(call: &Call, client: &str, overlap: Duration) -> Result<Credentials> {
    let (tx, Registered { id, name, secret_hash, old_secrets, .. }) = begin(call, client).await?;
    let old = secret_hash.ok_or_else(|| Refusal::invalid("client", "A public client has no secret."))?;
    let secret = Secret::alphanumeric();
    let old_secrets = serde_json::to_string(&old_secrets.and(old, call.now(), overlap))?;
    sql!("UPDATE clients SET secret_hash = $2, old_secrets = $3 WHERE id = $1", id, secret.hash(), old_secrets)
        .run(&tx)
        .await?;
    audit::record(call, &tx, Event::ClientRotated, None, Some(&name)).await?;
    tx.commit().await?;
    Ok(Credentials { client_id: id, client_secret: Some(secret) })
}

/// Its device sessions end, and those that were made on its word.
pub(crate) async fn remove(call: &Call, client: &str) -> Result<()> {
    let (tx, Registered { id, name, .. }) = begin(call, client).await?;
    sql!("DELETE FROM clients WHERE id = $1", id).run(&tx).await?;
    for column in ["client_id", "vouched_by"] {
        tx.at_commit(sql!(format!("DELETE FROM sessions WHERE {column} = $1"), id));
    }
    audit::record(call, &tx, Event::ClientRemoved, None, Some(&name)).await?;
    Ok(tx.commit().await?)
}

async fn begin(call: &Call, name_or_id: &str) -> Result<(Tx, Registered)> {
    let tx = call.db.begin().await?;
    tx.lock("clients").await?;
    let found = powers::select("WHERE name = $1 OR id = $1 ORDER BY id").bind(name_or_id.trim()).first(&tx).await?;
    Ok((tx, found.ok_or(Refusal::NotFound)?))
}
