//! What people do. A step does not predict the server's answer: it notes what the answer means for its people.

use serde_json::{Value, json};

use super::world::{Account, Banned, Begun, PEOPLE, Person, World};
use crate::support::{Actor, Authenticator, Console, Text};

/// So that each account has a long story.
const MOST_ACCOUNTS: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Step {
    SignUp,
    SignUpByProvider,
    PlayAsGuest,
    SignUpByPlatform,
    /// A guest's game sends its key along with an identity that no account has.
    JoinPlatform,
    /// The same with an identity of the holder's other account, which they then choose.
    Merge,
    LinkPlatform,
    UnlinkPlatform,
    Upgrade,
    Link,
    Unlink,
    ChangeAddress,
    Verify,
    Disown,
    TurnOnTotp,
    /// A stranger guesses the password, and asks for a reset mail.
    Pry,
    /// Someone with the holder's session asks for an address of their own, approves a console and an app, and begins a
    /// sign-in.
    Intrude,
    ResetByMail,
    ResetByAdmin,
    Ban,
    Unban,
    Restrict,
    /// By staff, so the name that the holder knows must go on working.
    Rename,
    Delete,
    Restore,
}

pub const ALL: &[Step] = {
    use Step::*;
    &[
        SignUp,
        SignUpByProvider,
        PlayAsGuest,
        SignUpByPlatform,
        JoinPlatform,
        Merge,
        LinkPlatform,
        UnlinkPlatform,
        Upgrade,
        Link,
        Unlink,
        ChangeAddress,
        Verify,
        Disown,
        TurnOnTotp,
        Pry,
        Intrude,
        ResetByMail,
        ResetByAdmin,
        Ban,
        Unban,
        Restrict,
        Rename,
        Delete,
        Restore,
    ]
};

impl World {
    /// False if the step makes no sense now, and nothing was done.
    pub async fn take(&mut self, step: Step) -> bool {
        let person = Person(self.below(PEOPLE));
        if matches!(step, Step::SignUp | Step::SignUpByProvider | Step::PlayAsGuest | Step::SignUpByPlatform) {
            let made = if self.accounts.len() < MOST_ACCOUNTS { self.sign_up(step, person).await } else { None };
            self.last = self.accounts.len();
            return made.map(|account| self.accounts.push(account)).is_some();
        }
        if self.accounts.is_empty() {
            return false;
        }
        self.last = self.below(self.accounts.len());
        if step == Step::Merge {
            return self.merge().await.is_some();
        }
        let mut account = self.accounts.remove(self.last);
        let taken = self.act_on(step, &mut account, person).await;
        self.accounts.insert(self.last, account);
        taken.is_some()
    }

    fn new_password(&mut self) -> String {
        format!("violet comet {}", self.below(1_000_000))
    }

    async fn sign_up(&mut self, step: Step, person: Person) -> Option<Account> {
        let (browser, name) = (person.on(&self.app.browser()), format!("player{}", self.accounts.len()));
        let (address, password, number) = (self.address_typed_by(person), self.new_password(), self.below(2));
        if step == Step::PlayAsGuest {
            let grant = browser.post("/auth/guest", json!({})).await.is(201).json();
            return Some(Account { guest_key: Some(grant.text("guest_key")), ..Account::new(&grant["user"], person) });
        }
        if step == Step::SignUpByPlatform {
            return self.sign_up_by_platform(person, number).await;
        }
        if step == Step::SignUp {
            browser.post("/auth/register", json!({"username": name, "email": address, "password": password})).await;
            let found = self.admin.get(&format!("/admin/users?q={name}")).await.json();
            let user = found["users"].get(0)?;
            return Some(Account { password: Some(password), typed: vec![address], ..Account::new(user, person) });
        }
        let back = self.provider_as(person, number).sign_in(&browser).await;
        (back.status == 303 && back.location().path().ends_with("/sign-up")).then_some(())?;
        browser.fill(&browser.follow(&back).await, "/sign-up", &[("username", &name)]).await.is(303);
        Some(Account { identity: Some(number), ..Account::new(&browser.me().await, person) })
    }

    async fn act_on(&mut self, step: Step, account: &mut Account, stranger: Person) -> Option<()> {
        let (seen, route) = (self.seen(account).await, format!("/admin/users/{}", account.id));
        match step {
            Step::Verify | Step::Disown => self.answer_mail(step, account, &seen).await?,
            Step::ResetByMail | Step::ResetByAdmin => self.reset(step, account, &seen).await?,
            Step::JoinPlatform if seen["guest"] == true => self.join_platform(account).await?,
            Step::Pry => {
                let stranger = stranger.on(&self.app.stranger());
                stranger.log_in(&account.name, "a guess").await.is(401);
                stranger.post("/auth/forgot-password", json!({"email": seen["email"].as_str()?})).await.is(202);
            }
            Step::Ban if account.banned.is_none() => {
                self.admin.post(&format!("{route}/ban"), json!({"reason": "Botting"})).await.is(204);
                let verified_address = (seen["email_verified"] == true).then(|| seen.text("email"));
                account.banned = Some(Banned {
                    verified_address,
                    identity: account.identity.map(|number| (account.holder, number)),
                    platform: account.platform.map(|number| (account.holder, number)),
                });
                account.ended.extend(account.begun.extract_if(.., |begun| !matches!(begun, Begun::Address(_))));
            }
            Step::Unban => {
                account.banned.take()?;
                self.admin.delete(&format!("{route}/ban")).await.is(204);
            }
            Step::Restrict => {
                let restriction = json!({"reason": "Spam", "scope": format!("room-{}", self.below(3))});
                self.admin.post(&format!("{route}/ban"), restriction).await.is(204);
            }
            Step::Rename => {
                let names = json!({"username": format!("{}x", seen.text("username"))});
                self.admin.patch(&format!("{route}/profile"), names).await.is(200);
            }
            Step::Restore if account.deleted => {
                if self.sign_in(account, true).await.0.is_none() {
                    let by_key = account.guest_key.is_some() && seen["guest"] == true;
                    assert!(
                        account.banned.is_some() || !(by_key || account.identity.or(account.platform).is_some()),
                        "it cannot be restored"
                    );
                    self.admin.post(&format!("{route}/restore"), json!({})).await.is(204);
                }
                account.deleted = false;
            }
            Step::ChangeAddress
                if self.require_verified
                    && seen["email_verified"] == false
                    && seen["guest"] == false
                    && account.identity.or(account.platform).is_none() =>
            {
                let address = self.address_typed_by(account.holder);
                let login = json!({"username": account.name, "password": account.password, "new_email": address});
                account.holder.on(&self.app.stranger()).post("/auth/login", login).await;
                account.typed.push(address);
            }
            Step::Ban | Step::Restore | Step::JoinPlatform => return None,
            _ => {
                let browser = self.sign_in(account, false).await.0?;
                account.begun.push(Begun::Session(browser.snapshot()));
                self.as_holder(step, account, &browser, &seen).await?;
            }
        }
        Some(())
    }

    async fn as_holder(&mut self, step: Step, account: &mut Account, browser: &Actor, seen: &Value) -> Option<()> {
        let (is_guest, address) = (seen["guest"] == true, self.address_typed_by(account.holder));
        match step {
            Step::Upgrade if is_guest => {
                let password = self.new_password();
                let reply = browser.post("/auth/guest/upgrade", json!({"email": address, "password": password})).await;
                if reply.status == 200 {
                    account.password = Some(password);
                    account.typed.push(address);
                }
            }
            Step::Link if account.identity.is_none() => {
                let number = self.below(2);
                if self.provider_as(account.holder, number).link(browser).await.status == 303 {
                    account.identity = Some(number);
                }
            }
            Step::Unlink => {
                account.identity?;
                if browser.delete("/user/providers/discord").await.status == 204 {
                    account.identity = None;
                }
            }
            Step::LinkPlatform if account.platform.is_none() => self.link_platform(account, browser).await,
            Step::UnlinkPlatform => {
                account.platform?;
                if browser.delete("/user/providers/steam").await.status == 204 {
                    account.platform = None;
                }
            }
            Step::ChangeAddress if !is_guest => {
                browser.post("/auth/change-email", json!({"email": address})).await;
                account.typed.push(address);
            }
            Step::TurnOnTotp if !is_guest && account.authenticator.is_none() => {
                account.authenticator = Some(Authenticator::enrol(&self.app, browser).await);
            }
            Step::Intrude if !is_guest => self.intrude(account, browser).await,
            Step::Delete => {
                browser.delete("/user").await.is(204);
                account.deleted = true;
            }
            _ => return None,
        }
        Some(())
    }

    /// The intruder comes from nobody's address: what is done with a stolen session is rightly in the trail.
    async fn intrude(&mut self, account: &mut Account, stolen: &Actor) {
        let (stolen, mark) = (stolen.via("").with_header("user-agent", ""), self.below(1_000_000));
        let address = format!("thief{mark}@example.org");
        stolen.post("/auth/change-email", json!({"email": address})).await.is(202);
        account.begun.push(Begun::Address(self.verification_link(account, &address).await.unwrap()));
        let console = Console::switch_on(&self.app, &format!("console{mark}")).await;
        console.decide(&stolen, "approve").await;
        account.begun.push(Begun::Approval(console));
        let tokens = self.party.tokens(&stolen, &[("scope", "email offline_access")]).await;
        let (learnt, seen) = (self.app.userinfo(&tokens).await.json(), self.seen(account).await);
        assert_eq!(learnt.get("email"), (seen["email_verified"] == true).then(|| &seen["email"]));
        account.begun.push(Begun::App(tokens, self.party.code(&stolen, &[]).await));
        if let (Some(password), Some(_)) = (&account.password, &account.authenticator) {
            account.begun.push(Begun::Challenge(
                self.app.stranger().log_in(&account.name, password).await.json().text("challenge"),
            ));
        }
    }

    /// The owner of an awaited address verifies their own account, and disowns anyone else's.
    async fn answer_mail(&mut self, step: Step, account: &Account, seen: &Value) -> Option<()> {
        let awaited =
            [seen["pending_email"].as_str(), seen["email"].as_str().filter(|_| seen["email_verified"] == false)];
        let fits = |address: &&str| {
            Person::owner_of(address).is_some_and(|owner| (owner == account.holder) == (step == Step::Verify))
        };
        let address = awaited.into_iter().flatten().find(fits)?;
        let (owner, token) =
            (Person::owner_of(address)?.on(&self.app.stranger()), self.verification_link(account, address).await?);
        if step == Step::Verify {
            owner.post("/auth/verify-email", json!({"token": token})).await;
        } else {
            let reply = owner.post("/auth/verify-email/disown", json!({"token": token})).await;
            // Nothing that the holder has done since may void the link to the address that the account holds.
            assert!(reply.status == 204 || seen["email"] != address, "{reply:?}");
        }
        Some(())
    }

    async fn reset(&mut self, step: Step, account: &mut Account, seen: &Value) -> Option<()> {
        let (person, token) = if step == Step::ResetByMail {
            let address = seen["email"].as_str()?;
            self.app.stranger().post("/auth/forgot-password", json!({"email": address})).await.is(202);
            let mails = self.app.mail.all().await;
            let mail = mails.iter().rfind(|mail| mail.to == address && mail.text.contains("/reset-password?token="))?;
            (Person::owner_of(address)?, mail.token())
        } else {
            let made = self.admin.post(&format!("/admin/users/{}/reset-link", account.id), json!({})).await.json();
            (account.holder, made.text("link").split_once("?token=")?.1.to_owned())
        };
        let code = account.authenticator.as_ref().filter(|_| person == account.holder).map(Authenticator::next_code);
        let password = self.new_password();
        let body = json!({"token": token, "password": password, "code": code});
        let reply = person.on(&self.app.stranger()).post("/auth/reset-password", body).await;
        if account.authenticator.is_some() && code.is_none() {
            reply.is_error(401, "invalid_code");
            return Some(());
        }
        reply.is(204);
        if step == Step::ResetByMail && seen["email_verified"] == false {
            (account.identity, account.platform) = (None, None);
        }
        if person != account.holder {
            (account.holder, account.typed) = (person, Vec::new());
        }
        account.password = Some(password);
        account.ended.extend(account.guest_key.take().map(Begun::GuestKey));
        account.ended.append(&mut account.begun);
        Some(())
    }
}
