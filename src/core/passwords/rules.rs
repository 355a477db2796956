//! What a new password must be. None of this applies to logging in.

use ::passwords::analyzer::is_common_password;
use unicode_normalization::UnicodeNormalization;

use crate::core::FieldErrors;
use crate::ground::config::{CharacterClass, Config};
use crate::ground::secret::Secret;
use crate::ground::text::fold;

/// In NFC, so that every keyboard types it the same.
pub(crate) struct NewPassword(pub(super) Secret);

impl NewPassword {
    /// `personal` is the account's username and addresses. A page's `confirmation` must match too.
    pub(crate) fn parse(
        errors: &mut FieldErrors,
        field: &str,
        (typed, confirmation): (&Secret, Option<&Secret>),
        personal: &[Option<&str>],
        config: &Config,
    ) -> Option<Self> {
        let password: String = typed.expose().nfc().collect();
        let confirmed = confirmation.is_none_or(|again| again.expose().nfc().eq(password.chars()));
        if !confirmed {
            errors.add("confirm_password", "The two passwords do not match.");
        }
        errors.take(field, check(&password, personal, config))?;
        confirmed.then(|| Self(password.into()))
    }

    pub(crate) fn equals(&self, typed: &Secret) -> bool {
        typed.expose().nfc().eq(self.0.expose().chars())
    }
}

fn check(password: &str, personal: &[Option<&str>], config: &Config) -> Result<(), String> {
    let rules = &config.passwords;
    let length = password.chars().count();
    if length < rules.min_length {
        return Err(format!("Use at least {} characters.", rules.min_length));
    }
    if length > rules.max_length {
        return Err(format!("Use at most {} characters. This password has {length}.", rules.max_length));
    }
    if password.contains('\0') {
        return Err("A password cannot contain a NUL character.".into());
    }
    let missing = rules.required.iter().filter(|class| !password.chars().any(|c| class.contains(c)));
    let missing: Vec<&str> = missing.map(|class| class.description()).collect();
    if !missing.is_empty() {
        return Err(format!("Include {}.", missing.join(", ")));
    }
    if is_a_name(password, personal, config) {
        return Err("Do not use your username, your email address or the site's name as your password.".into());
    }
    if is_common(password) {
        return Err("This password is too common, so it is among the first that anyone would guess.".into());
    }
    Ok(())
}

pub(super) fn is_a_name(password: &str, personal: &[Option<&str>], config: &Config) -> bool {
    let squeezed = |text: &str| fold(text).replace(' ', "");
    let own = squeezed(password);
    personal.iter().flatten().any(|name| squeezed(name) == own) || squeezed(&config.site.name) == own
}

/// The list is case-sensitive, and holds a few entries only in upper case or capitalised.
pub(super) fn is_common(password: &str) -> bool {
    let lower = password.to_lowercase();
    let mut letters = lower.chars();
    let capitalised: String = letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
    [password, &lower, &capitalised, &password.to_uppercase()].into_iter().any(is_common_password)
}

impl CharacterClass {
    pub(super) fn contains(self, character: char) -> bool {
        match self {
            Self::Upper => character.is_uppercase(),
            Self::Lower => character.is_lowercase(),
            Self::Digit => character.is_numeric(),
            Self::Symbol => !character.is_alphanumeric(),
        }
    }

    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Upper => "an upper-case letter",
            Self::Lower => "a lower-case letter",
            Self::Digit => "a digit",
            Self::Symbol => "a symbol",
        }
    }
}
