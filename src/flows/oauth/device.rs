//! Signing in on a console by approving its code elsewhere (RFC 8628).

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::clients::{self, Client, Grant as ClientGrant};
use crate::core::audit::{self, Event};
use crate::core::sessions::SignedIn;
use crate::core::throttle::failures::Attempt;
use crate::core::tokens::{self, NewToken, Purpose, Token};
use crate::core::{App, Call, Error, Refusal, Result, accounts};
use crate::flows::entrance::admit::{self, Grant, Method, Outcome, Preferences, Proof};
use crate::ground::db::Tx;
use crate::ground::secret::{Digest, Secret};
use crate::ground::text::{bare_code, grouped};

const DEVICE_CODE: Purpose = Purpose("device_code");
const CONSONANTS: &[u8] = b"BCDFGHJKLMNPQRSTVWXZ";
const INTERVAL: Duration = Duration::from_secs(5);
/// A poll that the network brings this much early is not too fast.
const JITTER: Duration = Duration::from_secs(1);

#[derive(Serialize, Deserialize)]
struct State {
    client_id: String,
    address: Option<String>,
    approved: Option<bool>,
    next_poll_millis: i64,
}

#[derive(Serialize)]
pub(crate) struct Authorization {
    device_code: Secret,
    user_code: String,
    verification_uri: String,
    verification_uri_complete: String,
    expires_in: u64,
    interval: u64,
}

pub(crate) async fn begin(call: &Call, client: &Client) -> Result<Authorization> {
    client.require_grant(ClientGrant::DeviceCode)?;
    call.limit(|limits| limits.ceremony).await?;
    let user_code = grouped(Secret::from_alphabet(CONSONANTS, 8).expose(), 4);
    let lifetime = call.config.lifetimes.device_code;
    let state =
        State { client_id: client.id.clone(), address: call.address_text(), approved: None, next_poll_millis: 0 };
    let tx = call.db.begin().await?;
    let new = NewToken { code_hash: Some(code_hash(call, &user_code)), ..NewToken::new(DEVICE_CODE, lifetime, state) };
    let device_code = tokens::issue(call, &tx, new).await?;
    tx.commit().await?;
    let page = call.config.site.link("/device");
    Ok(Authorization {
        device_code,
        verification_uri_complete: format!("{page}?user_code={user_code}"),
        verification_uri: page,
        user_code,
        expires_in: lifetime.as_secs(),
        interval: INTERVAL.as_secs(),
    })
}

/// What the player is asked to approve.
pub(crate) struct Asking {
    pub(crate) client_name: String,
    /// As the device shows it.
    pub(crate) user_code: String,
    /// Where the device asked from.
    pub(crate) address: Option<String>,
}

/// A wrong code counts against the player, here and in `decide`.
pub(crate) async fn inspect(call: &Call, player: &SignedIn, user_code: &str) -> Result<Asking> {
    Ok(undecided(call, player, user_code).await?.3)
}

pub(crate) async fn decide(call: &Call, player: &SignedIn, user_code: &str, approve: bool) -> Result<Asking> {
    let (tx, mut token, mut state, asking) = undecided(call, player, user_code).await?;
    state.approved = Some(approve);
    token.user_id = Some(player.account.id.clone());
    token.update(call, &tx, &state).await?;
    let event = if approve { Event::DeviceApproved } else { Event::DeviceDenied };
    audit::record(call, &tx, event, Some(&player.account.id), Some(&asking.client_name)).await?;
    tx.commit().await?;
    Ok(asking)
}

async fn undecided(call: &Call, player: &SignedIn, user_code: &str) -> Result<(Tx, Token, State, Asking)> {
    player.require_first_party()?;
    // By address too, since guests and new accounts each come with tries of their own.
    call.limit_guesses(look_up(call, player, user_code)).await
}

async fn look_up(call: &Call, player: &SignedIn, user_code: &str) -> Result<(Tx, Token, State, Asking)> {
    let attempt = Attempt::at_device_code(call, &player.account.id);
    let hash = code_hash(call, user_code);
    let tx = call.db.begin().await?;
    player.lock(&tx).await?;
    attempt.admit(&tx).await?;
    tx.lock(&hex::encode(&hash.0)).await?;
    let token: Option<Token> = tokens::select(DEVICE_CODE, "code_hash = $2 AND expires_at > $3")
        .bind(&hash)
        .bind(&call.now())
        .first(&tx)
        .await?;
    if let Some(token) = token {
        let state: State = token.payload(call)?;
        if let (None, Some(client)) = (state.approved, clients::by_id(call, &tx, &state.client_id).await?) {
            let asking = Asking {
                client_name: client.name,
                user_code: grouped(&bare_code(user_code), 4),
                address: state.address.clone(),
            };
            return Ok((tx, token, state, asking));
        }
    }
    // A right code never clears this count: anyone can make right codes of their own.
    attempt.failed(&tx, None).await?;
    tx.commit().await?;
    Err(Refusal::UnknownDeviceCode.into())
}

pub(crate) enum Poll {
    Granted(Box<Grant>),
    Pending,
    TooFast,
    Denied,
    Expired,
    Unknown,
}

pub(crate) async fn poll(call: &Call, client: &Client, device_code: &Secret) -> Result<Poll> {
    client.require_grant(ClientGrant::DeviceCode)?;
    let Some(token) = tokens::find(&call.db, DEVICE_CODE, device_code).await? else {
        return Ok(Poll::Unknown);
    };
    let state: State = token.payload(call)?;
    match (state.approved, &token.user_id) {
        _ if state.client_id != client.id => Ok(Poll::Unknown),
        _ if token.expires_at <= call.now() => Ok(Poll::Expired),
        (Some(true), Some(user_id)) => redeem(call, &token, user_id, state.client_id).await,
        (Some(_), _) => Ok(Poll::Denied),
        (None, _) if call.now().millis() < state.next_poll_millis => Ok(Poll::TooFast),
        (None, _) => note_poll(call, &token, device_code).await.map(|()| Poll::Pending),
    }
}

async fn note_poll(app: &App, token: &Token, device_code: &Secret) -> Result<()> {
    let tx = app.db.begin().await?;
    // Read again under the lock, so that this write cannot undo a decision.
    tx.lock(&token.code_hash.as_ref().map(|hash| hex::encode(&hash.0)).unwrap_or_default()).await?;
    if let Some(token) = tokens::find(&tx, DEVICE_CODE, device_code).await? {
        let next_poll_millis = (app.now() + INTERVAL - JITTER).millis();
        token.update(app, &tx, &State { next_poll_millis, ..token.payload(app)? }).await?;
    }
    Ok(tx.commit().await?)
}

async fn redeem(call: &Call, token: &Token, user_id: &str, client_id: String) -> Result<Poll> {
    call.take_place(|queues| &queues.sign_ins)?;
    let tx = call.db.begin().await?;
    let account = accounts::lock(&tx, user_id).await?;
    if !token.spend(&tx).await? {
        return Ok(Poll::Unknown);
    }
    match admit::complete(
        call,
        tx,
        account,
        Proof::new(Method::Device { client_id }, Preferences { refreshable: true, ..Preferences::API }),
    )
    .await
    {
        Ok(Outcome::SignedIn(grant)) => Ok(Poll::Granted(grant)),
        Err(Error::Refused(Refusal::RateLimited(_))) => Ok(Poll::TooFast),
        Ok(Outcome::Paused { .. }) | Err(Error::Refused(_)) => Ok(Poll::Denied),
        Err(fault) => Err(fault),
    }
}

fn code_hash(app: &App, user_code: &str) -> Digest {
    app.keys.keyed_hash(&["device", &bare_code(user_code)])
}
