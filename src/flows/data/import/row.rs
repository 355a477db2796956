//! The account that a player becomes, and what it can give up if another stands in its way.

use super::Place;
use super::ids::{MAX_ID_BYTES, as_uuid};
use super::links::Link;
use super::losses::Loss;
use super::player::{Player, imported_ban};
use super::systems::System;
use super::values::{FOR_EVER, complaint};
use crate::core::accounts::origins::Origin;
use crate::core::accounts::{Ban, DisplayName, Email, NewAccount, Role, Username, device_ids, is_address};
use crate::core::passwords::foreign::ForeignHash;
use crate::ground::clock::Timestamp;
use crate::ground::config::Config;
use crate::ground::secret::Digest;
use crate::ground::text::is_control;

const MAX_HASH_BYTES: usize = 1024;

/// What no two accounts share.
#[derive(Clone, Copy, PartialEq, Hash)]
pub(super) enum Unique {
    Id,
    ExternalId,
    Skeleton,
    Shape,
    Email,
}

impl Unique {
    /// With its column in `users`.
    pub const ALL: [(Self, &str); 5] = [
        (Self::Id, "id"),
        (Self::ExternalId, "external_id"),
        (Self::Skeleton, "username_skeleton"),
        (Self::Shape, "username_shape"),
        (Self::Email, "email_key"),
    ];

    pub fn label(self) -> &'static str {
        match self {
            Self::Id | Self::ExternalId => "id",
            Self::Skeleton | Self::Shape => "username (or one that looks like it)",
            Self::Email => "email",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Name {
    /// The one that logged the player in.
    Own,
    /// Made from that one, which is among `old_names`.
    Variant,
    Wished,
    Generated,
}

#[expect(clippy::struct_excessive_bools, reason = "independent facts about one row")]
pub(super) struct Row {
    pub place: Place,
    pub account: NewAccount,
    pub name: Name,
    /// They log the player in beside the username.
    pub old_names: Vec<Username>,
    pub links: Vec<Link>,
    pub device_ids: Vec<Digest>,
    pub losses: Vec<Loss>,
    pub brings_id: bool,
    pub brings_created_at: bool,
    pub is_erased: bool,
    /// In our own columns, what the operator's query can mend is an error, not a loss.
    pub is_strict: bool,
}

impl Row {
    /// The error names the column and the cause.
    pub fn of(
        mut player: Player,
        place: Place,
        system: &System,
        config: &Config,
        now: Timestamp,
    ) -> Result<Self, String> {
        let is_strict = system.is_own();
        let (id, external_id) = ids(player.old_id.take(), player.ours.external_id.take(), is_strict)?;
        player.shut_out_if(player.is_erased, "deleted");
        let login = player.username.as_deref().map(|name| login(name, is_strict)).transpose()?;
        // Such a name is the player's address, which must not become public.
        let login_address = login.as_ref().and_then(|name| Email::parse(name.as_str()).ok());
        let (email, email_verified) = match player.email.as_deref().map(|typed| (typed, Email::parse(typed))) {
            Some((_, Ok(email))) => (Some(email), player.email_verified),
            Some((typed, Err(reason))) if is_strict => return Err(complaint("email", typed, &reason.to_string())),
            Some((typed, Err(_))) => {
                player.losses.push(Loss::InvalidEmail);
                if player.password_hash.is_some() && is_another_login(typed, login.as_ref()) {
                    player.ours.old_names.push(typed.into());
                }
                (login_address.clone(), false)
            }
            None => (login_address.clone(), false),
        };
        let login = login
            .filter(|_| login_address.is_none() || login_address.map(|a| a.key()) != email.as_ref().map(Email::key));
        let wished = player.wished_name.as_deref().and_then(|name| Username::parse(name, config).ok());
        let (name, username) = match (login, wished) {
            (Some(login), _) => (Name::Own, login),
            (None, Some(wished)) => (Name::Wished, wished),
            (None, None) if id.is_none() && external_id.is_none() && email.is_none() => {
                return Err("it has no username, email or id".into());
            }
            (None, None) => (Name::Generated, Username::for_crowd(false)),
        };
        player.lose_if(!is_strict && id.is_none() && external_id.is_none(), Loss::NoOldId);
        player.lose_if(player.ours.overruled_ban_end.is_some_and(|end| timestamp(end) > now), Loss::OverruledBan);
        let (brings_id, display_name) = (id.is_some(), display_name(&mut player, config, is_strict)?);
        let blank = NewAccount::named(username, player.created_at.map_or(now, timestamp));
        let account = NewAccount {
            id: id.unwrap_or(blank.id),
            external_id,
            display_name,
            email,
            email_verified,
            password_hash: password_hash(player.password_hash).map_err(|reason| format!("password_hash: {reason}"))?,
            guest_key_hash: player.ours.guest_key_hash,
            role: player.ours.role,
            ban: longest_ban(player.shut_out, (!is_strict).then_some(now)),
            restrictions: player.ours.restrictions,
            entitlements: player.ours.entitlements,
            origin: Some(Origin { system: system.origin, imported_at: now, marks: Vec::new() }),
            ..blank
        };
        let old_names = player.ours.old_names.iter().map(|name| self::login(name, true));
        let mut row = Self {
            place,
            account,
            name,
            old_names: old_names.collect::<Result<_, _>>()?,
            links: Vec::new(),
            device_ids: player.device_ids,
            losses: player.losses,
            brings_id,
            brings_created_at: player.created_at.is_some(),
            is_erased: player.is_erased,
            is_strict,
        };
        row.take_ways_in(player.links)?;
        if name == Name::Own && !row.account.username.is_fit_to_keep(config) {
            row.give_up_name(config);
        }
        Ok(row)
    }

    fn take_ways_in(&mut self, links: Vec<Link>) -> Result<(), String> {
        for link in links {
            match self.links.iter().find(|other| other.provider == link.provider) {
                Some(other) => self.losses.extend((*other != link).then_some(Loss::SecondLink)),
                None => self.links.push(link),
            }
        }
        let has_microsoft = self.links.iter().any(|link| link.provider == "microsoft" && !link.subject.contains(':'));
        self.losses.extend(has_microsoft.then_some(Loss::Microsoft));
        self.device_ids.sort_by(|one, other| one.0.cmp(&other.0));
        self.device_ids.dedup();

        let account = &mut self.account;
        if account.guest_key_hash.is_some() && account.role != Role::User {
            return Err("it has a guest_key, and a guest can have no role".into());
        }
        let has_more = account.password_hash.is_some() || account.email.is_some() || !self.links.is_empty();
        if !has_more && !self.device_ids.is_empty() && account.role == Role::User {
            account.guest_key_hash.get_or_insert_with(device_ids::guest_mark);
        }
        Ok(())
    }

    /// That by which the other system knew the player.
    pub fn old_id(&self) -> Option<&str> {
        let own_id = (self.is_strict && self.brings_id).then_some(self.account.id.as_str());
        own_id.or(self.account.external_id.as_deref())
    }

    /// The name that the other system has, unless it has none.
    pub fn given_name(&self) -> Option<&Username> {
        match self.name {
            Name::Own | Name::Wished => Some(&self.account.username),
            Name::Variant => self.old_names.last(),
            Name::Generated => None,
        }
    }

    /// The first of `old_names`, which the row can do without: addresses that are invalid here, or of a linked account.
    pub fn old_addresses(&self) -> &[Username] {
        let count = if self.is_strict { 0 } else { self.old_names.len() - usize::from(self.name == Name::Variant) };
        &self.old_names[..count]
    }

    /// Has an id only if the file gave one.
    pub fn key(&self, unique: Unique) -> Option<String> {
        match unique {
            Unique::Id => self.brings_id.then(|| self.account.id.clone()),
            Unique::ExternalId => self.account.external_id.clone(),
            Unique::Skeleton => Some(self.account.username.skeleton()),
            Unique::Shape => Some(self.account.username.shape()),
            Unique::Email => self.account.email.as_ref().map(Email::key),
        }
    }

    /// Says whether the row could do without this value, which another account has.
    pub fn give_way(&mut self, unique: Unique, is_of_same_system: bool, config: &Config) -> bool {
        match unique {
            Unique::Skeleton | Unique::Shape => self.give_up_name(config),
            Unique::Email
                if is_of_same_system && !self.is_strict && (self.is_closed() || self.gets_in_without_email()) =>
            {
                (self.account.email, self.account.email_verified) = (None, false);
                self.losses.push(Loss::SharedEmail);
            }
            _ => return false,
        }
        true
    }

    pub fn give_up_name(&mut self, config: &Config) {
        let username = &mut self.account.username;
        let may_be_its_address = self.losses.contains(&Loss::InvalidEmail) && is_address(username.as_str());
        let is_public = !may_be_its_address && !may_be_an_address(username.as_str());
        let new = if self.name == Name::Own && is_public { username.variant(config) } else { Username::generate() };
        let old = std::mem::replace(username, new);
        if self.name == Name::Own {
            self.old_names.push(old);
            self.losses.push(Loss::Renamed);
        }
        self.name = if matches!(self.name, Name::Own | Name::Variant) { Name::Variant } else { Name::Generated };
    }

    /// Such a one may have no salt, and then many players have the same.
    pub fn has_fast_hash(&self) -> bool {
        self.account
            .password_hash
            .as_ref()
            .is_some_and(|hash| ForeignHash::parse(hash).is_ok_and(|hash| hash.is_fast()))
    }

    /// Shut out for good by another system.
    pub fn is_closed(&self) -> bool {
        !self.is_strict && self.account.ban.as_ref().is_some_and(|ban| ban.expires_at.is_none())
    }

    fn gets_in_without_email(&self) -> bool {
        let has_login = matches!(self.name, Name::Own | Name::Variant) && self.account.password_hash.is_some();
        has_login || !self.links.is_empty() || !self.device_ids.is_empty()
    }

    /// Each once.
    pub fn all_losses(&self) -> impl Iterator<Item = Loss> {
        let account = &self.account;
        let has_known_login = account.email.is_some() || self.name != Name::Generated || !self.old_names.is_empty();
        let is_stranded = (account.password_hash.is_none() || !has_known_login)
            && account.guest_key_hash.is_none()
            && account.ban.is_none()
            && self.links.is_empty()
            && self.device_ids.is_empty()
            && !self.losses.contains(&Loss::NoHashParameters);
        let stranded = is_stranded.then_some(if account.email.is_some() { Loss::OnlyReset } else { Loss::NoWayIn });
        Loss::ALL.iter().copied().filter(|loss| self.losses.contains(loss)).chain(stranded)
    }

    /// Roughly what it holds besides its fixed size.
    pub fn bytes(&self) -> usize {
        let account = &self.account;
        let bans = account.ban.iter().chain(account.restrictions.0.values()).map(|ban| ban.reason.len());
        let ways_in = self.links.len() + self.device_ids.len() + self.old_names.len() + account.entitlements.0.len();
        let texts = [
            account.password_hash.as_deref(),
            account.external_id.as_deref(),
            account.email.as_ref().map(Email::as_str),
        ];
        texts.into_iter().flatten().map(str::len).chain(bans).sum::<usize>() + ways_in * 128
    }
}

fn timestamp(seconds: i64) -> Timestamp {
    Timestamp::from_millis(seconds * 1000)
}

/// The account's id and its external id.
fn ids(
    old: Option<String>,
    external: Option<String>,
    is_strict: bool,
) -> Result<(Option<String>, Option<String>), String> {
    // Another spelling of a UUID stays an external id, since the game knows the player by that spelling.
    if let Some(uuid) = old.as_deref().and_then(as_uuid) {
        return Ok((Some(uuid), external.or(old.filter(|_| !is_strict))));
    }
    match old {
        Some(id) if external.as_ref().is_some_and(|other| *other != id) => {
            Err("its id is no UUID, so it would become the external_id, but it has one of those too".into())
        }
        id => Ok((None, id.or(external))),
    }
}

fn login(typed: &str, is_strict: bool) -> Result<Username, String> {
    if typed.len() > MAX_ID_BYTES || (is_strict && typed.contains(is_control)) {
        let reason = format!("A name has at most {MAX_ID_BYTES} bytes, and no control characters.");
        return Err(complaint("username", typed, &reason));
    }
    Ok(Username::inherited(typed))
}

/// Whether an invalid address can log the player in, and is not their name already.
fn is_another_login(address: &str, name: Option<&Username>) -> bool {
    is_address(address) && login(address, true).is_ok_and(|other| name.is_none_or(|name| name.key() != other.key()))
}

/// Also one that is invalid here. `M@ster` is none.
fn may_be_an_address(name: &str) -> bool {
    let has_domain = || name.rsplit('@').next().is_some_and(|domain| domain.contains('.') && !domain.contains(' '));
    is_address(name) && (has_domain() || Email::parse(name).is_ok())
}

fn display_name(player: &mut Player, config: &Config, is_strict: bool) -> Result<Option<DisplayName>, String> {
    // Some systems fill it with the address.
    let is_private = |name: &str| !is_strict && (may_be_an_address(name) || player.email.as_deref() == Some(name));
    let Some(typed) = player.display_name.take().filter(|name| !is_private(name)) else { return Ok(None) };
    match DisplayName::parse(&typed, config) {
        Err(reason) if is_strict => Err(complaint("display_name", &typed, &reason.to_string())),
        parsed => {
            player.lose_if(parsed.is_err() && player.username.as_ref() != Some(&typed), Loss::DisplayName);
            Ok(parsed.unwrap_or_default())
        }
    }
}

/// The reason never quotes the value, which could be a plain password.
fn password_hash(text: Option<String>) -> Result<Option<String>, String> {
    let Some(text) = text else { return Ok(None) };
    if text.len() > MAX_HASH_BYTES || text.contains(char::is_control) {
        return Err(format!("a hash has at most {MAX_HASH_BYTES} bytes, and no control characters"));
    }
    // Django writes "!" and 40 random characters for an account without a password.
    if text
        .strip_prefix('!')
        .is_some_and(|rest| matches!(rest.len(), 0 | 40) && rest.chars().all(char::is_alphanumeric))
    {
        return Ok(None);
    }
    ForeignHash::parse(&text).map_err(|unusable| unusable.to_string())?;
    Ok(Some(text))
}

/// With `now`, a ban that has ended is none.
fn longest_ban(shut_out: Vec<(String, Option<i64>)>, now: Option<Timestamp>) -> Option<Ban> {
    let (reason, end) = shut_out.into_iter().max_by_key(|(_, end)| end.unwrap_or(i64::MAX))?;
    let ban = imported_ban(&reason, end.filter(|end| *end < FOR_EVER).map(timestamp));
    now.is_none_or(|now| ban.holds_at(now)).then_some(ban)
}
