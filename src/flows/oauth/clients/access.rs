//! How a client proves itself: by its secret, or by an access token that it has traded the secret for.
//!
//! Either way its row is read, so a change or a removal holds from its next request.

use serde::{Deserialize, Serialize};

use super::powers::{Client, Grant, find};
use crate::core::tokens::{self, NewToken, Purpose};
use crate::core::{App, Refusal, Result};
use crate::ground::clock::whole_seconds;
use crate::ground::named::words;
use crate::ground::secret::{Digest, Secret};

const CLIENT_ACCESS: Purpose = Purpose("client_access");

#[derive(Serialize, Deserialize)]
struct Access {
    client_id: String,
    /// The token lives no longer than the secret that got it.
    secret_hash: Digest,
    scopes: Vec<String>,
}

#[derive(Serialize)]
pub(crate) struct AccessToken {
    access_token: Secret,
    token_type: &'static str,
    expires_in: u64,
    scope: String,
}

/// A client that has a secret must give it.
pub(crate) async fn by_secret(app: &App, id: &str, secret: &Secret) -> Result<Client> {
    let now = app.now();
    let found = find(&app.db, id).await?.filter(|row| row.secret_hash.is_none() || row.accepts(&secret.hash(), now));
    Ok(found.ok_or(Refusal::InvalidClient)?.client(now))
}

/// The `client_credentials` grant. An empty `scope` asks for all that the client has.
pub(crate) async fn trade(app: &App, client: Client, secret: &Secret, scope: String) -> Result<AccessToken> {
    client.require_grant(Grant::ClientCredentials)?;
    let asked = words(&[scope]);
    if !asked.iter().all(|scope| client.scopes.contains(scope)) {
        return Err(Refusal::InvalidScope.into());
    }
    let scopes = if asked.is_empty() { client.scopes } else { asked };
    let (scope, lifetime) = (scopes.join(" "), app.config.lifetimes.access_token);
    let access = Access { client_id: client.id, secret_hash: secret.hash(), scopes };
    let tx = app.db.begin().await?;
    let access_token = tokens::issue(app, &tx, NewToken::new(CLIENT_ACCESS, lifetime, access)).await?;
    tx.commit().await?;
    Ok(AccessToken { access_token, token_type: "Bearer", expires_in: whole_seconds(lifetime), scope })
}

/// The client, with those of its scopes that the token has.
pub(crate) async fn by_token(app: &App, token: &Secret) -> Result<Client> {
    let token = tokens::peek(app, &app.db, CLIENT_ACCESS, token).await?.ok_or(Refusal::InvalidClient)?;
    let access: Access = token.payload(app)?;
    let found = find(&app.db, &access.client_id).await?.filter(|row| row.accepts(&access.secret_hash, app.now()));
    let found =
        found.map(|row| row.client(app.now())).filter(|client| client.require_grant(Grant::ClientCredentials).is_ok());
    let mut client = found.ok_or(Refusal::InvalidClient)?;
    client.scopes.retain(|scope| access.scopes.contains(scope));
    Ok(client)
}

/// Any other token is left alone, and so is another client's if an app asks.
pub(crate) async fn revoke(app: &App, client: &Client, token: &Secret) -> Result<()> {
    if client.app.is_app()
        && let Some(found) = tokens::peek(app, &app.db, CLIENT_ACCESS, token).await?
        && found.payload::<Access>(app)?.client_id != client.id
    {
        return Ok(());
    }
    tokens::redeem(app, CLIENT_ACCESS, token).await.map(drop)
}
