//! An app sends the player here to sign out (OpenID Connect RP-Initiated Logout).

pub(crate) mod courier;

use super::clients;
use super::id_token::{self, Hint};
use super::params::Params;
use crate::core::apps::sign_ins;
use crate::core::sessions::SignedIn;
use crate::core::{App, Call, Result};
use crate::flows::entrance::sign_out;
use crate::ground::db::sql;
use crate::ground::words::{Words, say};

pub(crate) const PATH: &str = "/oauth/logout";
const KNOWN: [&str; 4] = ["id_token_hint", "client_id", "post_logout_redirect_uri", "state"];

#[derive(Default)]
pub(crate) struct Request {
    pub(crate) params: Params,
    /// What is wrong with it. Then nothing in it counts, and the player may only sign out.
    pub(crate) flaw: Option<Words>,
    /// Where the player goes afterwards.
    pub(crate) way_back: Option<String>,
    hint: Option<Hint>,
}

impl Request {
    pub(crate) fn params_in(sent: &[(String, String)]) -> Result<Params> {
        Params::among(sent, &KNOWN)
    }

    pub(crate) async fn read(app: &App, sent: &[(String, String)]) -> Result<Self> {
        let flawed = |flaw| Ok(Self { flaw: Some(flaw), ..Self::default() });
        let params = Self::params_in(sent)?;
        if params.repeated().is_some() {
            return flawed(say!("app-request-repeated"));
        }
        let (mut hint, mut way_back) = (None, None);
        if let Some(token) = params.get("id_token_hint") {
            hint = id_token::read_hint(app, token).await?;
            if hint.as_ref().is_none_or(|hint| params.get("client_id").is_some_and(|id| id != hint.aud)) {
                return flawed(say!("app-request-foreign-hint"));
            }
        }
        if let Some(uri) = params.get("post_logout_redirect_uri") {
            let Some(client_id) = hint.as_ref().map(|hint| hint.aud.as_str()).or(params.get("client_id")) else {
                return flawed(say!("app-request-anonymous"));
            };
            if !clients::by_id(app, &app.db, client_id).await?.is_some_and(|client| client.app.may_log_out_to(uri)) {
                return flawed(say!("app-request-logout-redirect"));
            }
            let mut state = Params::default();
            state.set("state", params.get("state").unwrap_or_default());
            way_back = Some(state.added_to(uri));
        }
        Ok(Self { params, flaw: None, way_back, hint })
    }

    /// Any site can link here. Only an ID token from this very browser shows that the player wants it.
    pub(crate) async fn needs_confirmation(&self, app: &App, player: &SignedIn) -> Result<bool> {
        let Some(hint) = self.hint.as_ref().filter(|_| !player.account.guest) else {
            return Ok(true);
        };
        Ok(sign_ins::session_of(&app.db, &hint.sid).await?.as_ref() != Some(&player.session.id))
    }

    /// Signs the browser out. The app that asks loses even the tokens that would outlast that.
    pub(crate) async fn finish(&self, call: &Call, visitor: Option<&SignedIn>) -> Result<()> {
        if let Some(Hint { sub, sid, .. }) = &self.hint {
            let tx = call.db.begin().await?;
            tx.lock(sub).await?;
            sign_ins::end_one(&tx, sid).await?;
            sql!("DELETE FROM sessions WHERE user_id = $1 AND sid = $2", sub, sid).run(&tx).await?;
            tx.commit().await?;
        }
        if let Some(player) = visitor {
            sign_out::logout(call, player).await?;
        }
        Ok(())
    }
}
