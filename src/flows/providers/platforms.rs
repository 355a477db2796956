//! Signing in and linking without a browser, for an identity that has been proved before it gets here.

use super::links;
use super::protocol::Profile;
use super::store::{self, Key};
use crate::core::accounts::{self, Account, DisplayName, NewAccount, Username, guest_keys};
use crate::core::audit::{self, Event};
use crate::core::outbox::{self, Change};
use crate::core::sessions::{self, SignedIn};
use crate::core::{Call, Error, Refusal, Result, events};
use crate::flows::entrance::admit::{self, Method, Outcome, Proof, Terms};
use crate::flows::entrance::register;
use crate::ground::db::Tx;
use crate::ground::secret::Secret;

/// A player's account at a platform.
pub(crate) struct Proved<'a> {
    pub(crate) provider: &'a str,
    pub(crate) subject: &'a str,
    pub(crate) display_name: Option<&'a str>,
    /// What its sessions rest on.
    pub(crate) method: Method,
}

impl Proved<'_> {
    fn key(&self) -> Key<'_> {
        [self.provider, "", self.subject]
    }

    fn profile(&self) -> Profile {
        Profile { display_name: self.display_name.map(str::to_owned), ..Profile::default() }
    }
}

/// What the game asks for along with the sign-in.
pub(crate) struct Options<'a> {
    pub(crate) create: bool,
    pub(crate) guest_key: Option<&'a Secret>,
    /// The player has chosen the identity's own account over the guest.
    pub(crate) merge: bool,
    pub(crate) invite: Option<&'a str>,
    pub(crate) terms: Terms,
}

/// Also says whether the account is new.
pub(crate) async fn sign_in(call: &Call, proved: &Proved<'_>, options: &Options<'_>) -> Result<(Outcome, bool)> {
    call.take_place(|queues| &queues.sign_ins)?;
    loop {
        let tx = call.db.begin().await?;
        let mut proof = Proof::new(proved.method.clone(), options.terms);
        let (account, is_new) = match (store::lock_owner(call, &tx, proved.key()).await?, options.guest_key) {
            (Some(mut owner), guest_key) => {
                proved.method.ensure_may_open(&owner)?;
                if let Some(key) = guest_key {
                    proof.merging = merging(call, &tx, &owner, key, options.merge).await?;
                }
                store::refresh(call, &tx, proved.provider, &proved.profile(), &mut owner).await?;
                (owner, false)
            }
            (None, _) if !options.create => return Err(Refusal::UnknownIdentity.into()),
            (None, Some(key)) => (join(call, &tx, proved, key, options.terms).await?, false),
            (None, None) => match open(call, &tx, proved, options.invite).await {
                Err(Error::Refused(Refusal::UsernameTaken)) => continue,
                opened => (opened?, true),
            },
        };
        return Ok((admit::complete(call, tx, account, proof).await?, is_new));
    }
}

async fn open(call: &Call, tx: &Tx, proved: &Proved<'_>, invite: Option<&str>) -> Result<Account> {
    // A name that is good at the platform and not here must keep nobody from playing.
    let display_name = DisplayName::parse(proved.display_name.unwrap_or_default(), &call.config).ok().flatten();
    let new = NewAccount { display_name, ..NewAccount::named(Username::generate(), call.now()) };
    register::open_account(call, tx, &new, invite, proved.provider).await?;
    store::insert(call, tx, proved.key(), &proved.profile(), &new.id, true).await?;
    accounts::lock(tx, &new.id).await
}

/// An unknown identity joins the guest, who keeps the id and with it the game's progress.
async fn join(call: &Call, tx: &Tx, proved: &Proved<'_>, key: &Secret, terms: Terms) -> Result<Account> {
    let guest = guest_keys::lock_owner(tx, key).await?.ok_or(Refusal::UnknownGuestKey)?;
    guest.ensure_not_banned(call.now())?;
    if guest.deleted_at.is_some() && !terms.restore {
        return Err(Refusal::AccountDeleted.into());
    }
    attach(call, tx, proved, &guest, None).await
}

/// The key of the guest that is to go, once the sign-in has passed every check.
async fn merging(call: &Call, tx: &Tx, owner: &Account, key: &Secret, chosen: bool) -> Result<Option<Secret>> {
    // A key that is spent has nothing to lose: this may be the retry of a join or a merge.
    let Some(guest) = guest_keys::lock_owner(tx, key).await?.filter(|guest| guest.id != owner.id) else {
        return Ok(None);
    };
    guest.ensure_not_banned(call.now())?;
    if chosen { Ok(Some(key.clone())) } else { Err(Refusal::IdentityTaken(owner.card()).into()) }
}

/// Links the identity to a signed-in player, under the "recent sign-in" rule. Also says whether the link is new.
pub(crate) async fn link(call: &Call, proved: &Proved<'_>, player: &SignedIn) -> Result<(Account, bool)> {
    player.require_first_party()?;
    if !player.account.guest && !player.is_recent(call) {
        return Err(Refusal::ReauthenticationRequired.into());
    }
    let tx = call.db.begin().await?;
    store::lock_identity(&tx, proved.key()).await?;
    let account = player.lock(&tx).await?;
    proved.method.ensure_may_open(&account)?;
    match store::owner(&tx, proved.key()).await? {
        Some(owner) if owner == account.id => return Ok((account, false)),
        Some(owner) => {
            let card = accounts::by_id(&tx, &owner).await?.and_then(|owner| owner.card());
            return Err(Refusal::IdentityTaken(card).into());
        }
        None => {}
    }
    let linked = attach(call, &tx, proved, &account, Some(&player.session.id)).await?;
    tx.commit().await?;
    Ok((linked, true))
}

/// A guest becomes a full account by it. `keep` is the session that asks.
async fn attach(call: &Call, tx: &Tx, proved: &Proved<'_>, account: &Account, keep: Option<&str>) -> Result<Account> {
    let (id, slug) = (account.id.as_str(), proved.provider);
    if !store::insert(call, tx, proved.key(), &proved.profile(), id, false).await? {
        return Err(Refusal::AlreadyLinked.into());
    }
    audit::record(call, tx, Event::ProviderLinked, Some(id), Some(slug)).await?;
    if account.guest {
        links::upgrade_guest(call, tx, id, slug, keep).await?;
    } else {
        sessions::narrow_borrowed(tx, id, keep).await?;
        outbox::notify(call, tx, account, Change::ProviderLinked(&call.config.provider_name(slug))).await?;
    }
    events::record_all_changes(call, tx, account, true).await
}
