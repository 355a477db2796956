//! Why a provider could not tell us who the player is.

use std::fmt;

/// `Display` is for the operator's log. It never holds a secret, a token or a URL's query.
#[derive(Debug)]
pub(crate) enum Failure {
    /// The player pressed Cancel at the provider.
    Cancelled,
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
            Self::Cancelled => out.write_str("the player cancelled"),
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
    format!("{:?}", text.chars().take(120).collect::<String>())
}
