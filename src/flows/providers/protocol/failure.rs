//! Why a provider could not tell us who the player is.

use std::fmt;

const LONGEST_QUOTE: usize = 400;

/// `Display` is for the operator's log. It never holds a secret, a token or a URL's query.
#[derive(Debug)]
pub(crate) enum Failure {
    /// The player pressed Cancel, or a rule at the provider keeps them out. Only its `description` tells which.
    Cancelled(String),
    RateLimited,
    Slow,
    Down(String),
    /// The provider does not accept our client id or secret; the text says what to do.
    Credentials(String),
    /// The provider answered, and said no.
    Refused(String),
    /// The answer cannot be read, or does not prove what it should.
    Invalid(String),
}

impl Failure {
    pub(super) fn invalid(reason: impl Into<String>) -> Self {
        Self::Invalid(reason.into())
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cancelled(description) => write!(out, "the sign-in was cancelled at the provider{description}"),
            Self::RateLimited => out.write_str("the provider's rate limit was reached"),
            Self::Slow => out.write_str("the provider is too slow: no answer within GWAR_PROVIDER_TIMEOUT_SECONDS"),
            Self::Down(cause) => write!(out, "the provider is down or unreachable: {cause}"),
            Self::Credentials(advice) => out.write_str(advice),
            Self::Refused(cause) => write!(out, "the provider refused: {cause}"),
            Self::Invalid(cause) => write!(out, "the provider's answer is not valid: {cause}"),
        }
    }
}

/// Makes text from outside fit for one line of the log.
pub(super) fn quoted(text: &str) -> String {
    format!("{:?}", text.chars().take(LONGEST_QUOTE).collect::<String>())
}

/// A provider's own words on an error, to end a line with. They may repeat the `secrets` that it was sent.
pub(super) fn description(words: Option<&str>, secrets: &[&str]) -> String {
    let Some(words) = words.filter(|words| !words.is_empty()) else {
        return String::new();
    };
    let secrets = secrets.iter().filter(|secret| !secret.is_empty());
    format!(": {}", quoted(&secrets.fold(words.to_owned(), |words, secret| words.replace(secret, "[hidden]"))))
}
