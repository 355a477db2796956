//! When a use of an invite is spent: with the sign-up, or, where the address must be verified, once it is.
//!
//! Until then nobody can tell a sign-up with a taken address from another, and neither costs the invite anything.

use super::{App, Refusal, Result};
use crate::ground::config::Registration;
use crate::ground::db::{Tx, sql};
use crate::ground::secret::Digest;
use crate::ground::text::bare_code;

pub(crate) fn code_hash(app: &App, code: &str) -> Digest {
    app.keys.keyed_hash(&["invite", &bare_code(code)])
}

/// The id of the invite with this code, if it has a use left.
pub(crate) async fn find(app: &App, tx: &Tx, typed: &str) -> Result<String> {
    // People paste the whole link, too.
    let code = typed.rsplit("invite=").next().unwrap_or(typed);
    let usable = sql!(
        "SELECT id FROM invites WHERE code_hash = $1 AND uses < max_uses AND (expires_at IS NULL OR expires_at > $2)",
        code_hash(app, code),
        app.now()
    );
    Ok(usable.value(tx).await?.ok_or(Refusal::InvalidInvite)?)
}

/// Takes one use, if there is one. A sign-up that fails afterwards rolls back and gives it back.
pub(crate) async fn spend(tx: &Tx, invite_id: &str) -> Result<bool> {
    Ok(sql!("UPDATE invites SET uses = uses + 1 WHERE id = $1 AND uses < max_uses", invite_id).run(tx).await? == 1)
}

/// Notes that the account owes a use of this invite, or of none.
pub(crate) async fn owe(tx: &Tx, user_id: &str, invite_id: Option<&str>) -> Result<()> {
    sql!("UPDATE users SET invite_id = $2 WHERE id = $1", user_id, invite_id).run(tx).await?;
    Ok(())
}

/// Spends the use that an account owes. False if it still owes one, since the invite is used up or revoked.
pub(crate) async fn settle(app: &App, tx: &Tx, user_id: &str) -> Result<bool> {
    let Some(owed) = sql!("SELECT invite_id FROM users WHERE id = $1", user_id).value::<String>(tx).await? else {
        return Ok(true);
    };
    let settled = spend(tx, &owed).await? || app.config.accounts.registration == Registration::Open;
    if settled {
        owe(tx, user_id, None).await?;
    }
    Ok(settled)
}
