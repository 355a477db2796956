//! Telling a guest's key from a spent one, without signing in.

use crate::core::{App, Result};
use crate::ground::db::sql;
use crate::ground::secret::Secret;

pub(crate) async fn is_in_use(app: &App, key: &Secret) -> Result<bool> {
    Ok(sql!("SELECT 1 FROM users WHERE guest_key_hash = $1", key.hash()).exists(&app.db).await?)
}
