//! Sign-in providers and platforms on loopback, each as strict and as odd as the real one is documented to be.

mod accounts;
pub mod apple;
mod game;
mod game_center;
mod id_token;
mod oauth;
mod play_games;
pub mod steam;

use std::collections::{HashMap, VecDeque};
use std::net::TcpListener;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;

use actix_web::dev::ServerHandle;
use actix_web::http::{KeepAlive, StatusCode};
use actix_web::{App, HttpRequest, HttpResponse, HttpServer, web};
use gwar_auth::Clock;
use serde_json::{Value, json};
use url::Url;

pub use self::accounts::PERSONAL_TENANT;
pub use self::game::{Flaw, PLATFORMS};
pub use self::id_token::Signer;
use crate::support::{Install, TestApp};

pub const CLIENT_ID: &str = "arcade";
/// With characters that Basic authentication must form-encode.
pub const CLIENT_SECRET: &str = "s3cret+of:the/arcade";
pub const ALL: [&str; 9] = ["42", "github", "google", "apple", "microsoft", "discord", "twitch", "steam", "oidc"];

type Fields = HashMap<String, String>;

/// A call that the server makes to a provider.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Call {
    Discovery,
    Keys,
    /// For Steam, the check of a proof.
    Token,
    Profile,
    Emails,
    /// Steam's check of a game's ticket.
    Ticket,
    /// Play Games' check of the game.
    Verify,
    Revoke,
}

/// What a provider does in place of its usual answer.
#[derive(Clone)]
pub enum Trouble {
    Answer(u16, String),
    Header(u16, &'static str, &'static str),
    Silence,
}

impl Trouble {
    pub fn answer(status: u16, body: impl Into<String>) -> Self {
        Self::Answer(status, body.into())
    }
}

pub struct State {
    slug: &'static str,
    url: String,
    clock: Clock,
    /// Who is signed in at the provider, in the provider's own JSON.
    pub account: Value,
    /// GitHub's list of addresses.
    pub emails: Value,
    /// Laid over the ID token's claims, or over what Steam says of a ticket.
    pub claims: Value,
    /// Laid over the discovery document.
    pub discovery: Value,
    /// Laid over the token reply.
    pub tokens: Value,
    pub signer: Signer,
    /// The generic issuer's: the scopes that it expects, its callbacks' `iss`, and the `issuer` on its keys.
    pub scope: &'static str,
    pub callback_issuer: Option<String>,
    pub key_issuer: Option<String>,
    /// Whether the player presses Cancel.
    pub cancels: bool,
    pub secret: &'static str,
    /// What the game gives Steam when it asks for a ticket.
    pub ticket_identity: &'static str,
    pub certificate_ends: &'static str,
    /// The client id and the player of each token that Apple was given back.
    pub revoked: Vec<Value>,
    refresh_tokens: HashMap<String, (String, Value)>,
    tickets: Vec<steam::Ticket>,
    codes: HashMap<String, Grant>,
    access_tokens: HashMap<String, Value>,
    proofs: Vec<Fields>,
    troubles: HashMap<Call, VecDeque<Trouble>>,
    calls: Vec<Call>,
    /// The second of each profile that was served.
    profiles_served: Vec<i64>,
}

impl State {
    fn redeem(&mut self, code: &str) -> Option<Grant> {
        self.codes.remove(code).filter(|grant| self.clock.unix_seconds() - grant.made_at < 10 * 60)
    }
}

struct Grant {
    request: Fields,
    account: Value,
    made_at: i64,
}

pub struct Mock {
    pub slug: &'static str,
    pub url: String,
    state: Arc<Mutex<State>>,
    server: ServerHandle,
}

impl Mock {
    pub fn start(slug: &'static str) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let state = Arc::new(Mutex::new(State {
            slug,
            url: url.clone(),
            clock: Clock::system(),
            account: accounts::pia(slug),
            emails: accounts::github_emails(),
            claims: json!({}),
            discovery: json!({}),
            tokens: json!({}),
            signer: Signer::Published,
            scope: "openid email profile",
            callback_issuer: Some(url.clone()),
            key_issuer: None,
            cancels: false,
            secret: CLIENT_SECRET,
            ticket_identity: "gwar-auth",
            certificate_ends: "21000101000000Z",
            revoked: Vec::new(),
            refresh_tokens: HashMap::new(),
            tickets: Vec::new(),
            codes: HashMap::new(),
            access_tokens: HashMap::new(),
            proofs: Vec::new(),
            troubles: HashMap::new(),
            calls: Vec::new(),
            profiles_served: Vec::new(),
        }));
        let shared = web::Data::from(state.clone());
        let server = HttpServer::new(move || App::new().app_data(shared.clone()).default_service(web::to(serve)));
        // Closing an idle connection just as it is used again would be an outage that no test asked for.
        let server = server.keep_alive(KeepAlive::Os).client_request_timeout(Duration::ZERO);
        let server = server.workers(1).disable_signals().listen(listener).unwrap().run();
        let handle = server.handle();
        std::thread::spawn(|| actix_web::rt::System::new().block_on(server));
        Self { slug, url, state, server: handle }
    }

    /// The same install, pointed at this provider.
    pub fn switch_on(&self, install: &Install) -> Install {
        let prefix = if self.slug == "42" { "INTRA".to_owned() } else { self.slug.to_uppercase() };
        let settings = match self.slug {
            "steam" => [("ENABLED", "true"), ("API_KEY", CLIENT_SECRET), ("BASE_URL", &self.url)],
            "oidc" => [("CLIENT_ID", CLIENT_ID), ("CLIENT_SECRET", CLIENT_SECRET), ("ISSUER", &self.url)],
            _ => [("CLIENT_ID", CLIENT_ID), ("CLIENT_SECRET", CLIENT_SECRET), ("BASE_URL", &self.url)],
        };
        let install = if self.slug == "apple" { apple::with_key(install) } else { install.clone() };
        settings.iter().fold(install, |install, (name, value)| install.with(&[(&format!("{prefix}_{name}"), value)]))
    }

    pub fn share_clock(&self, app: &TestApp) {
        self.state().clock = app.clock.clone();
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap()
    }

    /// Changes these fields of the account that is signed in at the provider.
    pub fn edit_account(&self, changes: &Value) {
        overlay(&mut self.state().account, changes);
    }

    /// Another person, with no address, signs in at the provider.
    pub fn switch_to(&self, number: u64) {
        let mut state = self.state();
        state.account = accounts::bare(self.slug, number);
        state.emails = json!([]);
    }

    /// The next `times` such calls meet this trouble.
    pub fn trouble(&self, call: Call, times: usize, trouble: Trouble) {
        self.state().troubles.insert(call, vec![trouble; times].into());
    }

    pub fn calls(&self, call: Call) -> usize {
        self.state().calls.iter().filter(|made| **made == call).count()
    }

    /// The player at the provider's page: checks the request, and returns where the provider sends them.
    pub fn visit(&self, authorize_url: &Url) -> Url {
        assert_eq!(authorize_url.origin().ascii_serialization(), self.url);
        let mut state = self.state();
        let request = fields(authorize_url.query().unwrap().as_bytes());
        if self.slug == "steam" {
            steam::authorize(&mut state, authorize_url.path(), &request)
        } else {
            oauth::authorize(&mut state, authorize_url.path(), request)
        }
    }
}

impl Drop for Mock {
    fn drop(&mut self) {
        // The order to stop is sent at once; the future only waits for it.
        drop(self.server.stop(false));
    }
}

fn call_at(slug: &str, method: &str, path: &str) -> Option<Call> {
    Some(match (slug, method, path) {
        ("42", "POST", "/oauth/token")
        | ("github", "POST", "/login/oauth/access_token")
        | ("google" | "oidc" | "play-games", "POST", "/token")
        | ("apple", "POST", "/auth/token")
        | ("twitch", "POST", "/oauth2/token")
        | ("discord", "POST", "/api/oauth2/token")
        | ("steam", "POST", "/openid/login") => Call::Token,
        ("42", "GET", "/v2/me")
        | ("github", "GET", "/user")
        | ("discord", "GET", "/api/v10/users/@me")
        | ("steam", "GET", "/ISteamUser/GetPlayerSummaries/v0002/")
        | ("play-games", "GET", "/games/v1/players/me")
        | ("oidc", "GET", "/userinfo") => Call::Profile,
        ("github", "GET", "/user/emails") => Call::Emails,
        ("google", "GET", "/oauth2/v3/certs")
        | ("oidc", "GET", "/keys")
        | ("apple", "GET", "/auth/keys")
        | ("twitch", "GET", "/oauth2/keys")
        | ("epic", "GET", "/epic/oauth/v2/.well-known/jwks.json")
        | ("game-center", "GET", _) => Call::Keys,
        ("microsoft", "GET", _) if path.ends_with("/discovery/v2.0/keys") => Call::Keys,
        ("microsoft", "POST", _) if path.ends_with("/oauth2/v2.0/token") => Call::Token,
        ("steam", "GET", "/ISteamUserAuth/AuthenticateUserTicket/v1/") => Call::Ticket,
        ("play-games", "GET", _) if path.starts_with("/games/v1/applications/") => Call::Verify,
        ("apple", "POST", "/auth/revoke") => Call::Revoke,
        ("oidc", "GET", _) if path.ends_with("/.well-known/openid-configuration") && is_issuer(path) => Call::Discovery,
        _ => return None,
    })
}

/// At the root, or where Microsoft has a tenant.
fn is_issuer(path: &str) -> bool {
    matches!(path.split('/').collect::<Vec<_>>()[..], ["", ".well-known", _] | ["", _, "v2.0", ".well-known", _])
        && !path.contains("tenantid")
}

async fn serve(state: web::Data<Mutex<State>>, request: HttpRequest, body: web::Bytes) -> HttpResponse {
    let response = answer(&mut state.lock().unwrap(), &request, &fields(&body));
    match response {
        Some(response) => response,
        None => std::future::pending().await,
    }
}

fn answer(state: &mut State, request: &HttpRequest, form: &Fields) -> Option<HttpResponse> {
    let Some(call) = call_at(state.slug, request.method().as_str(), request.path()) else {
        return Some(html(404));
    };
    state.calls.push(call);
    let agent = header(request, "user-agent");
    if agent.is_empty() || state.slug == "discord" && !agent.starts_with("DiscordBot (") {
        return Some(html(403));
    }
    Some(match (state.troubles.get_mut(&call).and_then(VecDeque::pop_front), call) {
        (Some(Trouble::Silence), _) => return None,
        (Some(Trouble::Answer(code, body)), _) => status(code).body(body),
        (Some(Trouble::Header(code, name, value)), _) => status(code).insert_header((name, value)).finish(),
        (None, Call::Token) if state.slug == "steam" => steam::check(state, form),
        (None, Call::Profile) if state.slug == "steam" => steam::summaries(state, request),
        (None, Call::Ticket) => steam::authenticate(state, request),
        (None, Call::Token) if state.slug == "apple" => apple::token(state, form),
        (None, Call::Revoke) => apple::revoke(state, form),
        (None, Call::Token) if state.slug == "play-games" => play_games::token(state, form),
        (None, Call::Profile) if state.slug == "play-games" => play_games::api(state, request, call),
        (None, Call::Verify) => play_games::api(state, request, call),
        (None, Call::Keys) if state.slug == "game-center" => game_center::certificate(state, request.path()),
        (None, Call::Token) => oauth::token(state, request, form),
        (None, Call::Profile | Call::Emails) => oauth::api(state, request, call),
        (None, Call::Keys) => status(200).json(id_token::published_keys(state.signer, state.key_issuer.as_deref())),
        (None, Call::Discovery) => status(200).json(oauth::discovery(state)),
    })
}

fn status(code: u16) -> actix_web::HttpResponseBuilder {
    HttpResponse::build(StatusCode::from_u16(code).unwrap())
}

fn html(code: u16) -> HttpResponse {
    status(code).content_type("text/html").body("<html><body><h1>No.</h1></body></html>")
}

fn header<'a>(request: &'a HttpRequest, name: &str) -> &'a str {
    request.headers().get(name).map_or("", |value| value.to_str().unwrap())
}

fn fields(encoded: &[u8]) -> Fields {
    url::form_urlencoded::parse(encoded).into_owned().collect()
}

pub fn overlay(target: &mut Value, changes: &Value) {
    target.as_object_mut().unwrap().extend(changes.as_object().cloned().unwrap_or_default());
}

fn random() -> String {
    uuid::Uuid::new_v4().simple().to_string()
}
