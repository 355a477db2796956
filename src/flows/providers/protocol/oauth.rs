//! Providers that speak plain OAuth 2.0 and have a profile API of their own.

use serde_json::Value;
use url::Url;

use super::code_flow::{self, TokenEndpoint};
use super::fetch::Pace;
use super::{Attempt, Callback, Client, Failure, Freshness, Profile};

const SECONDS_A_DAY: i64 = 24 * 60 * 60;
const WARN_DAYS_BEFORE_SECRET_EXPIRES: i64 = 7;

/// All that tells one OAuth provider from another.
pub(crate) struct OAuthSpec {
    pub(crate) authorize_url: &'static str,
    pub(crate) token_url: &'static str,
    pub(crate) profile_url: &'static str,
    pub(crate) scope: &'static str,
    pub(crate) read_profile: fn(&Value) -> Profile,
    pub(crate) quirks: Quirks,
}

/// Where a provider departs from the usual.
pub(crate) struct Quirks {
    pub(crate) pkce: bool,
    /// What `iss` must be if the callback has one.
    pub(crate) issuers: &'static [&'static str],
    /// The `prompt` that makes it wait for a click. None of these providers can be made to ask for a login.
    pub(crate) prompt: Option<&'static str>,
    pub(crate) email_list: Option<EmailList>,
    pub(crate) profile_calls_per_second: Option<usize>,
    pub(crate) user_agent: Option<&'static str>,
    /// What to tell the operator when the client id or secret is refused.
    pub(crate) bad_credentials: Option<&'static str>,
}

impl Quirks {
    pub(crate) const NONE: Self = Self {
        pkce: true,
        issuers: &[],
        prompt: None,
        email_list: None,
        profile_calls_per_second: None,
        user_agent: None,
        bad_credentials: None,
    };
}

/// A second call, for a provider whose profile does not say which address is proven.
pub(crate) struct EmailList {
    pub(crate) url: &'static str,
    pub(crate) find_vouched: fn(&Value) -> Option<String>,
}

pub(super) struct OAuth {
    spec: &'static OAuthSpec,
    pace: Option<Pace>,
}

impl OAuth {
    pub(super) fn new(spec: &'static OAuthSpec) -> Self {
        Self { spec, pace: spec.quirks.profile_calls_per_second.map(Pace::per_second) }
    }

    pub(super) fn authorize_url(&self, client: &Client, attempt: &Attempt) -> Result<Url, Failure> {
        let url = client.url(self.spec.authorize_url)?;
        let mut url = code_flow::authorize_url(url, client, self.spec.scope, self.spec.quirks.pkce, attempt);
        if let Some(prompt) = self.spec.quirks.prompt.filter(|_| attempt.freshness != Freshness::Any) {
            url.query_pairs_mut().append_pair("prompt", prompt);
        }
        Ok(url)
    }

    pub(super) async fn identify(
        &self,
        client: &Client,
        attempt: &Attempt<'_>,
        callback: &Callback,
    ) -> Result<Profile, Failure> {
        let OAuthSpec { token_url, profile_url, read_profile, quirks, .. } = self.spec;
        let code = code_flow::code(callback, |named| quirks.issuers.is_empty() || quirks.issuers.contains(&named))?;
        let endpoint = TokenEndpoint {
            url: client.url(token_url)?,
            pkce: quirks.pkce,
            basic_auth: false,
            bad_credentials: quirks.bad_credentials,
        };
        let tokens = code_flow::exchange(client, endpoint, code, attempt).await?;
        warn_before_secret_expires(client, &tokens);
        let access_token = code_flow::token(&tokens, "access_token")?;

        if let Some(pace) = &self.pace {
            pace.wait_for_turn().await?;
        }
        let mut profile = read_profile(&client.fetch_json(profile_url, Some(access_token)).await?);
        profile.email_vouched |= client.settings.trust_email;
        if let Some(list) = &quirks.email_list {
            // The list is a comfort: a player who withholds it still gets in.
            match client.fetch_json(list.url, Some(access_token)).await {
                Ok(emails) => {
                    if let Some(email) = (list.find_vouched)(&emails) {
                        profile.email = Some(email);
                        profile.email_vouched = true;
                    }
                }
                Err(cause) => tracing::info!(provider = client.settings.slug, "no email list: {cause}"),
            }
        }
        Ok(profile)
    }
}

fn warn_before_secret_expires(client: &Client, tokens: &Value) {
    let Some(valid_until) = tokens["secret_valid_until"].as_i64() else { return };
    let days = valid_until.saturating_sub(client.clock.unix_seconds()) / SECONDS_A_DAY;
    if days < WARN_DAYS_BEFORE_SECRET_EXPIRES {
        tracing::warn!(
            "the {} client secret expires within {} day(s): renew it",
            client.settings.name,
            days.max(0) + 1
        );
    }
}
