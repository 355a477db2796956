//! The words of the mails that a player asks for. `notices` has those that tell of a change.

use url::Url;

use super::letter::Letter;
use crate::core::Call;
use crate::core::accounts::Account;
use crate::ground::secret::{Digest, Secret};
use crate::ground::words::{Span, say};

pub(crate) const VERIFICATION: &str = "verification";
pub(crate) const RESET: &str = "reset";
pub(crate) const LOGIN_CODE: &str = "login_code";

pub(crate) fn verification(call: &Call, account: &Account, token: &Secret, code: &Secret) -> Letter {
    let site = &call.config.site;
    Letter {
        kind: VERIFICATION,
        dies_with: Some(token.hash()),
        subject: say!("mail-verification-subject", site = &site.name),
        paragraphs: vec![say!("mail-verification-text", site = &site.name, name = &account.username)],
        button: Some((say!("mail-verification-button"), site.link(&format!("/verify-email?token={}", token.expose())))),
        code: Some(code.expose().to_owned()),
        footnote: say!("mail-verification-note", lifetime = Span::of(call.config.lifetimes.verification).lasting()),
    }
}

pub(crate) fn reset(call: &Call, account: &Account, link: String) -> Letter {
    let site = &call.config.site;
    Letter {
        kind: RESET,
        dies_with: token_in(&link),
        subject: say!("mail-reset-subject", site = &site.name),
        paragraphs: vec![say!("mail-reset-text", site = &site.name, name = &account.username)],
        button: Some((say!("mail-reset-button"), link)),
        code: None,
        footnote: say!("mail-reset-note", lifetime = Span::of(call.config.lifetimes.reset).lasting()),
    }
}

/// It has no link: a mail scanner would use that up, and a player in a game has to type the code anyway.
pub(crate) fn login_code(call: &Call, account: &Account, token: &Secret, code: &Secret) -> Letter {
    let site = &call.config.site;
    Letter {
        kind: LOGIN_CODE,
        dies_with: Some(token.hash()),
        subject: say!("mail-login-code-subject", site = &site.name),
        paragraphs: vec![say!("mail-login-code-text", site = &site.name, name = &account.username)],
        button: None,
        code: Some(code.expose().to_owned()),
        footnote: say!("mail-login-code-note", lifetime = Span::of(call.config.lifetimes.login_code).lasting()),
    }
}

/// To the account that already has an address which someone has just tried to use.
pub(crate) fn address_in_use(call: &Call, owner: &Account) -> Letter {
    let site = &call.config.site;
    Letter {
        kind: "address_in_use",
        dies_with: None,
        subject: say!("mail-in-use-subject", site = &site.name),
        paragraphs: vec![say!("mail-in-use-text", name = &owner.username), say!("mail-in-use-advice")],
        button: Some((say!("mail-in-use-button"), site.link("/forgot-password"))),
        code: None,
        footnote: say!("mail-in-use-note"),
    }
}

pub(super) fn token_in(address: &str) -> Option<Digest> {
    let url = Url::parse(address).ok()?;
    let (_, token) = url.query_pairs().find(|(name, _)| name == "token")?;
    Some(Secret::from(token.into_owned()).hash())
}
