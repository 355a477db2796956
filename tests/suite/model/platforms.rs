//! The steps that a player takes inside the game, with Steam.

use serde_json::json;

use super::world::{Account, Begun, Person, World};
use crate::support::{Actor, Text};

impl World {
    pub async fn sign_up_by_platform(&self, person: Person, number: usize) -> Option<Account> {
        let proof = self.proof_of(person, number);
        let reply = self.platform.send(&person.on(&self.app.stranger()), proof.clone()).await;
        (reply.status == 201).then(|| Account {
            platform: Some(number),
            ended: vec![Begun::Proof(proof)],
            ..Account::new(&reply.json()["user"], person)
        })
    }

    pub async fn link_platform(&mut self, account: &mut Account, browser: &Actor) {
        let number = self.below(2);
        let proof = self.proof_of(account.holder, number);
        if self.platform.link_with(browser, proof.clone()).await.status == 201 {
            account.platform = Some(number);
            account.ended.push(Begun::Proof(proof));
            account.ended.extend(account.guest_key.take().map(Begun::GuestKey));
        }
    }

    pub async fn join_platform(&mut self, guest: &mut Account) -> Option<()> {
        let number = self.below(2);
        let mut body = self.proof_of(guest.holder, number);
        body["guest_key"] = guest.guest_key.clone()?.into();
        let reply = self.platform.send(&guest.holder.on(&self.app.stranger()), body).await;
        if reply.status == 200 {
            assert!(guest.is_live() && reply.json()["user"]["id"] == *guest.id, "{}: {reply:?}", guest.name);
            guest.platform = Some(number);
            guest.ended.extend(guest.guest_key.take().map(Begun::GuestKey));
        }
        Some(())
    }

    /// The holder of an account with a platform has played as a guest on a new device.
    pub async fn merge(&mut self) -> Option<()> {
        let (owner, admin) = (&self.accounts[self.last], &self.admin);
        let (game, mut body) = (owner.holder.on(&self.app.stranger()), self.proof_of(owner.holder, owner.platform?));
        let guest = game.post("/auth/guest", json!({})).await.is(201).json();
        let guest_exists =
            async || admin.get(&format!("/admin/users/{}", guest["user"].text("id"))).await.status == 200;
        body["guest_key"] = guest["guest_key"].clone();
        self.platform.send(&game, body.clone()).await.is_error(409, "identity_taken");

        body["merge"] = true.into();
        let mut reply = self.platform.send(&game, body).await;
        if let Some(authenticator) = owner.authenticator.as_ref().filter(|_| reply.status == 200) {
            assert!(guest_exists().await, "a guest went before the code of {}", owner.name);
            reply = game.answer(&reply.json().text("challenge"), &authenticator.next_code()).await;
        }
        assert_eq!((reply.status == 200, guest_exists().await), (owner.is_live(), !owner.is_live()), "{reply:?}");
        Some(())
    }
}
