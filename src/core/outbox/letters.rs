//! The words of every mail.

use super::Letter;
use crate::core::accounts::Account;
use crate::core::user_agent::Device;
use crate::core::{Actor, Call};
use crate::ground::clock::in_words;
use crate::ground::secret::Secret;

pub(crate) const VERIFICATION: &str = "verification";
pub(crate) const RESET: &str = "reset";

pub(crate) fn verification(call: &Call, account: &Account, token: &Secret, code: &Secret) -> Letter {
    let site = &call.config.site;
    Letter {
        kind: VERIFICATION,
        subject: format!("Verify your email address for {}", site.name),
        paragraphs: vec![format!(
            "This address was given for the {} account {}. Please confirm that it is yours.",
            site.name, account.username
        )],
        button: Some(("Verify email address", site.link(&format!("/verify-email?token={}", token.expose())))),
        code: Some(code.expose().to_owned()),
        footnote: format!(
            "The link and the code work once, for {}. If that account is not yours, open the link and choose \
             \"This wasn't me\" to take your address off it.",
            in_words(call.config.lifetimes.verification)
        ),
    }
}

pub(crate) fn reset(call: &Call, account: &Account, link: String) -> Letter {
    let site = &call.config.site;
    Letter {
        kind: RESET,
        subject: format!("Reset your {} password", site.name),
        paragraphs: vec![format!(
            "Someone asked to reset the password of the {} account {}.",
            site.name, account.username
        )],
        button: Some(("Choose a new password", link)),
        code: None,
        footnote: format!(
            "The link works once, for {}. If you did not ask for it, ignore this mail: your password stays as it is.",
            in_words(call.config.lifetimes.reset)
        ),
    }
}

/// To the account that already has an address which someone has just tried to use.
pub(crate) fn address_in_use(call: &Call, owner: &Account) -> Letter {
    let site = &call.config.site;
    Letter {
        kind: "address_in_use",
        subject: format!("You already have a {} account", site.name),
        paragraphs: vec![
            format!(
                "Someone tried to use this address for another account. It already belongs to the account {}.",
                owner.username
            ),
            "If that was you, sign in to that account. You can choose a new password if you have forgotten it.".into(),
        ],
        button: Some(("Reset your password", site.link("/forgot-password"))),
        code: None,
        footnote: "If it was not you, there is nothing to do. Your account has not changed.".into(),
    }
}

/// A change that the player is told of.
#[derive(Clone, Copy)]
pub(crate) enum Change<'a> {
    NewBrowser,
    PasswordChanged,
    PasswordReset { dropped_other_ways_in: bool },
    EmailChangeRequested { to: &'a str },
    EmailChanged { to: &'a str },
    TotpEnabled,
    TotpDisabled,
    RecoveryCodesRenewed,
    RecoveryCodeUsed,
    PasskeyAdded,
    PasskeyRemoved,
    ProviderLinked(&'a str),
    ProviderUnlinked(&'a str),
    Deleted,
    Restored,
}

pub(super) fn notice(call: &Call, account: &Account, change: Change<'_>) -> Letter {
    let site = &call.config.site;
    let (kind, subject, what) = describe(call, change);
    let mut paragraphs = vec![format!("This is about your {} account {}.", site.name, account.username), what];
    paragraphs.push(match (&call.actor, call.address) {
        (Actor::Player, Some(address)) => {
            format!(
                "{}, from {} at the address {address}.",
                call.now().date_time(),
                Device::of(call.user_agent.as_deref())
            )
        }
        _ => format!("{}, by an administrator.", call.now().date_time()),
    });
    let button = match change {
        Change::Deleted => ("Sign in to restore it", "/login"),
        Change::NewBrowser => ("Review your devices", "/settings/sessions"),
        _ => ("Review your security settings", "/settings/security"),
    };
    Letter {
        kind,
        subject: format!("{}: {subject}", site.name),
        paragraphs,
        button: Some((button.0, site.link(button.1))),
        code: None,
        footnote: match change {
            Change::EmailChanged { .. } => "If this was not you, contact the game's team at once.".into(),
            _ => "If this was you, there is nothing to do. If not, reset your password from the login page at once."
                .into(),
        },
    }
}

/// The kind, subject and main sentence of a notice.
fn describe(call: &Call, change: Change<'_>) -> (&'static str, &'static str, String) {
    match change {
        Change::NewBrowser => {
            ("new_browser", "new sign-in to your account", "It was signed in to from a new browser or device.".into())
        }
        Change::PasswordChanged => (
            "password_changed",
            "your password was changed",
            "Its password was changed, and its other sessions have ended.".into(),
        ),
        Change::PasswordReset { dropped_other_ways_in } => {
            let dropped = " Its passkeys and linked providers were removed, because they were added before this address was verified.";
            let what = format!(
                "Its password was reset, and all its sessions have ended.{}",
                if dropped_other_ways_in { dropped } else { "" }
            );
            ("password_reset", "your password was changed by a reset", what)
        }
        Change::EmailChangeRequested { to } => (
            "email_change_requested",
            "your email address is being changed",
            format!("Its email address will change to {to} once that address is verified."),
        ),
        Change::EmailChanged { to } => {
            ("email_changed", "your email address was changed", format!("Its email address is now {to}."))
        }
        Change::TotpEnabled => {
            ("totp_enabled", "two-factor authentication is on", "Two-factor authentication was turned on.".into())
        }
        Change::TotpDisabled => {
            ("totp_disabled", "two-factor authentication is off", "Two-factor authentication was turned off.".into())
        }
        Change::RecoveryCodesRenewed => {
            ("codes_renewed", "new recovery codes", "It has new recovery codes. The old ones no longer work.".into())
        }
        Change::RecoveryCodeUsed => {
            ("code_used", "a recovery code was used", "One of its recovery codes was used.".into())
        }
        Change::PasskeyAdded => ("passkey_added", "a passkey was added", "A passkey was added to it.".into()),
        Change::PasskeyRemoved => ("passkey_removed", "a passkey was removed", "A passkey was removed from it.".into()),
        Change::ProviderLinked(name) => {
            ("provider_linked", "a sign-in provider was linked", format!("It can now be signed in to with {name}."))
        }
        Change::ProviderUnlinked(name) => (
            "provider_unlinked",
            "a sign-in provider was unlinked",
            format!("It can no longer be signed in to with {name}."),
        ),
        Change::Deleted => (
            "deleted",
            "your account was deleted",
            format!(
                "It was deleted. You can restore it by signing in within {}; after that it is erased for good.",
                in_words(call.config.lifetimes.deletion_grace)
            ),
        ),
        Change::Restored => {
            ("restored", "your account was restored", "It was restored, and will not be erased.".into())
        }
    }
}
