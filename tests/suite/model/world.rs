//! A few people, the accounts that they have made, and what each of them knows.

use std::collections::BTreeMap;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use crate::providers::Mock;
use crate::support::{Actor, Authenticator, Backend, Console, Follower, Install, Party, Reply, TestApp, Text};

pub const PEOPLE: usize = 4;

/// Each has a client address, a browser and two mailboxes that are theirs alone, and two identities each at the provider and the platform.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Person(pub usize);

impl Person {
    pub fn mailbox(self, number: usize) -> String {
        format!("person{}-box{number}@example.org", self.0)
    }

    pub fn owner_of(address: &str) -> Option<Self> {
        (0..PEOPLE).map(Self).find(|person| (0..2).any(|number| person.mailbox(number) == address))
    }

    pub fn identity(self, number: usize) -> String {
        format!("7700{}0{number}0077", self.0)
    }

    pub fn steam_id(self, number: usize) -> String {
        format!("765611{}", self.identity(number))
    }

    /// What must show in nobody else's download or mail.
    pub fn traces(self) -> [String; 4] {
        [format!("203.0.113.10{}", self.0), format!("Browser-of-{}", self.0), self.identity(0), self.identity(1)]
    }

    pub fn on(self, actor: &Actor) -> Actor {
        let [address, browser, ..] = self.traces();
        actor.via(&address).with_header("user-agent", &browser)
    }
}

/// What someone holds that a recovery must end.
pub enum Begun {
    Session(Actor),
    /// The token of a link to a pending address.
    Address(String),
    Challenge(String),
    GuestKey(String),
    /// A Steam ticket that has been used.
    Proof(Value),
    Approval(Console),
    /// The tokens of an app, and a code that it has not traded.
    App(Value, String),
}

/// What an account had when it was banned.
pub struct Banned {
    pub verified_address: Option<String>,
    pub identity: Option<(Person, usize)>,
    pub platform: Option<(Person, usize)>,
}

pub struct Account {
    pub id: String,
    pub name: String,
    pub holder: Person,
    pub password: Option<String>,
    pub guest_key: Option<String>,
    /// Which of the holder's identities is linked.
    pub identity: Option<usize>,
    /// The same at the platform.
    pub platform: Option<usize>,
    pub authenticator: Option<Authenticator>,
    /// Addresses that were given for it, which its holder may therefore read.
    pub typed: Vec<String>,
    pub begun: Vec<Begun>,
    /// Begun before a recovery or a ban.
    pub ended: Vec<Begun>,
    pub banned: Option<Banned>,
    pub deleted: bool,
}

impl Account {
    pub fn new(user: &Value, holder: Person) -> Self {
        Self {
            id: user.text("id"),
            name: user.text("username"),
            holder,
            password: None,
            guest_key: None,
            identity: None,
            platform: None,
            authenticator: None,
            typed: Vec::new(),
            begun: Vec::new(),
            ended: Vec::new(),
            banned: None,
            deleted: false,
        }
    }

    pub fn is_live(&self) -> bool {
        self.banned.is_none() && !self.deleted
    }
}

pub struct World {
    pub app: TestApp,
    pub admin: Actor,
    pub accounts: Vec<Account>,
    pub require_verified: bool,
    /// The account of the latest step.
    pub last: usize,
    pub backend: Backend,
    pub party: Party,
    pub feed: Follower,
    /// Each account as the backend last saw it, by id.
    pub mirror: BTreeMap<String, Value>,
    provider: Mock,
    pub platform: Mock,
    random: Xoshiro256PlusPlus,
}

impl World {
    pub async fn new(seed: u64, require_verified: bool) -> Self {
        // Nothing runs out, so what no longer works has been ended.
        let settings = [
            ("GWAR_GUESTS", "true"),
            ("GWAR_REQUIRE_VERIFIED_EMAIL", if require_verified { "true" } else { "false" }),
            ("GWAR_CHALLENGE_MINUTES", "100000"),
            ("GWAR_DEVICE_CODE_MINUTES", "100000"),
            ("GWAR_AUTHORIZATION_CODE_SECONDS", "1000000"),
            ("GWAR_ACCESS_TOKEN_MINUTES", "100000"),
            ("GWAR_VERIFICATION_HOURS", "1000"),
            ("GWAR_SESSION_DURATION_HOURS", "1000"),
            ("GWAR_FAILURES_BEFORE_DELAY", "1000"),
            ("GWAR_FAILURES_BEFORE_LOCK", "1000"),
        ];
        let (provider, platform) = (Mock::start("discord"), Mock::start("steam"));
        let app = platform.switch_on_in_game(&provider.switch_on(&Install::new().await)).with(&settings).start().await;
        provider.share_clock(&app);
        let create = ["user", "create", "ada", "--email", "ada@staff.example", "--role", "admin", "--password-stdin"];
        app.run_with(&create, crate::support::PASSWORD).await.succeeds();
        let (admin, random) = (app.client_of("ada").await, Xoshiro256PlusPlus::seed_from_u64(seed));
        let (backend, mirror) = (app.trusted_backend().await, BTreeMap::new());
        let (feed, party) = (backend.follow().await, app.party("forum", "").await);
        Self {
            app,
            admin,
            accounts: Vec::new(),
            require_verified,
            last: 0,
            backend,
            party,
            feed,
            mirror,
            provider,
            platform,
            random,
        }
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.random.random_range(0..limit)
    }

    pub fn pick<'a, T>(&mut self, options: &'a [T]) -> &'a T {
        &options[self.below(options.len())]
    }

    /// More often than not one of the person's own, else a slip or a squat.
    pub fn address_typed_by(&mut self, person: Person) -> String {
        let owner = if self.below(2) == 0 { Person(self.below(PEOPLE)) } else { person };
        owner.mailbox(self.below(2))
    }

    pub fn last_name(&self) -> &str {
        &self.accounts[self.last].name
    }

    /// The account as an admin sees it.
    pub async fn seen(&self, account: &Account) -> Value {
        self.admin.get(&format!("/admin/users/{}", account.id)).await.is(200).json()
    }

    /// The provider's side of the next trip. It vouches for the mailbox of the same number.
    pub fn provider_as(&self, person: Person, number: usize) -> &Mock {
        let account = json!({"id": person.identity(number), "username": null, "global_name": null, "email": person.mailbox(number)});
        self.provider.edit_account(&account);
        &self.provider
    }

    /// A new ticket of this identity.
    pub fn proof_of(&self, person: Person, number: usize) -> Value {
        self.platform.edit_account(&json!({"steamid": person.steam_id(number), "personaname": null}));
        self.platform.proof()
    }

    /// A browser in which the holder has signed in by the first of their ways that works, and the last answer.
    pub async fn sign_in(&self, account: &Account, restore: bool) -> (Option<Actor>, Option<Reply>) {
        let (browser, mut last) = (account.holder.on(&self.app.browser()), None);
        let code = || account.authenticator.as_ref().unwrap().next_code();
        let by_password = account
            .password
            .as_ref()
            .map(|password| ("/auth/login", json!({"username": account.name, "password": password})));
        let by_key = account.guest_key.as_ref().map(|key| ("/auth/guest", json!({"guest_key": key})));
        let by_platform =
            account.platform.map(|number| ("/auth/platform/steam", self.proof_of(account.holder, number)));
        if let Some(number) = account.identity {
            let mut reply = self.provider_as(account.holder, number).sign_in(&browser).await;
            while reply.status == 303 {
                reply = match reply.location().path() {
                    "/login/2fa" => browser.submit("/login/2fa", &[("code", &code())]).await,
                    "/login/restore" if restore => browser.submit("/login/restore", &[]).await,
                    "/dashboard" => return (Some(browser), Some(reply)),
                    _ => break,
                };
            }
            last = Some(reply);
        }
        for (route, mut body) in by_platform.into_iter().chain(by_key).chain(by_password) {
            (body["restore"], body["token_format"]) = (restore.into(), "cookie".into());
            let mut reply = browser.post(route, body).await;
            if let Some(challenge) = reply.json().get("challenge") {
                let answer = json!({"challenge": challenge, "code": code(), "token_format": "cookie"});
                reply = browser.post("/auth/login/2fa", answer).await;
            }
            if reply.status == 200 {
                return (Some(browser), Some(reply));
            }
            last = Some(reply);
        }
        (None, last)
    }

    /// The token of the newest verification link for this account in a mailbox.
    pub async fn verification_link(&self, account: &Account, address: &str) -> Option<String> {
        // A rename only adds to the name.
        let about_it = format!("account {}", account.name);
        let mails = self.app.mail.all().await;
        let mut theirs = mails.iter().filter(|mail| mail.to == address && mail.text.contains(&about_it));
        Some(theirs.rfind(|mail| mail.text.contains("/verify-email?token="))?.token())
    }
}
