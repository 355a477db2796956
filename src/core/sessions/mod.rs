//! Sessions. The table is the only truth: every request reads its row, so ending one holds at once.

mod access;
mod reader;
mod row;
mod touches;

use std::sync::LazyLock;

use serde::Serialize;
use utoipa::ToSchema;

pub(crate) use self::access::SignedIn;
pub(crate) use self::reader::SessionReader;
pub(crate) use self::row::Session;
use self::row::sliding_expiry;
pub(crate) use self::touches::Touches;
use super::accounts::{Account, Role};
use super::user_agent::Device;
use super::{App, Call, Result, tokens};
use crate::ground::clock::Timestamp;
use crate::ground::db::columns::{Cells, Cursor};
use crate::ground::db::{Flag, Tx, sql};
use crate::ground::secret::{Digest, Secret, new_id};

/// The check's query, up to its condition. Every path to the database shares it.
///
/// A row starts with the session's id and ends with its token's hash, by which a batch finds its answers.
static SELECT: LazyLock<String> = LazyLock::new(|| {
    format!(
        "SELECT {}, {}, s.token_hash FROM sessions s JOIN users u ON u.id = s.user_id WHERE",
        Session::COLUMNS,
        Account::COLUMNS
    )
});

/// What a credential says about its session.
#[derive(Clone, PartialEq)]
pub(crate) enum Lookup {
    Token(Digest),
    Id(String),
}

fn read(row: &impl Cells) -> Result<SignedIn> {
    let mut cells = Cursor::new(row);
    Ok(SignedIn::new(cells.take()?, cells.take()?))
}

/// A live session, by the ordinary way to the database. Requests use `SessionReader`.
pub(crate) async fn find(app: &App, lookup: &Lookup) -> Result<Option<SignedIn>> {
    let query = match lookup {
        Lookup::Token(hash) => sql!(format!("{} s.token_hash = $1", *SELECT), hash),
        Lookup::Id(id) => sql!(format!("{} s.id = $1", *SELECT), id),
    };
    let found = query.rows((&app.db).into()).await?.first().map(read).transpose()?;
    Ok(found.filter(|signed_in| signed_in.is_live(app.now())))
}

pub(crate) struct NewSession<'a> {
    pub(crate) method: &'a str,
    pub(crate) two_factor: bool,
    pub(crate) remember: bool,
    pub(crate) client_id: Option<&'a str>,
}

/// Only the sign-in flow calls this.
pub(crate) async fn create(call: &Call, tx: &Tx, account: Account, new: NewSession<'_>) -> Result<(Secret, SignedIn)> {
    let (now, lifetimes) = (call.now(), &call.config.lifetimes);
    let token = Secret::session_token();
    let session = Session {
        id: new_id(),
        method: new.method.to_owned(),
        two_factor: new.two_factor,
        sliding: new.remember,
        client_id: new.client_id.map(str::to_owned),
        created_at: now,
        last_seen_at: now,
        expires_at: if new.remember { sliding_expiry(lifetimes, now, now) } else { now + lifetimes.session },
    };
    sql!(
        "INSERT INTO sessions (token_hash, id, user_id, method, two_factor, sliding, client_id, address, user_agent, \
         created_at, last_seen_at, expires_at) VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $10, $11)",
        token.hash(),
        session.id,
        account.id,
        session.method,
        session.two_factor,
        new.remember,
        session.client_id,
        call.address_text(),
        call.user_agent,
        now,
        session.expires_at
    )
    .run(tx)
    .await?;
    Ok((token, SignedIn::new(session, account)))
}

/// Whether the account had such a session.
pub(crate) async fn end(tx: &Tx, user_id: &str, session_id: &str) -> Result<bool> {
    Ok(sql!("DELETE FROM sessions WHERE id = $1 AND user_id = $2", session_id, user_id).run(tx).await? > 0)
}

/// Ends every session but `keep`, and every sign-in that is halfway to making one.
pub(crate) async fn end_all(tx: &Tx, user_id: &str, keep: Option<&str>) -> Result<u64> {
    tokens::revoke_unfinished(tx, user_id).await?;
    Ok(sql!("DELETE FROM sessions WHERE user_id = $1 AND id <> $2", user_id, keep.unwrap_or_default()).run(tx).await?)
}

/// Ends what a way in that has been removed had opened or begun, but for the session that removed it.
pub(crate) async fn end_made_by(tx: &Tx, player: &SignedIn, method: &str) -> Result<()> {
    let (user_id, own) = (&player.account.id, &player.session.id);
    tokens::revoke_unfinished(tx, user_id).await?;
    sql!("DELETE FROM sessions WHERE user_id = $1 AND method = $2 AND id <> $3", user_id, method, own).run(tx).await?;
    Ok(())
}

/// One line of a device list.
#[derive(Serialize, ToSchema, sqlx::FromRow)]
pub(crate) struct SessionSummary {
    pub(crate) id: String,
    /// True for the session that asked.
    #[sqlx(skip)]
    pub(crate) current: bool,
    pub(crate) method: String,
    #[sqlx(try_from = "Flag")]
    pub(crate) two_factor: bool,
    /// The name of the client that a play-only device session belongs to.
    pub(crate) client: Option<String>,
    #[sqlx(skip)]
    #[serde(flatten)]
    pub(crate) device: Device,
    pub(crate) address: Option<String>,
    pub(crate) user_agent: Option<String>,
    pub(crate) created_at: Timestamp,
    pub(crate) last_seen_at: Timestamp,
    pub(crate) expires_at: Timestamp,
}

/// The live sessions of an account: `current_id` first, then by last use, 500 at most.
pub(crate) async fn list(app: &App, user_id: &str, current_id: Option<&str>) -> Result<Vec<SessionSummary>> {
    let mut sessions: Vec<SessionSummary> = sql!(
        "SELECT s.id, s.method, s.two_factor, c.name AS client, s.address, s.user_agent, s.created_at, s.last_seen_at, \
         s.expires_at FROM sessions s LEFT JOIN clients c ON c.id = s.client_id WHERE s.user_id = $1 AND s.expires_at > $2 \
         ORDER BY s.id = $3 DESC, s.last_seen_at DESC LIMIT 500",
        user_id,
        app.now(),
        current_id.unwrap_or_default()
    )
    .all(&app.db)
    .await?;
    for session in &mut sessions {
        session.current = Some(session.id.as_str()) == current_id;
        session.device = Device::of(session.user_agent.as_deref());
    }
    Ok(sessions)
}

impl SignedIn {
    fn new(session: Session, mut account: Account) -> Self {
        if session.client_id.is_some() {
            account.role = Role::User;
        }
        Self { session, account, from_game_origin: false }
    }

    fn is_live(&self, now: Timestamp) -> bool {
        now < self.session.expires_at && self.account.is_active(now)
    }
}
