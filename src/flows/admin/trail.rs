//! The audit trail of all accounts, newest first.

use serde::Serialize;
use utoipa::ToSchema;

use super::paging::{LAST_KEY, Listing, Window};
use crate::core::audit::Event;
use crate::core::{App, Refusal, Result, accounts};
use crate::ground::clock::Timestamp;
use crate::ground::db::{from_row, sql};
use crate::ground::text::trim_pasted;

/// Empty text filters nothing.
#[derive(Clone, Copy, Default)]
pub(crate) struct Filter<'a> {
    pub(crate) event: &'a str,
    /// The username, email or id of the player that the events are about.
    pub(crate) user: &'a str,
    /// Only what admins, moderators and the command line did.
    pub(crate) staff: bool,
}

#[derive(Serialize, ToSchema)]
#[schema(as = AuditEvent)]
pub(crate) struct Entry {
    pub(crate) id: String,
    pub(crate) event: String,
    /// The account that the event is about.
    pub(crate) user_id: Option<String>,
    pub(crate) username: Option<String>,
    /// `player`, `admin`, `moderator`, `client`, `command_line` or `system`.
    pub(crate) actor: String,
    /// The client that acted; or the admin or moderator, until that account is erased.
    pub(crate) actor_id: Option<String>,
    pub(crate) actor_name: Option<String>,
    pub(crate) detail: Option<String>,
    pub(crate) address: Option<String>,
    pub(crate) user_agent: Option<String>,
    pub(crate) created_at: Timestamp,
}

from_row!(Entry { id, event, user_id, username, actor, actor_id, actor_name, detail, address, user_agent, created_at });

pub(crate) async fn entries(app: &App, filter: Filter<'_>, window: Window<'_>) -> Result<Listing<Entry>> {
    if !filter.event.is_empty() && !Event::ALL.iter().any(|event| event.name() == filter.event) {
        return Err(Refusal::invalid("event", "There is no event of this name.").into());
    }
    let user_id = if trim_pasted(filter.user).is_empty() {
        None
    } else {
        let unknown = || Refusal::invalid("user", "No player has this username, email or id.");
        Some(accounts::named(&app.db, filter.user).await?.ok_or_else(unknown)?.id)
    };
    // A range that spans the whole index key leaves the planner no other way to read the rows in order.
    let along = |column: &str| format!("({column}, id) <= ($2, $1) AND {column} >= $2 ORDER BY {column} DESC, id DESC");
    let (walk, key) = match &user_id {
        Some(id) => (format!("$3 IN ('', event) AND {}", along("user_id")), id.as_str()),
        None if filter.event.is_empty() => ("id <= $1 ORDER BY id DESC".into(), ""),
        None => (along("event"), filter.event),
    };
    // Word for word the condition of the staff's indexes, or SQLite does not use them.
    let actors =
        if filter.staff { "(actor = 'admin' OR actor = 'moderator' OR actor = 'command_line') AND" } else { "" };
    let name_of = |column: &str| format!("(SELECT username FROM users WHERE users.id = audit_events.{column})");
    let query = format!(
        "SELECT id, event, user_id, {} AS username, actor, actor_id, COALESCE(actor_name, {}) AS actor_name, detail, \
         address, user_agent, created_at FROM audit_events WHERE {actors} {walk} LIMIT $4",
        name_of("user_id"),
        name_of("actor_id")
    );
    let start = window.start()?.unwrap_or_else(|| LAST_KEY.to_owned());
    let rows: Vec<Entry> =
        sql!(query, start, key, filter.event, i64::from(window.rows_to_read()?)).all(&app.db).await?;
    window.cut(rows.into_iter().map(|entry| (entry.id.clone(), entry)))
}
