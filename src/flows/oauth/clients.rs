//! Programs that use the OAuth routes: game servers with a secret, consoles without.

use serde::Serialize;
use validator::Validate;

use crate::core::audit::{self, Event};
use crate::core::{App, Call, Refusal, Result};
use crate::ground::clock::Timestamp;
use crate::ground::db::{On, Tx, sql};
use crate::ground::secret::{Digest, Secret, new_id};
use crate::ground::text::one_line;

#[derive(Serialize)]
pub(crate) struct Client {
    #[serde(rename = "client_id")]
    pub(crate) id: String,
    pub(crate) name: String,
    /// It cannot keep a secret, so it has none and may not introspect.
    pub(crate) public: bool,
    pub(crate) created_at: Timestamp,
}

/// The only time that the secret can be seen.
#[derive(Serialize)]
pub(crate) struct Credentials {
    pub(crate) client_id: String,
    pub(crate) client_secret: Option<Secret>,
}

#[derive(Validate)]
struct Name {
    #[validate(length(min = 1, max = 60, message = "Use 1 to 60 characters."))]
    name: String,
}

type Row = (String, String, Option<Digest>, Timestamp);
const SELECT: &str = "SELECT id, name, secret_hash, created_at FROM clients";

fn client((id, name, secret_hash, created_at): Row) -> Client {
    Client { id, name, public: secret_hash.is_none(), created_at }
}

/// Players see `name` when they approve a device.
pub(crate) async fn add(call: &Call, name: &str, public: bool) -> Result<Credentials> {
    let typed = Name { name: one_line(name.trim(), usize::MAX) };
    typed.validate()?;
    let new = Credentials { client_id: new_id(), client_secret: (!public).then(Secret::alphanumeric) };
    let tx = call.db.begin().await?;
    let insert = sql!(
        "INSERT INTO clients (id, name, secret_hash, created_at) VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING",
        new.client_id,
        typed.name,
        new.client_secret.as_ref().map(Secret::hash),
        call.now()
    );
    if insert.run(&tx).await? == 0 {
        return Err(Refusal::NameTaken.into());
    }
    audit::record(call, &tx, Event::ClientAdded, None, Some(&typed.name)).await?;
    tx.commit().await?;
    Ok(new)
}

pub(crate) async fn list(app: &App) -> Result<Vec<Client>> {
    Ok(sql!(format!("{SELECT} ORDER BY id")).all(&app.db).await?.into_iter().map(client).collect())
}

/// By name or id. Its device sessions end.
pub(crate) async fn remove(call: &Call, name: &str) -> Result<()> {
    let tx = call.db.begin().await?;
    let removed = sql!(
        "DELETE FROM clients WHERE id = (SELECT MIN(id) FROM clients WHERE name = $1 OR id = $1) RETURNING id, name",
        name.trim()
    );
    let (id, name): (String, String) = removed.first(&tx).await?.ok_or(Refusal::NotFound)?;
    sql!("DELETE FROM sessions WHERE client_id = $1", id).run(&tx).await?;
    audit::record(call, &tx, Event::ClientRemoved, None, Some(&name)).await?;
    Ok(tx.commit().await?)
}

pub(super) async fn by_id(tx: &Tx, id: &str) -> Result<Option<Client>> {
    Ok(row(tx, id).await?.map(client))
}

/// A client that has a secret must give it.
pub(crate) async fn authenticate(app: &App, id: &str, secret: &Secret) -> Result<Client> {
    let found = row(&app.db, id)
        .await?
        .filter(|(_, _, stored, _)| stored.as_ref().is_none_or(|stored| stored.matches(&secret.hash())));
    found.map(client).ok_or_else(|| Refusal::InvalidClient.into())
}

async fn row(on: impl Into<On<'_>>, id: &str) -> Result<Option<Row>> {
    Ok(sql!(format!("{SELECT} WHERE id = $1"), id).first(on).await?)
}
