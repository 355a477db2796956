//! Sign-ups that wait for their address to be verified, found alike whether the address was free or taken.

use crate::core::{App, Result};
use crate::ground::db::{Tx, sql};
use crate::ground::secret::Digest;

/// An account's id and password hash.
pub(crate) type Waiting = (String, String);

fn address_hash(app: &App, address_key: &str) -> Digest {
    app.keys.keyed_hash(&["sign-up address", address_key])
}

/// Notes the address that was typed, which then finds the account even after a correction.
pub(crate) async fn note(app: &App, tx: &Tx, id: &str, address_key: &str) -> Result<()> {
    sql!("UPDATE users SET sign_up_address_hash = $2 WHERE id = $1", id, address_hash(app, address_key))
        .run(tx)
        .await?;
    Ok(())
}

pub(crate) async fn forget(tx: &Tx, id: &str) -> Result<()> {
    sql!("UPDATE users SET sign_up_address_hash = NULL WHERE id = $1", id).run(tx).await?;
    Ok(())
}

/// Of those that wait for this address, or began with it.
pub(crate) async fn first_and_latest(app: &App, address_key: &str) -> Result<[Option<Waiting>; 2]> {
    let at_end = |order: &str| {
        let text = format!(
            "SELECT id, password_hash FROM users WHERE (email_key = $1 OR pending_email_key = $1 OR sign_up_address_hash = $2) \
             AND email_verified = 0 AND last_login IS NULL AND password_hash IS NOT NULL \
             ORDER BY created_at {order}, id {order} LIMIT 1"
        );
        sql!(text, address_key, address_hash(app, address_key)).first::<Waiting>(&app.db)
    };
    Ok([at_end("ASC").await?, at_end("DESC").await?])
}
