//! An app that signs its players in by OpenID Connect.

use std::collections::BTreeMap;
use std::ops::Deref;

use serde_json::Value;
use url::form_urlencoded::{Serializer, parse};

use super::actor::Request;
use super::{Actor, Backend, Reply, TestApp, Text};

pub const CALLBACK: &str = "https://forum.example.org/callback";
pub const FAREWELL: &str = "https://forum.example.org/goodbye";
/// From RFC 7636.
pub const VERIFIER: &str = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
pub const PKCE: [(&str, &str); 2] =
    [("code_challenge", "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM"), ("code_challenge_method", "S256")];

/// What reaches the app's redirect URI.
pub type Answer = BTreeMap<String, String>;
type Fields<'a> = [(&'a str, &'a str)];

/// Derefs to its server. A public one uses PKCE.
pub struct Party {
    client: Backend,
    /// Empty for the default.
    pub response_mode: &'static str,
}

impl Deref for Party {
    type Target = Backend;

    fn deref(&self) -> &Backend {
        &self.client
    }
}

impl From<Backend> for Party {
    fn from(client: Backend) -> Self {
        Self { client, response_mode: "" }
    }
}

impl TestApp {
    /// `options` are further ones of `client add`.
    pub async fn party(&self, name: &str, options: &str) -> Party {
        let options = format!("--redirect-uri {CALLBACK} --post-logout-uri {FAREWELL} {options}");
        self.backend(name, &options).await.into()
    }

    pub async fn userinfo(&self, tokens: &Value) -> Reply {
        self.client(&tokens.text("access_token")).open("/oauth/userinfo").await
    }
}

pub fn with_query(path: &str, fields: &Fields) -> String {
    format!("{path}?{}", Serializer::new(String::new()).extend_pairs(fields).finish())
}

/// `changes` add or replace fields, and an empty one takes its field away.
fn changed<'a>(usual: &Fields<'a>, changes: &Fields<'a>) -> Vec<(&'a str, &'a str)> {
    let kept = usual.iter().filter(|(name, _)| changes.iter().all(|(changed, _)| changed != name));
    kept.chain(changes).copied().filter(|(_, value)| !value.is_empty()).collect()
}

impl Party {
    pub fn fields<'a>(&'a self, changes: &Fields<'a>) -> Vec<(&'a str, &'a str)> {
        let mut usual = vec![
            ("client_id", self.id.as_str()),
            ("redirect_uri", CALLBACK),
            ("response_type", "code"),
            ("response_mode", self.response_mode),
            ("scope", "openid"),
            ("state", "st&te 1"),
            ("nonce", "n0nce"),
        ];
        usual.extend(PKCE.iter().filter(|_| self.secret.is_empty()));
        changed(&usual, changes)
    }

    /// Sends the browser to sign in, and returns the first page that it sees or the answer for the app.
    pub async fn send(&self, browser: &Actor, changes: &Fields<'_>) -> Reply {
        browser.go_on(browser.open(&with_query("/oauth/authorize", &self.fields(changes))).await).await
    }

    /// The answer that `reply` takes to the app, in the mode that it asked for.
    #[track_caller]
    pub fn answer(&self, reply: &Reply) -> Answer {
        if self.response_mode == "form_post" {
            let (target, fields) = reply.form("/callback");
            assert_eq!(
                (reply.status, target.as_str(), reply.tags("form")[0]["method"].as_str()),
                (200, CALLBACK, "post")
            );
            return fields.into_iter().collect();
        }
        assert_eq!(reply.status, 303, "{reply:?}");
        let joint = if self.response_mode == "fragment" { '#' } else { '?' };
        let fields = reply.header("location").strip_prefix(&format!("{CALLBACK}{joint}"));
        parse(fields.unwrap_or_else(|| panic!("not for the app: {reply:?}")).as_bytes()).into_owned().collect()
    }

    /// The same, after allowing the app if `reply` asks.
    pub async fn allowed(&self, browser: &Actor, reply: Reply) -> Answer {
        if reply.body.contains(r#"value="approve""#) {
            return self.answer(&browser.fill(&reply, "/oauth/authorize", &[("decision", "approve")]).await);
        }
        self.answer(&reply)
    }

    /// For a browser that is signed in.
    pub async fn code(&self, browser: &Actor, changes: &Fields<'_>) -> String {
        let mut answer = self.allowed(browser, self.send(browser, changes).await).await;
        answer.remove("code").unwrap_or_else(|| panic!("no code in {answer:?}"))
    }

    pub fn trade(&self, code: &str, changes: &Fields) -> Request {
        let verifier = if self.secret.is_empty() { VERIFIER } else { "" };
        let usual = [
            ("grant_type", "authorization_code"),
            ("code", code),
            ("redirect_uri", CALLBACK),
            ("code_verifier", verifier),
        ];
        self.submit("/oauth/token", &changed(&usual, changes))
    }

    pub async fn tokens(&self, browser: &Actor, changes: &Fields<'_>) -> Value {
        self.trade(&self.code(browser, changes).await, &[]).await.is(200).json()
    }

    pub fn renew(&self, tokens: &Value) -> Request {
        self.submit(
            "/oauth/token",
            &[("grant_type", "refresh_token"), ("refresh_token", &tokens.text("refresh_token"))],
        )
    }
}

impl Actor {
    /// Follows redirects for as long as they stay on the site.
    pub async fn go_on(&self, mut reply: Reply) -> Reply {
        for _ in 0..10 {
            if reply.status != 303 || !reply.header("location").starts_with('/') {
                return reply;
            }
            reply = self.follow(&reply).await;
        }
        panic!("redirected in a circle: {reply:?}");
    }

    /// Sends a form of `page`, and follows the redirects after it.
    pub async fn go_on_by(&self, page: &Reply, action: &str, fields: &Fields<'_>) -> Reply {
        self.go_on(self.fill(page, action, fields).await).await
    }

    /// Gives the password on the login page that is shown.
    pub async fn log_in_at(&self, page: &Reply, name: &str) -> Reply {
        self.go_on_by(page, "/login", &[("username", name), ("password", super::PASSWORD)]).await
    }
}

#[expect(clippy::wrong_self_convention, reason = "as the other `is` checks")]
impl Reply {
    /// An error of an OAuth route, whose description has only the characters that RFC 6749 allows.
    #[track_caller]
    pub fn is_oauth_error(self, status: u16, code: &str) -> Self {
        let body = self.json();
        assert_eq!((self.status, body.text("error").as_str()), (status, code), "{self:?}");
        assert!(
            body.text("error_description").chars().all(|c| matches!(c, ' ' | '!' | '#'..='[' | ']'..='~')),
            "{body}"
        );
        self
    }
}
