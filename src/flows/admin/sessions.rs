//! The sessions of all accounts, newest first.

use serde::Serialize;
use utoipa::ToSchema;

use super::paging::{LAST_KEY, Listing, Window};
use crate::core::{App, Result};
use crate::ground::clock::Timestamp;
use crate::ground::db::{from_row, sql};

#[derive(Serialize, ToSchema)]
pub(crate) struct PlayerSession {
    pub(crate) id: String,
    pub(crate) user_id: String,
    pub(crate) username: String,
    pub(crate) method: String,
    pub(crate) address: Option<String>,
    pub(crate) user_agent: Option<String>,
    pub(crate) created_at: Timestamp,
    pub(crate) last_seen_at: Timestamp,
    pub(crate) expires_at: Timestamp,
    /// It no longer works, and waits for the next cleanup.
    pub(crate) expired: bool,
}

from_row!(PlayerSession {
    id,
    user_id,
    username,
    method,
    address,
    user_agent,
    created_at,
    last_seen_at,
    expires_at,
    expired
});

pub(crate) async fn newest(app: &App, window: Window<'_>) -> Result<Listing<PlayerSession>> {
    let query = sql!(
        "SELECT id, user_id, (SELECT username FROM users WHERE users.id = sessions.user_id) AS username, method, \
         address, user_agent, created_at, last_seen_at, expires_at, \
         CAST(CASE WHEN expires_at > $3 THEN 0 ELSE 1 END AS BIGINT) AS expired \
         FROM sessions WHERE id <= $1 ORDER BY id DESC LIMIT $2",
        window.start()?.unwrap_or_else(|| LAST_KEY.to_owned()),
        i64::from(window.rows_to_read()?),
        app.now()
    );
    let rows: Vec<PlayerSession> = query.all(&app.db).await?;
    window.cut(rows.into_iter().map(|session| (session.id.clone(), session)))
}
