//! The words of the mails that a player asks for. `notices` has those that tell of a change.

use super::Letter;
use crate::core::Call;
use crate::core::accounts::Account;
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
