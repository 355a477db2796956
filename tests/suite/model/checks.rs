//! What must hold after every step.

use serde_json::json;

use super::world::{Account, Banned, Begun, PEOPLE, Person, World};
use crate::support::{Authenticator, PASSWORD};

impl World {
    pub async fn check(&mut self) {
        for account in &self.accounts {
            if let Some(banned) = &account.banned {
                self.ban_holds(account, banned).await;
            } else if account.is_live() {
                self.holder_gets_in_and_downloads_only_their_own(account).await;
            }
        }
        // All that has ended after a step on its account, and the latest of it after any other.
        for (index, account) in self.accounts.iter().enumerate() {
            for begun in account.ended.iter().rev().take(if index == self.last { usize::MAX } else { 1 }) {
                self.no_longer_works(account, begun).await;
            }
        }
        self.mail_tells_of_nobody_else().await;
        self.feed_tells_of_every_change().await;
    }

    async fn feed_tells_of_every_change(&mut self) {
        let events = self.feed.read("").await;
        for account in &self.accounts {
            let now = self.backend.user(&account.id).await;
            let own = || events.iter().filter(|event| event["data"]["user_id"] == *account.id);
            let has = |types: &[&str]| own().any(|event| types.iter().any(|kind| event["type"] == *kind));
            let Some(before) = self.mirror.insert(account.id.clone(), now.clone()) else {
                assert!(has(&["user.created"]), "{}", account.name);
                continue;
            };
            for (field, _) in now.as_object().unwrap().iter().filter(|(field, value)| before[field] != **value) {
                let is_told = match field.as_str() {
                    "last_login" => true,
                    "ban" => has(&["user.banned", "user.unbanned"]),
                    "restrictions" => has(&["user.restricted"]),
                    "deleted" => has(&["user.deleted", "user.restored"]),
                    _ => own()
                        .any(|event| event["data"]["fields"].as_array().is_some_and(|all| all.contains(&json!(field)))),
                };
                assert!(is_told, "no event tells of the {field} of {}: {events:?}", account.name);
            }
        }
    }

    async fn ban_holds(&self, account: &Account, banned: &Banned) {
        let (name, stranger) = (&account.name, self.app.stranger());
        assert!(self.sign_in(account, true).await.0.is_none(), "{name} is banned and got a session");
        let seen = self.seen(account).await;
        assert_eq!(seen["sessions"], json!([]), "{name}");
        let same_name = json!({"username": name, "email": "fresh@example.org", "password": PASSWORD});
        stranger.post("/auth/register", same_name).await.is_error(409, "username_taken");
        if let Some(address) = &banned.verified_address {
            assert_eq!(seen["email"], **address, "{name} is banned and freed its address");
        }
        if let Some((person, number)) = banned.identity {
            self.provider_as(person, number).sign_in(&person.on(&self.app.browser())).await.is(403).says("banned");
        }
        if let Some((person, number)) = banned.platform {
            self.platform.send(&person.on(&stranger), self.proof_of(person, number)).await.is_error(403, "banned");
        }
    }

    async fn no_longer_works(&self, account: &Account, begun: &Begun) {
        let stranger = self.app.stranger();
        match begun {
            Begun::Session(browser) => {
                assert!(!browser.is_signed_in().await, "an old session of {} works", account.name);
            }
            Begun::Address(token) => drop(stranger.post("/auth/verify-email", json!({"token": token})).await.is(400)),
            Begun::Challenge(challenge) => {
                let code = account.authenticator.as_ref().map(Authenticator::next_code).unwrap();
                stranger.answer(challenge, &code).await.is(401);
            }
            Begun::GuestKey(key) => drop(stranger.post("/auth/guest", json!({"guest_key": key})).await.is(401)),
            Begun::Proof(proof) => drop(self.platform.send(&stranger, proof.clone()).await.is(401)),
            Begun::Approval(console) => drop(console.poll_at_once(&self.app).await.is(400)),
            Begun::App(tokens, code) => {
                self.app.userinfo(tokens).await.is(401);
                self.party.renew(tokens).await.is(400);
                self.party.trade(code, &[]).await.is(400);
            }
        }
    }

    async fn holder_gets_in_and_downloads_only_their_own(&self, account: &Account) {
        let (browser, last) = self.sign_in(account, false).await;
        let Some(browser) = browser else {
            // Whoever is asked for an address can give one and verify it.
            let last = last.unwrap_or_else(|| panic!("{} has no way in", account.name));
            assert!(self.require_verified, "{} has no way in: {last:?}", account.name);
            last.is_error(403, "email_not_verified");
            return;
        };
        let download = browser.get("/user/export").await.is(200);
        assert_eq!(download.json()["user"]["id"], *account.id);
        for secret in of_others(account.holder).filter(|secret| !account.typed.contains(secret)) {
            assert!(!download.body.contains(&secret), "the download of {} has {secret}", account.name);
        }
    }

    async fn mail_tells_of_nobody_else(&self) {
        for mail in self.app.mail.all().await {
            let Some(reader) = Person::owner_of(&mail.to) else { continue };
            let was_typed_by_reader = |secret: &String| {
                let mut theirs = self.accounts.iter().filter(|account| account.holder == reader);
                theirs.any(|account| account.typed.contains(secret) && mail.text.contains(&account.name))
            };
            for secret in of_others(reader).filter(|secret| !was_typed_by_reader(secret)) {
                assert!(!mail.text.contains(&secret), "a mail to {} has {secret}: {}", mail.to, mail.text);
            }
        }
    }
}

fn of_others(own: Person) -> impl Iterator<Item = String> {
    let others = (0..PEOPLE).map(Person).filter(move |person| *person != own);
    others.flat_map(|person| person.traces().into_iter().chain([0, 1].map(|number| person.mailbox(number))))
}
