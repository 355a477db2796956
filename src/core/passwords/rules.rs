//! What a new password must be. None of this applies to logging in.

use ::passwords::analyzer::is_common_password;
use unicode_normalization::UnicodeNormalization;

use crate::core::FieldErrors;
use crate::ground::config::{CharacterClass, Config};
use crate::ground::secret::Secret;
use crate::ground::text::fold;
use crate::ground::words::{Words, say};

/// The common list's entries that are neither in one letter case nor capitalised, as the list spells them.
/// They are those of six ASCII characters or more in the `passwords` crate's `data/common-passwords.json` (MIT).
const IN_MIXED_CASE: &str = include_str!("mixed_case.txt");

/// Without the invisible marks that some text fields add, as Unity's does.
pub(super) fn visible(typed: &str) -> String {
    typed.replace(['\u{200B}', '\u{FEFF}'], "")
}

/// The form that is checked and hashed: the same from every keyboard and text field.
pub(super) fn normal(typed: &str) -> String {
    visible(typed).nfc().collect()
}

/// In its `normal` form.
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
        let password = normal(typed.expose());
        let confirmed = confirmation.is_none_or(|again| normal(again.expose()) == password);
        if !confirmed {
            errors.add("confirm_password", say!("reason-passwords-differ"));
        }
        errors.take(field, check(&password, personal, config))?;
        confirmed.then(|| Self(password.into()))
    }

    pub(crate) fn equals(&self, typed: &Secret) -> bool {
        normal(typed.expose()) == self.0.expose()
    }
}

fn check(password: &str, personal: &[Option<&str>], config: &Config) -> Result<(), Words> {
    let rules = &config.passwords;
    let length = password.chars().count();
    if length < rules.min_length {
        return Err(say!("reason-password-short", min = rules.min_length));
    }
    if length > rules.max_length {
        return Err(say!("reason-password-long", max = rules.max_length, length = length));
    }
    if password.contains('\0') {
        return Err(say!("reason-password-nul"));
    }
    let missing = rules.required.iter().filter(|class| !password.chars().any(|c| class.contains(c)));
    let missing: Vec<Words> = missing.map(|class| class.words()).collect();
    if !missing.is_empty() {
        return Err(say!("reason-password-lacks", classes = Words::with_commas(missing)));
    }
    if is_a_name(password, personal, config) {
        return Err(say!("reason-password-personal"));
    }
    if is_common(password) {
        return Err(say!("reason-password-common"));
    }
    Ok(())
}

pub(super) fn is_a_name(password: &str, personal: &[Option<&str>], config: &Config) -> bool {
    let squeezed = |text: &str| fold(text).replace(' ', "");
    let own = squeezed(password);
    personal.iter().flatten().any(|name| squeezed(name) == own) || squeezed(&config.site.name) == own
}

/// In any letter case, though the list can only be asked for an exact spelling.
pub(super) fn is_common(password: &str) -> bool {
    let lower = password.to_lowercase();
    let mut letters = lower.chars();
    let capitalised: String = letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
    IN_MIXED_CASE.lines().any(|entry| entry.eq_ignore_ascii_case(&lower))
        || [password, &lower, &capitalised, &password.to_uppercase()].into_iter().any(is_common_password)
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

    fn words(self) -> Words {
        match self {
            Self::Upper => say!("rule-class-upper"),
            Self::Lower => say!("rule-class-lower"),
            Self::Digit => say!("rule-class-digit"),
            Self::Symbol => say!("rule-class-symbol"),
        }
    }

    pub(super) fn rule(self) -> Words {
        say!("rule-includes", class = self.words())
    }

    /// Its key in the strength meter's answer.
    pub(super) fn key(self) -> &'static str {
        match self {
            Self::Upper => "an upper-case letter",
            Self::Lower => "a lower-case letter",
            Self::Digit => "a digit",
            Self::Symbol => "a symbol",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{IN_MIXED_CASE, is_common, is_common_password};

    #[test]
    fn the_entries_in_mixed_case_are_the_lists_own_and_are_common_in_any_case() {
        assert!(IN_MIXED_CASE.lines().step_by(25).all(is_common_password));
        assert!(
            IN_MIXED_CASE.lines().all(|entry| is_common(&entry.to_lowercase()) && is_common(&entry.to_uppercase()))
        );
    }
}
