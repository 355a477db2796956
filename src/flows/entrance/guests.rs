//! Accounts whose only credential is a key, and their way to a full account.

use super::admit::{self, Grant, Method, Outcome, Proof, Step, Terms};
use super::register::{self, SignUp};
use crate::core::accounts::{self, Account, NewAccount, Username};
use crate::core::audit::{self, Event};
use crate::core::sessions::{self, SignedIn};
use crate::core::{Call, Error, Refusal, Result, events, tokens};
use crate::flows::account::{email, verification};
use crate::ground::secret::Secret;

pub(crate) enum Entry {
    Known(Outcome),
    /// With the key that gets back in.
    New(Box<Grant>, Secret),
}

/// "Play as guest": back to the guest whose key the browser has kept, else a new one.
///
/// With `anew`, a kept guest that has been deleted stays so. One that lives or is banned is never left behind.
pub(crate) async fn enter(
    call: &Call,
    kept: Option<&Secret>,
    anew: bool,
    invite: Option<&str>,
    terms: Terms,
) -> Result<Entry> {
    if let Some(key) = kept {
        match come_back(call, key, terms).await {
            // That guest has become a full account, or was deleted long ago.
            Err(Error::Refused(Refusal::UnknownGuestKey | Refusal::InvalidCredentials)) => {}
            Ok(Outcome::Paused { step: Step::Restore, .. }) if anew => {}
            outcome => return call.count_if_refused(|limits| limits.guest, outcome).await.map(Entry::Known),
        }
    }
    create(call, invite, terms).await.map(|(grant, key)| Entry::New(Box::new(grant), key))
}

/// A new guest, and the key that gets back in.
pub(crate) async fn create(call: &Call, invite: Option<&str>, terms: Terms) -> Result<(Grant, Secret)> {
    // First, so that being told to try again uses up nothing of the address's limit.
    call.take_place(|queues| &queues.sign_ins)?;
    call.limit(|limits| limits.guest).await?;
    if !call.config.accounts.guests {
        return Err(Refusal::GuestsDisabled.into());
    }
    let key = Secret::alphanumeric();
    loop {
        let new =
            NewAccount { guest_key_hash: Some(key.hash()), ..NewAccount::named(Username::for_guest(), call.now()) };
        let tx = call.db.begin().await?;
        let account = match register::open_account(call, &tx, &new, invite, "guest").await {
            Err(Error::Refused(Refusal::UsernameTaken)) => continue,
            opened => opened?,
        };
        return Ok((admit::complete(call, tx, account, Proof::new(Method::Guest, terms)).await?.into_grant()?, key));
    }
}

/// Works even when new guests are switched off, because the key is all that an old one has.
pub(crate) async fn sign_in(call: &Call, key: &Secret, terms: Terms) -> Result<Outcome> {
    call.count_if_refused(|limits| limits.guest, come_back(call, key, terms).await).await
}

async fn come_back(call: &Call, key: &Secret, terms: Terms) -> Result<Outcome> {
    call.take_place(|queues| &queues.sign_ins)?;
    let tx = call.db.begin().await?;
    let account = accounts::guest_keys::lock_owner(&tx, key).await?.ok_or(Refusal::UnknownGuestKey)?;
    admit::complete(call, tx, account, Proof::new(Method::Guest, terms)).await
}

/// Gives a guest a password and an address. The id stays, and with it the game's progress.
///
/// Where a verified address is required, the password does not work yet, so the key stays good until it does.
pub(crate) async fn upgrade(call: &Call, player: &SignedIn, sign_up: &SignUp, terms: Terms) -> Result<Grant> {
    call.limit(|limits| limits.register).await?;
    player.require_owner()?;
    ensure_guest(&player.account)?;
    let valid = sign_up.validate(&call.config, Username::parse, &player.account.username)?;
    let hash = call.hasher.slot()?.hash(&valid.password).await?;

    let tx = call.db.begin().await?;
    let guest = player.lock(&tx).await?;
    // An earlier upgrade may have been verified meanwhile, and this must not replace its password.
    ensure_guest(&guest)?;
    let id = guest.id.clone();
    if let Some(username) = &valid.username {
        accounts::set_username(call, &tx, &guest, username, false).await?;
    }
    if let Some(name) = &valid.display_name {
        accounts::set_display_name(call, &tx, &guest, Some(name.as_str())).await?;
    }
    accounts::set_password_hash(&tx, &id, &hash).await?;
    let named = accounts::lock(&tx, &id).await?;
    let method = if call.config.accounts.require_verified_email {
        email::begin(call, &tx, &named, &valid.email).await?;
        Method::Guest
    } else {
        accounts::set_email(&tx, &id, Some(valid.email.as_str()), false).await?;
        accounts::retire_guest_key(&tx, &id).await?;
        tokens::withdraw_verification(&tx, &id, None).await?;
        verification::send(call, &tx, &named, valid.email.as_str()).await?;
        Method::Password
    };
    sessions::end_all(&tx, &id, None).await?;
    audit::record(call, &tx, Event::GuestUpgraded, Some(&id), Some("password")).await?;
    let mut account = events::record_changes(call, &tx, &guest).await?;
    // The new address gets its verification mail, and no word of a new browser besides.
    account.last_login = None;
    admit::complete(call, tx, account, Proof::new(method, terms)).await?.into_grant()
}

fn ensure_guest(account: &Account) -> Result<()> {
    if account.guest { Ok(()) } else { Err(Refusal::NotAGuest.into()) }
}
