//! This server as one provider's client: its credentials, and the way to that provider's addresses.

use std::sync::Arc;

use reqwest::header::{ACCEPT, USER_AGENT};
use reqwest::{Method, RequestBuilder};
use serde_json::Value;
use url::{Position, Url};

use super::Failure;
use super::failure::quoted;
use super::fetch::{self, Http};
use crate::ground::clock::Clock;
use crate::ground::config::ProviderSettings;

pub(super) struct Client {
    pub(super) settings: ProviderSettings,
    pub(super) user_agent: &'static str,
    pub(super) http: Arc<Http>,
    pub(super) clock: Clock,
}

impl Client {
    /// The configured OpenID Connect issuer; empty for every other provider.
    pub(super) fn issuer(&self) -> &str {
        self.settings.issuer.as_deref().unwrap_or_default()
    }

    /// One of the provider's addresses, moved to `…_BASE_URL` if that is set.
    pub(super) fn url(&self, address: &str) -> Result<Url, Failure> {
        let parsed = Url::parse(address).ok().filter(|url| matches!(url.scheme(), "https" | "http"));
        let moved = parsed.and_then(|url| match &self.settings.base_url {
            Some(base) => Url::parse(&[&base[..Position::BeforePath], &url[Position::BeforePath..]].concat()).ok(),
            None => Some(url),
        });
        moved.ok_or_else(|| Failure::invalid(format!("{} is not a web address", quoted(address))))
    }

    pub(super) async fn request(&self, method: Method, url: Url) -> Result<RequestBuilder, Failure> {
        let request = self.http.client().await?.request(method, url).timeout(self.settings.timeout);
        Ok(request.header(USER_AGENT, self.user_agent).header(ACCEPT, "application/json"))
    }

    pub(super) async fn fetch_json(&self, address: &str, access_token: Option<&str>) -> Result<Value, Failure> {
        let mut request = self.request(Method::GET, self.url(address)?).await?;
        if let Some(token) = access_token {
            request = request.bearer_auth(token);
        }
        fetch::send(request, access_token.as_slice()).await?.json()
    }
}
