//! Changing an account's names. Each leaves the old one among its earlier names.

use super::names::display_name_key;
use super::store::{ensure_not_reserved, unless_taken};
use super::{Account, Username, earlier_names};
use crate::core::{App, Refusal, Result};
use crate::ground::db::{Tx, sql};

/// With `by_staff`, the old name stays reserved.
pub(crate) async fn set_username(app: &App, tx: &Tx, account: &Account, name: &Username, by_staff: bool) -> Result<()> {
    let (id, old) = (&account.id, Username::stored(&account.username));
    if name.as_str() == old.as_str() {
        return Ok(());
    }
    let update = sql!(
        "UPDATE users SET username = $2, username_key = $3, username_skeleton = $4, username_shape = $5 WHERE id = $1",
        id,
        name.as_str(),
        name.key(),
        name.skeleton(),
        name.shape()
    );
    unless_taken(update.run(tx).await, Refusal::UsernameTaken)?;
    earlier_names::note(tx, id, ("username", old.as_str()), by_staff.then_some(&old), app.now()).await?;
    if by_staff {
        earlier_names::unreserve(tx, id, name).await?;
    }
    // Staff may choose a look-alike of the account's own reserved names, which stay reserved.
    ensure_not_reserved(tx, name, by_staff.then_some(id.as_str())).await
}

pub(crate) async fn set_display_name(app: &App, tx: &Tx, account: &Account, name: Option<&str>) -> Result<()> {
    let (id, key) = (&account.id, name.and_then(display_name_key));
    if let Some(old) = account.display_name.as_deref().filter(|old| Some(*old) != name) {
        earlier_names::note(tx, id, ("display_name", old), None, app.now()).await?;
    }
    sql!("UPDATE users SET display_name = $2, display_name_key = $3 WHERE id = $1", id, name, key).run(tx).await?;
    Ok(())
}
