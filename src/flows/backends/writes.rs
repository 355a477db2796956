//! A client's changes to an account. With an idempotency key, each is made once however often it is sent.

use serde::Serialize;
use serde_json::Value;

use super::lookups::hide_email;
use crate::core::accounts::{self, User};
use crate::core::{Call, Refusal, Result};
use crate::flows::admin::bans::{self, NewBan};
use crate::flows::admin::entitlements::{self, Changes};
use crate::flows::oauth::clients::{Client, Scope};
use crate::ground::db::{Tx, sql};
use crate::ground::secret::Digest;

const LONGEST_KEY: usize = 255;

/// A repeat is told by the hash of this as JSON, so its shape is a stored format.
#[derive(Serialize)]
pub(crate) enum Write {
    Entitle(Changes),
    Ban(NewBan),
    Unban { scope: Option<String> },
}

pub(crate) struct Written {
    /// The user as the write left it.
    pub(crate) user: Value,
    pub(crate) is_repeat: bool,
}

pub(crate) async fn apply(
    call: &Call,
    client: &Client,
    key: Option<&str>,
    user_id: &str,
    write: &Write,
) -> Result<Written> {
    if key.is_some_and(|key| key.len() > LONGEST_KEY) {
        return Err(Refusal::invalid("Idempotency-Key", format!("Use {LONGEST_KEY} characters at most.")).into());
    }
    let user_id = &user_id.to_ascii_lowercase();
    let request_hash = Digest::of(&serde_json::to_string(&(user_id, write))?);
    let once = key.map(|key| Once { key_hash: Digest::of(&format!("{} {key}", client.id)), request_hash });

    let tx = call.db.begin().await?;
    if let Some(once) = &once {
        tx.lock_all(&[&once.name(), user_id]).await?;
        // Before any check: what was valid the first time may no longer be.
        if let Some(mut user) = once.first_answer(call, &tx).await? {
            if !client.has(Scope::ReadEmail) {
                user["email"] = Value::Null;
            }
            return Ok(Written { user, is_repeat: true });
        }
    }
    let account = accounts::lock(&tx, user_id).await?;
    match write {
        Write::Entitle(changes) => entitlements::entitle_in(call, &tx, &account, changes).await?,
        Write::Ban(ban) => bans::ban_in(call, &tx, &account, ban).await?,
        Write::Unban { scope } => bans::unban_in(call, &tx, &account, scope.as_deref()).await?,
    }
    let mut account = accounts::lock(&tx, user_id).await?;
    hide_email(client, &mut account);
    let user = serde_json::to_value(User::of(call, &account))?;
    if let Some(once) = &once {
        once.keep(call, &tx, &user).await?;
    }
    tx.commit().await?;
    Ok(Written { user, is_repeat: false })
}

/// The answer is kept in the write's own transaction, so there is never one without the other.
struct Once {
    key_hash: Digest,
    request_hash: Digest,
}

impl Once {
    fn name(&self) -> String {
        hex::encode(&self.key_hash.0)
    }

    async fn first_answer(&self, call: &Call, tx: &Tx) -> Result<Option<Value>> {
        let kept = "SELECT request_hash, answer FROM kept_answers WHERE key_hash = $1 AND expires_at > $2";
        match sql!(kept, self.key_hash, call.now()).first::<(Digest, Vec<u8>)>(tx).await? {
            Some((request_hash, _)) if request_hash != self.request_hash => Err(Refusal::IdempotencyKeyReused.into()),
            Some((_, sealed)) => Ok(Some(serde_json::from_slice(&call.keys.open(&self.name(), &sealed)?)?)),
            None => Ok(None),
        }
    }

    async fn keep(&self, call: &Call, tx: &Tx, answer: &Value) -> Result<()> {
        let insert = sql!(
            "INSERT INTO kept_answers (key_hash, request_hash, answer, expires_at) VALUES ($1, $2, $3, $4) \
             ON CONFLICT (key_hash) DO UPDATE SET request_hash = $2, answer = $3, expires_at = $4",
            self.key_hash,
            self.request_hash,
            call.keys.seal(&self.name(), answer.to_string().as_bytes())?,
            call.now() + call.config.lifetimes.kept_answer
        );
        insert.run(tx).await?;
        Ok(())
    }
}
