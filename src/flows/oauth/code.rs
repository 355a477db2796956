//! The code that an app gets through the browser, and trades for its tokens.

use std::net::IpAddr;
use std::time::Duration;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::{Deserialize, Serialize};

use super::app_tokens::{self, AppTokens};
use super::clients::{self, Client, Grant};
use super::id_token::SignIn;
use crate::core::apps::sign_ins::{self, Place};
use crate::core::apps::{AppScope, Scopes, consents};
use crate::core::audit::Event;
use crate::core::sessions::AppSession;
use crate::core::tokens::{self, NewToken, Purpose};
use crate::core::{App, Call, Error, Refusal, Result, accounts};
use crate::flows::entrance::admit::{self, Outcome, Proof};
use crate::flows::entrance::sign_out;
use crate::ground::clock::Timestamp;
use crate::ground::db::{Tx, sql};
use crate::ground::secret::{Digest, Secret, new_id};

const CODE: Purpose = Purpose("authorization_code");
/// It holds the client's id, the challenge, and the id of the session which the code got.
const SPENT_CODE: Purpose = Purpose("spent_authorization_code");
/// How long a second use is known for what it is.
const SPENT_FOR: Duration = Duration::from_hours(1);
const UNKNOWN: Refusal = Refusal::InvalidGrant("The code is unknown, expired, or another client's.");
const ENDED: Refusal = Refusal::InvalidGrant("The player has signed out, or may no longer sign in to this app.");

#[derive(Serialize, Deserialize)]
pub(super) struct Code {
    pub(super) client_id: String,
    pub(super) redirect_uri: String,
    pub(super) scopes: Scopes,
    pub(super) nonce: Option<String>,
    pub(super) challenge: Option<String>,
    /// The rest is the browser's.
    pub(super) session_id: String,
    pub(super) browser: Option<Digest>,
    pub(super) address: Option<IpAddr>,
    pub(super) user_agent: Option<String>,
}

/// What an app sends to the token route.
pub(crate) struct Trade<'a> {
    pub(crate) code: &'a Secret,
    pub(crate) redirect_uri: &'a str,
    pub(crate) verifier: &'a Secret,
}

impl Trade<'_> {
    fn proves(&self, challenge: &str) -> bool {
        let verifier = self.verifier.expose();
        (43..=128).contains(&verifier.len()) && URL_SAFE_NO_PAD.encode(Digest::of(verifier).0) == challenge
    }
}

pub(super) fn is_challenge(text: &str) -> bool {
    URL_SAFE_NO_PAD.decode(text).is_ok_and(|hash| hash.len() == 32)
}

pub(super) async fn issue(app: &App, tx: &Tx, user_id: &str, code: Code) -> Result<Secret> {
    let new = NewToken { user_id: Some(user_id), ..NewToken::new(CODE, app.config.lifetimes.authorization_code, code) };
    tokens::issue(app, tx, new).await
}

/// A refused trade does not spend the code, so that whoever only saw it cannot spoil the sign-in.
pub(crate) async fn redeem(call: &Call, client: &Client, trade: Trade<'_>) -> Result<AppTokens> {
    client.require_grant(Grant::AuthorizationCode)?;
    call.take_place(|queues| &queues.sign_ins)?;
    let Some(token) = tokens::peek(call, &call.db, CODE, trade.code).await? else {
        return refuse_unknown(call, client, &trade).await;
    };
    let (code, user_id): (Code, _) = (token.payload(call)?, token.user_id.as_deref().unwrap_or_default());
    code.check(client, &trade)?;

    let tx = call.db.begin().await?;
    tx.lock(user_id).await?;
    if !token.spend(&tx).await? {
        drop(tx);
        return refuse_unknown(call, client, &trade).await;
    }
    // The client may have been changed this moment.
    code.check(&clients::hold(call, &tx, &client.id).await?.ok_or(UNKNOWN)?, &trade)?;
    let account = accounts::lock(&tx, user_id).await?;
    let browser =
        sql!("SELECT COALESCE(auth_time, created_at), two_factor FROM sessions WHERE id = $1", code.session_id);
    let (auth_time, two_factor): (Timestamp, bool) = browser.first(&tx).await?.ok_or(ENDED)?;
    if !consents::given(&tx, user_id, &client.id).await?.covers(code.scopes) {
        return Err(ENDED.into());
    }
    let place = Place { session_id: &code.session_id, browser: code.browser.as_ref() };
    let sign_in = SignIn { sid: sign_ins::note(call, &tx, user_id, &client.id, place).await?, auth_time };
    let session = AppSession {
        id: new_id(),
        client_id: client.id.clone(),
        client_name: client.name.clone(),
        scopes: code.scopes,
        sid: sign_in.sid.clone(),
        auth_time,
    };
    let spent = NewToken {
        user_id: Some(user_id),
        ..NewToken::new(SPENT_CODE, SPENT_FOR, (&client.id, &code.challenge, &session.id))
    };
    tokens::store(call, &tx, trade.code, spent).await?;

    // The app's server is not where the player is.
    let as_player = Call { address: code.address, user_agent: code.user_agent, ..call.clone() };
    let grant = match admit::complete(&as_player, tx, account, Proof::of_app(session, two_factor)).await {
        Ok(Outcome::SignedIn(grant)) => grant,
        Ok(Outcome::Paused { .. }) | Err(Error::Refused(_)) => return Err(ENDED.into()),
        Err(fault) => return Err(fault),
    };
    let nonce = code.nonce.as_deref();
    app_tokens::issue(call, client, &grant.signed_in, grant.refresh_token, &sign_in, nonce).await
}

impl Code {
    fn check(&self, client: &Client, trade: &Trade<'_>) -> Result<(), Refusal> {
        let is_still_allowed = client.app.may_redirect_to(&self.redirect_uri)
            && (client.app.first_party || !self.scopes.has(AppScope::Play))
            && (self.challenge.is_some() || !client.public);
        Err(Refusal::InvalidGrant(match &self.challenge {
            _ if self.client_id != client.id || !is_still_allowed => return Err(UNKNOWN),
            _ if self.redirect_uri != trade.redirect_uri => "redirect_uri must be the one that the code was sent to.",
            Some(challenge) if !trade.proves(challenge) => "code_verifier does not fit the code_challenge.",
            None if !trade.verifier.is_empty() => "There is a code_verifier, but there was no code_challenge.",
            _ => return Ok(()),
        }))
    }
}

/// A second use means that two parties have had the code, so it ends what the first got.
/// One that could never have got tokens, for want of the secret or the verifier, ends nothing.
async fn refuse_unknown(call: &Call, client: &Client, trade: &Trade<'_>) -> Result<AppTokens> {
    let spent = tokens::peek(call, &call.db, SPENT_CODE, trade.code).await?.ok_or(UNKNOWN)?;
    let (client_id, challenge, session_id): (String, Option<String>, String) = spent.payload(call)?;
    if client_id != client.id || challenge.is_some_and(|challenge| !trade.proves(&challenge)) {
        return Err(UNKNOWN.into());
    }
    sign_out::end(call, &spent.user_id.unwrap_or_default(), &session_id, Event::CodeReused).await?;
    Err(Refusal::InvalidGrant("The code has been used before, so the tokens that it got have ended.").into())
}
