//! Why an operation did not happen: a refusal that the caller can act on, or a fault of ours.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;
use std::time::Duration;

use super::accounts::{Ban, Card};
use crate::ground::clock::in_words;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Debug)]
pub(crate) enum Error {
    Refused(Refusal),
    /// Its text is for the log, never for the player.
    Fault(anyhow::Error),
}

#[derive(Clone, Debug)]
pub(crate) enum Refusal {
    Invalid(FieldErrors),
    EmailTaken,
    UsernameTaken,
    NameTaken,
    RegistrationClosed,
    InvalidInvite,
    GuestsDisabled,
    NotAGuest,
    GuestMustUpgrade,

    InvalidCredentials,
    UnknownGuestKey,
    UnknownPasskey,
    InvalidCode,
    ExpiredChallenge,
    EmailNotVerified,
    Banned(Ban),
    AccountDeleted,
    UnknownIdentity,
    /// With the account that has it, unless that is deleted.
    IdentityTaken(Option<Card>),
    AlreadyLinked,
    InvalidLinkToken,
    InvalidPlatformToken,
    SpentPlatformToken,
    /// The proof is good, but the operator does not let such players in. With why.
    PlatformRefused(&'static str),
    PlatformAway,
    /// It refuses this server's key, so trying again does not help.
    PlatformMisconfigured,

    InvalidLink,
    ExpiredLink,
    WrongVerificationCode,
    AddressFrozen,
    UnknownDeviceCode,
    InvalidRefreshToken,
    InvalidAccessToken,
    InvalidTicket,
    InvalidClient,
    UnauthorizedGrant,
    InvalidScope,
    /// With what is wrong about the code.
    InvalidGrant(&'static str),
    /// An app sent the player here with something that must not be followed. With what that is.
    BadAppRequest(&'static str),

    Unauthenticated,
    Forbidden,
    NoClient,
    InsufficientScope(&'static str),
    ProviderNotGiven,
    StaffAccount,
    AdminsBan,
    PlayOnlySession,
    CrossOrigin,
    TwoFactorRequired,
    ReauthenticationRequired,
    IncorrectPassword,

    AlreadyEnabled,
    NotEnabled,
    LastAdmin,
    LastWayIn,
    PasskeysUnavailable,
    NotFound,

    /// These three name the entitlement.
    InsufficientBalance(String),
    EntitlementOverflow(String),
    EntitlementExpires(String),
    IdempotencyKeyReused,
    CursorExpired,

    RateLimited(Duration),
    AccountLocked(Duration),
    Busy,

    Malformed(String),
    NotJson(String),
    WrongContentType(&'static str),
    MethodNotAllowed,
    TooLarge(usize),
    TimedOut,
}

impl Refusal {
    pub(crate) fn invalid(field: &str, reason: impl Into<String>) -> Self {
        let mut errors = FieldErrors::default();
        errors.add(field, reason);
        Self::Invalid(errors)
    }

    /// Stable, for programs.
    pub(crate) fn code(&self) -> &'static str {
        match self {
            Self::Invalid(_) => "validation_failed",
            Self::EmailTaken => "email_taken",
            Self::UsernameTaken => "username_taken",
            Self::NameTaken => "name_taken",
            Self::RegistrationClosed => "registration_closed",
            Self::InvalidInvite => "invalid_invite",
            Self::GuestsDisabled => "guests_disabled",
            Self::NotAGuest => "not_a_guest",
            Self::GuestMustUpgrade => "upgrade_required",
            Self::InvalidCredentials | Self::UnknownGuestKey | Self::UnknownPasskey => "invalid_credentials",
            Self::InvalidCode | Self::ExpiredChallenge | Self::UnknownDeviceCode => "invalid_code",
            Self::EmailNotVerified => "email_not_verified",
            Self::Banned(_) => "banned",
            Self::AccountDeleted => "account_deleted",
            Self::UnknownIdentity => "unknown_identity",
            Self::IdentityTaken(_) => "identity_taken",
            Self::AlreadyLinked => "already_linked",
            Self::InvalidPlatformToken | Self::SpentPlatformToken => "invalid_platform_token",
            Self::PlatformRefused(_) => "platform_refused",
            Self::PlatformAway | Self::PlatformMisconfigured => "platform_unavailable",
            Self::InvalidLink
            | Self::InvalidTicket
            | Self::WrongVerificationCode
            | Self::InvalidRefreshToken
            | Self::InvalidAccessToken
            | Self::InvalidLinkToken => "invalid_token",
            Self::ExpiredLink => "expired_token",
            Self::InvalidClient => "invalid_client",
            Self::UnauthorizedGrant => "unauthorized_client",
            Self::InvalidScope => "invalid_scope",
            Self::InvalidGrant(_) => "invalid_grant",
            Self::BadAppRequest(_) => "invalid_request",
            Self::Unauthenticated | Self::NoClient => "unauthenticated",
            Self::InsufficientScope(_) => "insufficient_scope",
            Self::Forbidden
            | Self::ProviderNotGiven
            | Self::StaffAccount
            | Self::AdminsBan
            | Self::AddressFrozen
            | Self::PlayOnlySession
            | Self::CrossOrigin => "forbidden",
            Self::TwoFactorRequired => "two_factor_required",
            Self::ReauthenticationRequired => "reauthentication_required",
            Self::IncorrectPassword => "incorrect_password",
            Self::AlreadyEnabled => "already_enabled",
            Self::NotEnabled => "not_enabled",
            Self::LastAdmin => "last_admin",
            Self::LastWayIn => "last_way_in",
            Self::PasskeysUnavailable => "passkeys_unavailable",
            Self::NotFound => "not_found",
            Self::InsufficientBalance(_) => "insufficient_balance",
            Self::EntitlementOverflow(_) => "entitlement_overflow",
            Self::EntitlementExpires(_) => "entitlement_expires",
            Self::IdempotencyKeyReused => "idempotency_key_reused",
            Self::CursorExpired => "cursor_expired",
            Self::RateLimited(_) => "rate_limited",
            Self::AccountLocked(_) => "account_locked",
            Self::Busy => "service_unavailable",
            Self::Malformed(_) => "bad_request",
            Self::NotJson(_) => "invalid_json",
            Self::WrongContentType(_) => "unsupported_media_type",
            Self::MethodNotAllowed => "method_not_allowed",
            Self::TooLarge(_) => "payload_too_large",
            Self::TimedOut => "request_timeout",
        }
    }

    /// For people.
    pub(crate) fn message(&self) -> Cow<'static, str> {
        Cow::Borrowed(match self {
            Self::Invalid(errors) => return errors.to_string().into(),
            Self::EmailTaken => "This email address is already in use.",
            Self::UsernameTaken => "This username, or one that looks like it, is already taken.",
            Self::NameTaken => "This name is already taken.",
            Self::RegistrationClosed => "Registration is closed at the moment.",
            Self::InvalidInvite => "You need a valid invite to join. This one is missing, used up or expired.",
            Self::GuestsDisabled => "Playing as a guest is switched off.",
            Self::NotAGuest => "This is already a full account.",
            Self::GuestMustUpgrade => "Turn this guest into a full account first.",
            Self::InvalidCredentials => "Incorrect username, email or password.",
            Self::UnknownGuestKey => "This guest key is not valid.",
            Self::UnknownPasskey => "This passkey was not accepted. It may have been removed from the account.",
            Self::InvalidCode => "That code is not right, or has already been used.",
            Self::ExpiredChallenge => "This sign-in has expired. Please start again.",
            Self::EmailNotVerified => "Verify your email address before you sign in.",
            Self::Banned(ban) => return ban.to_string().into(),
            Self::AccountDeleted => "This account has been deleted. It can still be restored.",
            Self::UnknownIdentity => "No account has this identity.",
            Self::IdentityTaken(_) => "Another account has this identity.",
            Self::AlreadyLinked => "This account has another identity at this provider.",
            Self::InvalidLinkToken => "The link_token is not a live session.",
            Self::InvalidPlatformToken => "The platform's proof is wrong, has expired, or is for another game.",
            Self::SpentPlatformToken => "This proof has been used already. Ask the platform for a new one.",
            Self::PlatformAway => "The platform cannot be reached at the moment. Please try again shortly.",
            Self::PlatformMisconfigured => "The platform does not accept this server. Its operator has to mend that.",
            Self::InvalidTicket => {
                "This ticket is wrong, has expired, is for another server, or its player is shut out."
            }
            Self::InvalidLink => "This link is not valid. It may have been used already, or cut short.",
            Self::ExpiredLink => "This link or code has expired.",
            Self::WrongVerificationCode => {
                "That code is not right, or has been tried too often. You can ask for a new one."
            }
            Self::AddressFrozen => "The address of this account cannot be changed at the moment.",
            Self::UnknownDeviceCode => "That code is not right, or has expired. Check it against your device.",
            Self::InvalidRefreshToken => "This refresh token is not valid. Sign in again.",
            Self::InvalidAccessToken => "This access token has ended, or is not one that an app got here.",
            Self::InvalidClient => "The client is unknown, or its secret is wrong.",
            Self::UnauthorizedGrant => "This client was not given this grant.",
            Self::InvalidScope => "This client was not given every scope that it asks for.",
            Self::InvalidGrant(cause) | Self::BadAppRequest(cause) | Self::PlatformRefused(cause) => cause,
            Self::NoClient => "Give a client's id and secret by HTTP Basic, or its access token.",
            Self::InsufficientScope(scope) => return format!("This needs the scope {scope}.").into(),
            Self::ProviderNotGiven => "This client may not vouch for players of this provider.",
            Self::StaffAccount => "This cannot be done to the account of a moderator or an admin.",
            Self::AdminsBan => "An admin set this ban or restriction, so only an admin can lift or shorten it.",
            Self::Unauthenticated => "You are not signed in.",
            Self::Forbidden => "Your account is not allowed to do this.",
            Self::PlayOnlySession => "This device is signed in for playing only.",
            Self::CrossOrigin => "This request came from another site, so it was refused.",
            Self::TwoFactorRequired => {
                "Admins and moderators must sign in with two factors: an authenticator code or a passkey."
            }
            Self::ReauthenticationRequired => "Confirm that it is you: give your current password, or sign in again.",
            Self::IncorrectPassword => "That is not your current password.",
            Self::AlreadyEnabled => "Two-factor authentication is already on.",
            Self::NotEnabled => "Two-factor authentication is not set up.",
            Self::LastAdmin => "This is the last admin. Make someone else an admin first.",
            Self::LastWayIn => "This is the only way into the account. Add another one first.",
            Self::PasskeysUnavailable => "Passkeys need the site to be on https with a domain name, or on localhost.",
            Self::NotFound => "There is nothing here.",
            Self::InsufficientBalance(name) => return format!("This would take {name} below zero.").into(),
            Self::EntitlementOverflow(name) => return format!("This would make {name} too large to store.").into(),
            Self::EntitlementExpires(name) => {
                return format!("Nothing can be added to {name} while it has a value that expires.").into();
            }
            Self::IdempotencyKeyReused => "This Idempotency-Key has been used for another request.",
            Self::CursorExpired => {
                "The events after this cursor are not all kept. Read the players anew, and go on from now."
            }
            Self::RateLimited(wait) => return format!("Too many attempts. Try again in {}.", in_words(*wait)).into(),
            Self::AccountLocked(wait) => {
                let wait = in_words(*wait);
                return format!(
                    "This account is locked after too many failed logins. Try again in {wait}, or reset the password."
                )
                .into();
            }
            Self::Busy => "The server is very busy. Please try again in a moment.",
            Self::Malformed(cause) => return format!("The request cannot be read: {cause}.").into(),
            Self::NotJson(cause) => return format!("The body is not valid JSON: {cause}.").into(),
            Self::WrongContentType(wanted) => return format!("The Content-Type must be {wanted}.").into(),
            Self::MethodNotAllowed => "This address does not take that method.",
            Self::TooLarge(limit) => return format!("The request is larger than {} KiB.", limit / 1024).into(),
            Self::TimedOut => "The request took too long to arrive.",
        })
    }

    /// The reasons that belong beside a field. Empty when the refusal is about the whole request.
    pub(crate) fn fields(&self) -> FieldErrors {
        let mut errors = FieldErrors::default();
        let field = match self {
            Self::Invalid(errors) => return errors.clone(),
            Self::EmailTaken => "email",
            Self::UsernameTaken => "username",
            Self::NameTaken => "name",
            Self::InvalidInvite => "invite",
            Self::InvalidCode | Self::WrongVerificationCode => "code",
            Self::ExpiredChallenge => "challenge",
            Self::UnknownDeviceCode => "user_code",
            Self::IncorrectPassword => "current_password",
            Self::InvalidLinkToken => "link_token",
            Self::InsufficientBalance(name) | Self::EntitlementOverflow(name) | Self::EntitlementExpires(name) => name,
            _ => return errors,
        };
        errors.add(field, self.message());
        errors
    }

    pub(crate) fn retry_after(&self) -> Option<Duration> {
        match self {
            Self::RateLimited(wait) | Self::AccountLocked(wait) => Some(*wait),
            Self::PlatformAway => Some(Duration::from_secs(5)),
            Self::Busy => Some(Duration::from_secs(2)),
            _ => None,
        }
    }
}

pub(crate) const REQUIRED: &str = "This field is required.";

/// Reasons by field name, gathered so that a form can show them all at once.
#[derive(Clone, Debug, Default)]
pub(crate) struct FieldErrors(pub(crate) BTreeMap<String, Vec<String>>);

impl FieldErrors {
    pub(crate) fn add(&mut self, field: &str, reason: impl Into<String>) {
        self.0.entry(field.to_owned()).or_default().push(reason.into());
    }

    /// The parsed value, or `None` with its reason noted.
    pub(crate) fn take<T>(&mut self, field: &str, parsed: Result<T, String>) -> Option<T> {
        parsed.map_err(|reason| self.add(field, reason)).ok()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn into_result(self) -> Result<()> {
        if self.is_empty() { Ok(()) } else { Err(self.into()) }
    }
}

impl fmt::Display for FieldErrors {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fields: Vec<String> =
            self.0.iter().map(|(field, reasons)| format!("{field}: {}", reasons.join(" "))).collect();
        formatter.write_str(&fields.join(" "))
    }
}

impl Error {
    /// True when the database is at fault, so that trying again later may help.
    pub(crate) fn is_outage(&self) -> bool {
        matches!(self, Self::Fault(fault) if fault.chain().any(|cause| cause.is::<sqlx::Error>() || cause.is::<rusqlite::Error>()))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(refusal) => formatter.write_str(&refusal.message()),
            Self::Fault(fault) => formatter.write_str(&crate::ground::db::causes(fault)),
        }
    }
}

impl std::error::Error for Error {}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

impl From<FieldErrors> for Error {
    fn from(errors: FieldErrors) -> Self {
        Refusal::Invalid(errors).into()
    }
}

impl From<validator::ValidationErrors> for Error {
    fn from(failed: validator::ValidationErrors) -> Self {
        let mut errors = FieldErrors::default();
        for (field, reasons) in failed.field_errors() {
            for reason in reasons {
                errors.add(&field, reason.message.clone().unwrap_or("This is not valid.".into()));
            }
        }
        errors.into()
    }
}

macro_rules! faults {
    ($($cause:ty),*) => {$(
        impl From<$cause> for Error {
            fn from(cause: $cause) -> Self {
                Self::Fault(cause.into())
            }
        }
    )*};
}

faults!(anyhow::Error, sqlx::Error, rusqlite::Error, serde_json::Error, askama::Error, tokio::task::JoinError);
