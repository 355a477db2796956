//! What access tokens and tickets have in common.

use std::time::Duration;

use serde::Serialize;

use crate::core::App;
use crate::core::accounts::Role;
use crate::core::sessions::SignedIn;
use crate::ground::secret::new_id;

/// `iat` is set this far back, because some libraries refuse a token from their own future.
const CLOCK_SLACK: Duration = Duration::from_mins(1);

#[derive(Serialize)]
pub(super) struct Common<'a> {
    iss: String,
    aud: &'a str,
    sub: &'a str,
    jti: String,
    iat: i64,
    exp: i64,
    token_type: &'static str,
    username: &'a str,
    role: Role,
}

impl<'a> Common<'a> {
    pub(super) fn new(
        app: &App,
        player: &'a SignedIn,
        token_type: &'static str,
        aud: &'a str,
        lifetime: Duration,
    ) -> Self {
        let (now, account) = (app.now(), &player.account);
        Self {
            iss: issuer(app),
            aud,
            sub: &account.id,
            jti: new_id(),
            iat: (now - CLOCK_SLACK).seconds(),
            exp: (now + lifetime).seconds(),
            token_type,
            username: &account.username,
            role: account.role,
        }
    }
}

pub(crate) fn issuer(app: &App) -> String {
    app.config.site.link("")
}

pub(super) fn own_audience(app: &App) -> String {
    app.config.site.link("/api/v1")
}
