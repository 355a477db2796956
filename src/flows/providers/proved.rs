//! Signing in and linking without a browser, for an identity that has been proved before it gets here.

use super::protocol::Profile;
use super::store::{self, Key};
use super::{links, sign_up};
use crate::core::accounts::{self, Account, DisplayName, NewAccount, Username, guest_keys};
use crate::core::sessions::SignedIn;
use crate::core::{Call, Error, Refusal, Result, events};
use crate::flows::account::reauthentication;
use crate::flows::entrance::admit::{self, Method, Outcome, Preferences, Proof};
use crate::flows::entrance::register::{self, Admission};
use crate::ground::db::Tx;
use crate::ground::secret::Secret;

/// A player's account at a platform.
pub(crate) struct Proved<'a> {
    pub(super) provider: &'a str,
    pub(super) profile: Profile,
    /// For a new account or a guest, if the profile has no name.
    pub(super) fallback_name: Option<&'a str>,
    /// Who owns this copy of the game, if the platform says.
    pub(super) game_owner: Option<&'a str>,
    /// What its sessions rest on.
    pub(super) method: Method,
}

impl<'a> Proved<'a> {
    pub(crate) fn by_word(provider: &'a str, subject: &str, display_name: Option<&str>, method: Method) -> Self {
        let (subject, display_name) = (subject.to_owned(), display_name.map(str::to_owned));
        let profile = Profile { subject, display_name, ..Profile::default() };
        Self { provider, profile, fallback_name: None, game_owner: None, method }
    }

    fn key(&self) -> Key<'_> {
        [self.provider, "", &self.profile.subject]
    }

    /// A name that is good at the platform and not here must keep nobody from playing.
    fn display_name(&self, call: &Call) -> Option<DisplayName> {
        let name = self.profile.display_name.as_deref().or(self.fallback_name)?;
        DisplayName::parse(name, &call.config).ok().flatten()
    }

    fn is_from_the_game(&self) -> bool {
        matches!(self.method, Method::Platform { .. })
    }

    /// Says whether it has changed.
    async fn note_game_owner(&self, tx: &Tx) -> Result<bool> {
        match self.game_owner {
            Some(owner) => store::note_game_owner(tx, self.key(), owner).await,
            None => Ok(false),
        }
    }
}

/// What the game asks for along with the sign-in.
pub(crate) struct Options<'a> {
    pub(crate) create: bool,
    pub(crate) guest_key: Option<&'a Secret>,
    /// The player has chosen the identity's own account over the guest.
    pub(crate) merge: bool,
    pub(crate) admission: Admission<'a>,
    pub(crate) preferences: Preferences,
}

/// Also says whether the account is new.
pub(crate) async fn sign_in(call: &Call, proved: &Proved<'_>, options: &Options<'_>) -> Result<(Outcome, bool)> {
    call.take_place(|queues| &queues.sign_ins)?;
    loop {
        let tx = call.db.begin().await?;
        let mut proof = Proof::new(proved.method.clone(), options.preferences);
        if let Some(one_use) = proved.method.one_use() {
            one_use.ensure_unspent(&tx).await?;
        }
        let (account, is_new) = match (store::lock_owner(call, &tx, proved.key()).await?, options.guest_key) {
            (Some(mut owner), guest_key) => {
                proved.method.ensure_may_open(&owner)?;
                if let Some(key) = guest_key {
                    proof.merging = merging(call, &tx, &owner, key, options.merge).await?;
                }
                store::refresh(call, &tx, proved.provider, &proved.profile, &mut owner).await?;
                if proved.note_game_owner(&tx).await? {
                    events::record_all_changes(call, &tx, &owner, true).await?;
                }
                (owner, false)
            }
            (None, _) if !options.create => return Err(Refusal::UnknownIdentity.into()),
            (None, Some(key)) => (join(call, &tx, proved, key, options.preferences).await?, false),
            (None, None) => match open(call, &tx, proved, options.admission).await {
                Err(Error::Refused(Refusal::UsernameTaken)) => continue,
                opened => (opened?, true),
            },
        };
        return Ok((admit::complete(call, tx, account, proof).await?, is_new));
    }
}

async fn open(call: &Call, tx: &Tx, proved: &Proved<'_>, admission: Admission<'_>) -> Result<Account> {
    // A client's address is that of all its players.
    if proved.is_from_the_game() {
        call.limit_at_once(|limits| limits.register)?;
    }
    let profile = &proved.profile;
    let new = NewAccount {
        display_name: proved.display_name(call),
        avatar_url: profile.avatar_url.clone(),
        ..NewAccount::named(Username::generate(), call.now())
    };
    let account = register::open_account(call, tx, &new, admission, proved.provider).await?;
    store::insert(call, tx, proved.key(), profile, &new.id, true).await?;
    proved.note_game_owner(tx).await?;
    sign_up::adopt_address(call, tx, &account, profile).await
}

/// An unknown identity joins the guest, who keeps the id and with it the game's progress.
async fn join(call: &Call, tx: &Tx, proved: &Proved<'_>, key: &Secret, preferences: Preferences) -> Result<Account> {
    let guest = guest_keys::lock_owner(tx, key).await?.ok_or(Refusal::UnknownGuestKey)?;
    guest.ensure_not_banned(call.now())?;
    if guest.deleted_at.is_some() && !preferences.restore {
        return Err(Refusal::AccountDeleted.into());
    }
    let joined = attach(call, tx, proved, &guest, None).await?;
    // With no last login, an address that came along gets no word of a new browser.
    Ok(Account { last_login: None, ..joined })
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

/// A player who has passed the "recent sign-in" rule, or is a guest.
#[derive(Clone, Copy)]
pub(crate) struct MayLink<'a>(&'a SignedIn);

pub(crate) async fn may_link<'a>(call: &Call, player: &'a SignedIn, password: Option<&Secret>) -> Result<MayLink<'a>> {
    if player.account.guest {
        player.require_first_party()?;
    } else {
        reauthentication::require_recent(call, player, password).await?;
    }
    Ok(MayLink(player))
}

/// Also says whether the link is new.
pub(crate) async fn link(call: &Call, proved: &Proved<'_>, MayLink(player): MayLink<'_>) -> Result<(Account, bool)> {
    let tx = call.db.begin().await?;
    store::lock_identity(&tx, proved.key()).await?;
    let account = player.lock(&tx).await?;
    proved.method.ensure_may_open(&account)?;
    if let Some(one_use) = proved.method.one_use() {
        one_use.spend(&tx).await?;
    }
    match store::owner(&tx, proved.key()).await? {
        Some(owner) if owner == account.id => return Ok(tx.commit().await.map(|()| (account, false))?),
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
    if !links::attach(call, tx, proved.key(), &proved.profile, account, keep).await? {
        return Err(Refusal::AlreadyLinked.into());
    }
    proved.note_game_owner(tx).await?;
    if account.guest
        && account.display_name.is_none()
        && proved.is_from_the_game()
        && let Some(name) = proved.display_name(call)
    {
        accounts::set_display_name(call, tx, account, Some(name.as_str())).await?;
    }
    events::record_all_changes(call, tx, account, true).await
}
