//! Purchases and bans by a client, each counted once.

use futures_util::future::join_all;
use serde_json::{Value, json};

use crate::support::{Actor, Backend, DAY, HOUR, Player, Reply, TestApp, Text, count};

async fn shop() -> (TestApp, Backend, Player) {
    let app = TestApp::with(&[("GWAR_ENTITLEMENTS", "gems=0")]).await;
    let (shop, mira) = (app.trusted_backend().await, app.player("mira").await);
    (app, shop, mira)
}

async fn change(shop: &Actor, player: &Player, key: &str, changes: Value) -> Reply {
    shop.with_header("idempotency-key", key).patch(&format!("/server/users/{}/entitlements", player.id), changes).await
}

async fn add(shop: &Actor, player: &Player, key: &str, gems: i64) -> Reply {
    change(shop, player, key, json!({"gems": {"add": gems}})).await
}

async fn gems(player: &Player) -> Value {
    player.me().await["entitlements"]["gems"].take()
}

#[tokio::test]
async fn a_hundred_additions_at_once_on_two_nodes_give_the_exact_sum() {
    let (app, shop, mira) = shop().await;
    let second = app.second_node().await;
    let (nodes, mut feed) = ([shop.at(&app), shop.at(&second)], shop.follow().await);
    let keys: Vec<_> =
        (0..100).map(|order| if order % 3 == 0 { String::new() } else { format!("order-{order}") }).collect();
    let orders = keys.iter().zip(nodes.iter().cycle()).zip(1..);
    let replies = join_all(orders.map(|((key, node), amount)| add(node, &mira, key, amount))).await;

    assert_eq!((count(&replies, 200), gems(&mira).await), (100, json!(5050)));
    let heard: Vec<_> =
        feed.read("").await.iter().map(|event| event["data"]["entitlements"]["gems"]["value"].as_i64()).collect();
    assert!(heard.len() == 100 && heard.is_sorted() && heard[99] == Some(5050), "{heard:?}");
}

#[tokio::test]
async fn a_balance_is_never_overspent() {
    let (_app, shop, mira) = shop().await;
    add(&shop, &mira, "", 50).await.is(200);
    let replies = join_all((0..30).map(|_| add(&shop, &mira, "", -7))).await;
    assert_eq!((count(&replies, 200), count(&replies, 409), gems(&mira).await), (7, 23, json!(1)));
}

#[tokio::test]
async fn a_retried_purchase_counts_once_across_nodes_and_a_restart() {
    let (app, shop, mira) = shop().await;
    let second = app.second_node().await;
    let nodes = [shop.at(&app), shop.at(&second)];
    let replies = join_all(nodes.iter().cycle().take(20).map(|node| add(node, &mira, "order-1", 5))).await;
    assert!(replies.iter().all(|reply| reply.status == 200 && reply.body == replies[0].body), "{replies:?}");
    assert_eq!(replies.iter().filter(|reply| reply.headers.contains_key("idempotent-replayed")).count(), 19);

    add(&shop, &mira, "order-2", 1).await.is(200);
    // The first answer holds although the request would now be refused.
    let app = app.restart(&[("GWAR_ENTITLEMENTS", "none")]).await;
    app.advance(23 * HOUR);
    assert_eq!(add(&shop.at(&app), &mira, "order-1", 5).await.is(200).body, replies[0].body);
    assert_eq!(mira.at(&second).me().await["entitlements"]["gems"], 6);
}

#[tokio::test]
async fn a_purchase_that_is_retried_after_its_guest_was_merged_still_counts_once() {
    let app = TestApp::with(&[("GWAR_ENTITLEMENTS", "gems=0"), ("GWAR_GUESTS", "true")]).await;
    let shop = app.trusted_backend().await;
    let guest = app.stranger().post("/auth/guest", json!({})).await.is(201).json();
    let heir = shop.vouch("7", json!({})).await.is(201).json();
    let buy_for = |grant: &Value| {
        let route = format!("/server/users/{}/entitlements", grant["user"].text("id"));
        shop.patch(&route, json!({"gems": {"add": 100}})).header("idempotency-key", "order-9")
    };
    let first = buy_for(&guest).await.is(200);
    shop.vouch("7", json!({"guest_key": guest["guest_key"], "merge": true})).await.is(200);
    assert_eq!(app.db.count("users").await, 1);

    assert_eq!(buy_for(&guest).await.is(200).body, first.body);
    buy_for(&heir).await.is_error(422, "idempotency_key_reused");
}

#[tokio::test]
async fn a_key_belongs_to_one_request_of_one_client_for_a_day() {
    let (app, shop, mira) = shop().await;
    let (other_shop, noor) = (app.backend("other", "--scope entitlements:write").await, app.player("noor").await);
    add(&shop, &mira, "key", 5).await.is(200);
    add(&shop, &mira, "key", 6).await.is_error(422, "idempotency_key_reused");
    add(&shop, &noor, "key", 5).await.is_error(422, "idempotency_key_reused");
    let keyed = shop.with_header("idempotency-key", "key");
    keyed.delete(&format!("/server/users/{}/ban", mira.id)).await.is_error(422, "idempotency_key_reused");
    // Written otherwise, it is still the same request.
    keyed
        .post(&format!("/server/users/{}/entitlements", mira.id), json!({"gems": {"add": 5.0, "value": ""}}))
        .await
        .is(200);
    assert_eq!(gems(&mira).await, 5);

    add(&other_shop, &mira, "key", 5).await.is(200);
    app.advance(DAY);
    add(&shop, &mira, "key", 7).await.is(200);
    add(&shop, &mira, "key", 7).await.is(200);
    assert_eq!(gems(&mira).await, 17);
    add(&shop, &mira, &"k".repeat(256), 1).await.is_invalid("Idempotency-Key");
    let route = format!("/server/users/{}/entitlements", mira.id);
    for key in [&b"\xff"[..], b""] {
        shop.patch(&route, json!({})).header("idempotency-key", key).await.is_invalid("Idempotency-Key");
    }
}

#[tokio::test]
async fn a_refusal_has_its_own_code_changes_nothing_and_is_not_kept() {
    let (app, shop, mira) = shop().await;
    app.run("user entitle mira patron_tier 2 --for 30d").await.succeeds();
    let (before, mut feed) = (mira.me().await, shop.follow().await);
    for (name, amount, code) in [
        ("gems", -1, "insufficient_balance"),
        ("gems", i64::MIN, "insufficient_balance"),
        ("marketplace_slots", i64::MAX, "entitlement_overflow"),
        ("patron_tier", 1, "entitlement_expires"),
    ] {
        let both = json!({"bank_slots": {"add": 1}, name: {"add": amount}});
        assert!(change(&shop, &mira, "key", both).await.is_error(409, code).json()["details"][name].is_array());
    }
    for (sent, field) in [
        (json!({"add": 1, "value": 1}), "gems.add"),
        (json!({"add": 1, "expires_at": "2099-01-01T00:00:00Z"}), "gems.add"),
        (json!({"add": 1.5}), "gems.add"),
        (json!({"add": u64::MAX}), "gems.add"),
        (json!({}), "gems.value"),
    ] {
        change(&shop, &mira, "key", json!({"gems": sent})).await.is_invalid(field);
    }
    change(&shop, &mira, "key", json!({"rubies": {"add": 1}})).await.is_invalid("rubies");
    assert_eq!((mira.me().await, feed.read("").await), (before, vec![]));

    add(&shop, &mira, "key", i64::MAX).await.is(200);
    app.advance(29 * DAY);
    mira.me().await;
    app.advance(2 * DAY);
    let after_expiry = change(&shop, &mira, "", json!({"patron_tier": {"add": 1}, "bank_slots": {"add": 1}})).await;
    let values = after_expiry.is(200).json()["entitlements"].take();
    assert_eq!([&values["patron_tier"], &values["bank_slots"], &values["gems"]], [1, 51, i64::MAX]);
}

#[tokio::test]
async fn a_purchase_whose_answer_cannot_be_kept_does_not_happen() {
    let (app, shop, mira) = shop().await;
    app.db.before_insert("kept_answers", "TRUE", "INSERT INTO facts (name, value) VALUES ('last_sweep', '')").await;
    assert_eq!(add(&shop, &mira, "key", 5).await.status, 503);
    assert_eq!(gems(&mira).await, 0);
}

#[tokio::test]
async fn a_client_bans_players_and_no_staff_and_the_trail_keeps_its_name() {
    let (app, shop, mira) = shop().await;
    let (ada, moderator) = (app.admin("ada").await, app.moderator("mona").await);
    for staff in [&ada, &moderator] {
        let route = format!("/server/users/{}/ban", staff.id);
        for (scope, query) in [("", ""), ("chat", "?scope=chat")] {
            shop.post(&route, json!({"reason": "Botting", "scope": scope})).await.is_error(403, "forbidden");
            shop.delete(&format!("{route}{query}")).await.is_error(403, "forbidden");
        }
        add(&shop, staff, "", 1).await.is(200);
    }
    let (route, keyed) = (format!("/server/users/{}/ban", mira.id), shop.with_header("idempotency-key", "case-7"));
    keyed.post(&route, json!({"reason": "Botting"})).await.is(204);
    assert!(!mira.is_signed_in().await);
    assert_eq!(shop.user(&mira.id).await["ban"], json!({"reason": "Botting", "expires_at": null}));
    shop.delete(&format!("{route}?scope=")).await.is_invalid("scope");
    shop.delete(&route).await.is(204);
    keyed.post(&route, json!({"reason": "Botting"})).await.is(204);
    assert_eq!(shop.user(&mira.id).await["ban"], Value::Null, "a late retry must not ban again");

    app.run("client remove studio").await.succeeds();
    let banned = ada.get("/admin/audit?event=banned").await.is(200).json()["events"][0].take();
    assert_eq!([&banned["actor"], &banned["actor_id"], &banned["actor_name"]], ["client", &shop.id, "studio"]);
    app.browser_of("ada").await.open("/admin/audit?event=banned").await.says("studio Client");
}
