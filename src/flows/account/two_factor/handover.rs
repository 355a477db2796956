//! New recovery codes are shown once, and the first answer to a double click is lost. So the same request, from the
//! same session, gets the same codes for a minute.

use std::time::Duration;

use super::codes;
use crate::core::sessions::SignedIn;
use crate::core::tokens::{self, NewToken, Purpose, Token};
use crate::core::{App, Result};
use crate::ground::db::Tx;
use crate::ground::secret::{Digest, Secret};
use crate::ground::text::bare_code;

const LIFETIME: Duration = Duration::from_mins(1);
pub(super) const FIRST_CODES: Purpose = Purpose("first_recovery_codes");
pub(super) const RENEWED_CODES: Purpose = Purpose("renewed_recovery_codes");

/// Replaces the account's recovery codes. `code` is the one that the request proved itself with.
pub(super) async fn new_codes(
    app: &App,
    tx: &Tx,
    purpose: Purpose,
    player: &SignedIn,
    code: &Secret,
) -> Result<Vec<Secret>> {
    let id = &player.account.id;
    let recovery_codes = codes::replace_recovery_codes(app, tx, id).await?;
    tokens::revoke(tx, id, FIRST_CODES).await?;
    tokens::revoke(tx, id, RENEWED_CODES).await?;
    let kept = NewToken::new(purpose, LIFETIME, &recovery_codes);
    tokens::issue(app, tx, NewToken { user_id: Some(id), code_hash: Some(request_hash(app, player, code)), ..kept })
        .await?;
    Ok(recovery_codes)
}

/// The codes that this very request was given a moment ago. Any other request ends that, so that none can guess at it.
pub(super) async fn repeat(
    app: &App,
    tx: &Tx,
    purpose: Purpose,
    player: &SignedIn,
    code: &Secret,
) -> Result<Option<Vec<Secret>>> {
    let id = &player.account.id;
    let kept = tokens::select(purpose, "user_id = $2 AND code_hash = $3 AND expires_at > $4");
    let kept = kept.bind(id).bind(&request_hash(app, player, code)).bind(&app.now());
    match kept.first::<Token>(tx).await? {
        Some(token) => token.payload(app).map(Some),
        None => tokens::revoke(tx, id, purpose).await.map(|()| None),
    }
}

fn request_hash(app: &App, player: &SignedIn, code: &Secret) -> Digest {
    app.keys.keyed_hash(&["handover", &player.session.id, &bare_code(code.expose())])
}
