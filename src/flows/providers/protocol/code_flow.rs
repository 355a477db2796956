//! The authorization code flow, which plain OAuth and OpenID Connect share.

use aws_lc_rs::digest::{SHA256, digest};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use reqwest::{Method, StatusCode};
use serde_json::Value;
use url::Url;

use super::failure::{description, quoted};
use super::{Attempt, Callback, Client, Failure, fetch};

/// What a token endpoint says when it does not accept our client id or secret.
const BAD_CREDENTIALS: [&str; 2] = ["invalid_client", "incorrect_client_credentials"];

pub(super) struct TokenEndpoint {
    pub(super) url: Url,
    pub(super) pkce: bool,
    pub(super) basic_auth: bool,
    /// Replaces the general advice on refused credentials.
    pub(super) bad_credentials: Option<&'static str>,
}

pub(super) fn authorize_url(mut url: Url, client: &Client, scope: &str, pkce: bool, attempt: &Attempt) -> Url {
    url.query_pairs_mut().extend_pairs([
        ("response_type", "code"),
        ("client_id", &client.settings.client_id),
        ("redirect_uri", attempt.redirect_uri),
        ("scope", scope),
        ("state", attempt.state),
    ]);
    if pkce {
        url.query_pairs_mut()
            .append_pair("code_challenge", &challenge(attempt.verifier))
            .append_pair("code_challenge_method", "S256");
    }
    url
}

fn challenge(verifier: &str) -> String {
    URL_SAFE_NO_PAD.encode(digest(&SHA256, verifier.as_bytes()))
}

/// The code in a callback. An issuer that it names must be the expected one (RFC 9207).
pub(super) fn code(callback: &Callback, is_issuer: impl Fn(&str) -> bool) -> Result<&str, Failure> {
    if let Some(named) = callback.get("iss")
        && !is_issuer(named)
    {
        return Err(Failure::invalid(format!("the callback names another issuer, {}", quoted(named))));
    }
    let why = description(callback.get("error_description"), &[]);
    match callback.get("error") {
        Some("access_denied") => Err(Failure::Cancelled(why)),
        Some(error) => Err(Failure::Refused(format!("the callback says {}{why}", quoted(error)))),
        None => callback.require("code"),
    }
}

/// Trades a code for the token reply.
pub(super) async fn exchange(
    client: &Client,
    endpoint: TokenEndpoint,
    code: &str,
    attempt: &Attempt<'_>,
) -> Result<Value, Failure> {
    let (id, secret) = (client.settings.client_id.as_str(), client.settings.client_secret.expose());
    let mut request = client.request(Method::POST, endpoint.url).await?;
    let mut form = vec![("grant_type", "authorization_code"), ("code", code), ("redirect_uri", attempt.redirect_uri)];
    if endpoint.pkce {
        form.push(("code_verifier", attempt.verifier));
    }
    if secret.is_empty() {
        form.push(("client_id", id));
    } else if endpoint.basic_auth {
        request = request.basic_auth(form_encoded(id), Some(form_encoded(secret)));
    } else {
        form.extend([("client_id", id), ("client_secret", secret)]);
    }
    let reply = fetch::send(request.form(&form), &[secret, &form_encoded(secret), code, attempt.verifier]).await?;

    // GitHub reports errors with status 200, so the body decides.
    let body: Value = serde_json::from_slice(&reply.body).unwrap_or_default();
    let why = &reply.description;
    let refused_credentials = || {
        let general = format!("{} does not accept the client id or secret: check both settings", client.settings.name);
        Failure::Credentials(format!("{}{why}", endpoint.bad_credentials.unwrap_or(&general)))
    };
    match body["error"].as_str().filter(|error| !error.is_empty()) {
        Some(error) if BAD_CREDENTIALS.contains(&error) => Err(refused_credentials()),
        Some(error) => Err(Failure::Refused(format!("the token endpoint says {}{why}", quoted(error)))),
        None if reply.status == StatusCode::UNAUTHORIZED => Err(refused_credentials()),
        None => reply.json(),
    }
}

pub(super) fn token<'a>(reply: &'a Value, name: &str) -> Result<&'a str, Failure> {
    reply[name]
        .as_str()
        .filter(|token| !token.is_empty())
        .ok_or_else(|| Failure::invalid(format!("the token reply has no {name}")))
}

fn form_encoded(text: &str) -> String {
    url::form_urlencoded::byte_serialize(text.as_bytes()).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_pkce_challenge_matches_the_example_of_rfc_7636() {
        assert_eq!(
            super::challenge("dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk"),
            "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM"
        );
    }
}
