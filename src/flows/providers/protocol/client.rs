//! This server as one provider's client: its credentials, and the way to that provider's addresses.

use std::sync::Arc;

use jsonwebtoken::{Algorithm, EncodingKey, Header};
use reqwest::header::{ACCEPT, USER_AGENT};
use reqwest::{Method, RequestBuilder};
use serde_json::{Value, json};
use url::{Position, Url};

use super::Failure;
use super::failure::quoted;
use super::fetch::{self, Http};
use crate::ground::clock::Clock;
use crate::ground::config::ProviderSettings;
use crate::ground::outbound;
use crate::ground::secret::Secret;

const APPLE: &str = "https://appleid.apple.com";
const SIGNED_SECRET_SECONDS: i64 = 10 * 60;
/// In case this clock is ahead of Apple's.
const CLOCK_SLACK_SECONDS: i64 = 60;

#[derive(Clone)]
pub(crate) struct Client {
    pub(crate) settings: ProviderSettings,
    pub(crate) user_agent: &'static str,
    http: Arc<Http>,
    pub(crate) clock: Clock,
}

impl Client {
    pub(crate) fn new(settings: &ProviderSettings, http: &Arc<Http>, clock: &Clock) -> Self {
        let user_agent = outbound::USER_AGENT;
        Self { settings: settings.clone(), user_agent, http: Arc::clone(http), clock: clock.clone() }
    }

    /// Apple's is a JWT that names the client, signed with the team's key.
    pub(crate) fn secret_for(&self, client_id: &str) -> Result<Secret, Failure> {
        let Some(key) = &self.settings.apple_key else { return Ok(self.settings.client_secret.clone()) };
        let now = self.clock.unix_seconds();
        let (iat, exp) = (now - CLOCK_SLACK_SECONDS, now + SIGNED_SECRET_SECONDS);
        let claims = json!({"iss": key.team_id, "sub": client_id, "aud": APPLE, "iat": iat, "exp": exp});
        let header = Header { kid: Some(key.key_id.clone()), ..Header::new(Algorithm::ES256) };
        let signed = jsonwebtoken::encode(&header, &claims, &EncodingKey::from_ec_der(&key.pkcs8));
        signed
            .map(Secret::from)
            .map_err(|error| Failure::Credentials(format!("APPLE_PRIVATE_KEY cannot sign: {error}")))
    }

    /// The configured OpenID Connect issuer; empty for every other provider.
    pub(crate) fn issuer(&self) -> &str {
        self.settings.issuer.as_deref().unwrap_or_default()
    }

    /// One of the provider's addresses, moved to `…_BASE_URL` if that is set.
    pub(crate) fn url(&self, address: &str) -> Result<Url, Failure> {
        let parsed = Url::parse(address).ok().filter(|url| matches!(url.scheme(), "https" | "http"));
        let moved = parsed.and_then(|url| match &self.settings.base_url {
            Some(base) => Url::parse(&[&base[..Position::BeforePath], &url[Position::BeforePath..]].concat()).ok(),
            None => Some(url),
        });
        moved.ok_or_else(|| Failure::invalid(format!("{} is not a web address", quoted(address))))
    }

    pub(crate) async fn request(&self, method: Method, url: Url) -> Result<RequestBuilder, Failure> {
        let request = self.http.client().await?.request(method, url).timeout(self.settings.timeout);
        Ok(request.header(USER_AGENT, self.user_agent).header(ACCEPT, "application/json"))
    }

    pub(crate) async fn fetch_json(&self, address: &str, access_token: Option<&str>) -> Result<Value, Failure> {
        let mut request = self.request(Method::GET, self.url(address)?).await?;
        if let Some(token) = access_token {
            request = request.bearer_auth(token);
        }
        fetch::send(request, access_token.as_slice()).await?.json()
    }
}
