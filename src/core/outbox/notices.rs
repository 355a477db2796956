//! The mails that tell a player of a change: who gets one, what it says, and what it advises.

use super::letter::Letter;
use crate::core::accounts::Account;
use crate::core::user_agent::Device;
use crate::core::{Actor, App, Call};
use crate::ground::words::{Span, Words, date_time, say};

/// A change that the player is told of.
#[derive(Clone, Copy)]
pub(crate) enum Change<'a> {
    NewBrowser,
    PasswordChanged,
    PasswordReset {
        dropped_other_ways_in: bool,
        ways_left: &'a [Words],
    },
    EmailChangeRequested {
        to: &'a str,
    },
    EmailChanged {
        to: &'a str,
    },
    TotpEnabled,
    TotpDisabled,
    RecoveryCodesRenewed,
    RecoveryCodeUsed,
    PasskeyAdded,
    PasskeyRemoved,
    ProviderLinked(&'a str),
    ProviderUnlinked(&'a str),
    DeviceIdRemoved,
    /// By staff. The new names, of which an empty display name is none.
    Renamed {
        username: Option<&'a str>,
        display_name: Option<&'a str>,
    },
    Deleted,
    Restored,
}

pub(super) fn notice(call: &Call, account: &Account, change: Change<'_>) -> Letter {
    let site = &call.config.site;
    let (kind, subject, what) = describe(call, change);
    let mut paragraphs = vec![say!("notice-about", site = &site.name, name = &account.username), what];
    let when = date_time(call.now());
    // An address that nobody has verified may be a stranger's, and so may whoever verifies a new one.
    let tells_where = account.email_verified && !matches!(change, Change::EmailChanged { .. });
    paragraphs.push(match (&call.actor, call.address) {
        (Actor::Player, Some(address)) if tells_where => {
            say!(
                "notice-when-where",
                when = when,
                device = Device::of(call.user_agent.as_deref()).words(),
                address = address.to_string()
            )
        }
        (Actor::Player, _) => say!("notice-when", when = when),
        (Actor::Client { .. }, _) => say!("notice-when-game", when = when),
        (Actor::Moderator(_), _) => say!("notice-when-moderator", when = when),
        _ => say!("notice-when-admin", when = when),
    });
    let button = match change {
        Change::Deleted => (say!("notice-button-restore"), "/login"),
        Change::Renamed { .. } => (say!("notice-button-profile"), "/settings/profile"),
        Change::NewBrowser => (say!("notice-button-devices"), "/settings/sessions"),
        _ => (say!("notice-button-security"), "/settings/security"),
    };
    Letter {
        kind,
        subject: say!("notice-subject", site = &site.name, subject = subject),
        paragraphs,
        button: Some((button.0, site.link(button.1))),
        code: None,
        dies_with: None,
        footnote: match call.actor {
            Actor::Player => say!("notice-if-you").then(remedy(change)),
            _ => say!("notice-unexpected"),
        },
    }
}

/// What gets the account back from whoever made this change.
fn remedy(change: Change<'_>) -> Words {
    match change {
        Change::EmailChanged { .. } | Change::Renamed { .. } => say!("notice-remedy-team"),
        Change::TotpEnabled => say!("notice-remedy-two-factor"),
        Change::PasskeyAdded | Change::ProviderLinked(_) => {
            say!("notice-remedy-remove")
        }
        Change::RecoveryCodesRenewed | Change::RecoveryCodeUsed => {
            say!("notice-remedy-codes")
        }
        Change::PasswordReset { .. } => {
            say!("notice-remedy-mailbox")
        }
        Change::Deleted => say!("notice-remedy-restore"),
        Change::NewBrowser
        | Change::PasswordChanged
        | Change::EmailChangeRequested { .. }
        | Change::TotpDisabled
        | Change::PasskeyRemoved
        | Change::ProviderUnlinked(_)
        | Change::DeviceIdRemoved
        | Change::Restored => {
            say!("notice-remedy-reset")
        }
    }
}

/// The address that hears of a change, if any does.
///
/// One that was never verified may be mistyped. It hears only while it is all that a working account has, and never
/// of another address.
pub(crate) fn recipient<'a>(app: &App, account: &'a Account, change: Change<'_>) -> Option<&'a str> {
    let names_another = matches!(change, Change::EmailChangeRequested { .. } | Change::EmailChanged { .. });
    let is_in_doubt = names_another || account.pending_email.is_some() || app.config.accounts.require_verified_email;
    account.email.as_deref().filter(|_| account.email_verified || !is_in_doubt)
}

/// The kind, subject and main sentence of a notice.
fn describe(call: &Call, change: Change<'_>) -> (&'static str, Words, Words) {
    match change {
        Change::NewBrowser => ("new_browser", say!("notice-new-browser-subject"), say!("notice-new-browser")),
        Change::PasswordChanged => {
            ("password_changed", say!("notice-password-changed-subject"), say!("notice-password-changed"))
        }
        Change::PasswordReset { dropped_other_ways_in, ways_left } => {
            ("password_reset", say!("notice-password-reset-subject"), after_reset(dropped_other_ways_in, ways_left))
        }
        Change::EmailChangeRequested { to } => (
            "email_change_requested",
            say!("notice-email-change-requested-subject"),
            say!("notice-email-change-requested", address = to),
        ),
        Change::EmailChanged { to } => {
            ("email_changed", say!("notice-email-changed-subject"), say!("notice-email-changed", address = to))
        }
        Change::TotpEnabled => ("totp_enabled", say!("notice-totp-enabled-subject"), say!("notice-totp-enabled")),
        Change::TotpDisabled => ("totp_disabled", say!("notice-totp-disabled-subject"), say!("notice-totp-disabled")),
        Change::RecoveryCodesRenewed => {
            ("codes_renewed", say!("notice-codes-renewed-subject"), say!("notice-codes-renewed"))
        }
        Change::RecoveryCodeUsed => ("code_used", say!("notice-code-used-subject"), say!("notice-code-used")),
        Change::PasskeyAdded => ("passkey_added", say!("notice-passkey-added-subject"), say!("notice-passkey-added")),
        Change::PasskeyRemoved => {
            ("passkey_removed", say!("notice-passkey-removed-subject"), say!("notice-passkey-removed"))
        }
        Change::ProviderLinked(name) => {
            ("provider_linked", say!("notice-provider-linked-subject"), say!("notice-provider-linked", provider = name))
        }
        Change::ProviderUnlinked(name) => (
            "provider_unlinked",
            say!("notice-provider-unlinked-subject"),
            say!("notice-provider-unlinked", provider = name),
        ),
        Change::DeviceIdRemoved => {
            ("device_id_removed", say!("notice-device-id-removed-subject"), say!("notice-device-id-removed"))
        }
        Change::Renamed { username, display_name } => {
            ("renamed", say!("notice-renamed-subject"), after_rename(username, display_name))
        }
        Change::Deleted => (
            "deleted",
            say!("notice-deleted-subject"),
            say!("notice-deleted", within = Span::of(call.config.lifetimes.deletion_grace).within()),
        ),
        Change::Restored => ("restored", say!("notice-restored-subject"), say!("notice-restored")),
    }
}

fn after_rename(username: Option<&str>, display_name: Option<&str>) -> Words {
    let username = username.map(|name| say!("notice-renamed-username", name = name));
    let display_name = display_name.map(|name| match name {
        "" => say!("notice-renamed-no-display-name"),
        name => say!("notice-renamed-display-name", name = name),
    });
    Words::sentences(username.into_iter().chain(display_name))
}

fn after_reset(dropped_other_ways_in: bool, ways_left: &[Words]) -> Words {
    let mut what = say!("notice-password-reset");
    if dropped_other_ways_in {
        what = what.then(say!("notice-ways-dropped"));
    }
    if ways_left.is_empty() {
        return what;
    }
    what.then(say!("notice-ways-left", ways = Words::with_semicolons(ways_left.to_vec())))
}
