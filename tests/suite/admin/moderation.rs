//! What an admin does to an account, and the trace that it leaves.

use serde_json::{Value, json};

use super::{column, events};
use crate::support::{Authenticator, DAY, NEW_PASSWORD, PASSWORD, Player, TestApp, Text};

/// What the three doors must each leave in the trail, oldest first.
const TRACE: [&str; 11] = [
    "role_changed",
    "entitlements_changed",
    "unlocked",
    "email_verified",
    "password_reset_requested",
    "two_factor_disabled",
    "sessions_ended",
    "banned",
    "unbanned",
    "account_deleted",
    "account_restored",
];

async fn ada_and_mira() -> (TestApp, Player, Player, String) {
    let app = TestApp::start().await;
    let (ada, mira) = (app.admin("ada").await, app.player("mira").await);
    let path = format!("/admin/users/{}", mira.id);
    (app, ada, mira, path)
}

async fn assert_trace(ada: &Player, actor: &str, actor_name: &Value) {
    let mut trace = events(ada, "user=mira&staff=true").await;
    trace.reverse();
    assert_eq!(column(&trace, "event"), TRACE);
    for event in trace {
        assert_eq!((event.text("actor").as_str(), &event["actor_name"]), (actor, actor_name), "{event}");
        assert_eq!(event["address"].is_string(), actor == "admin", "{event}");
    }
}

#[tokio::test]
async fn each_route_is_audited_with_the_admin_who_called_it() {
    let (app, ada, mira, path) = ada_and_mira().await;
    Authenticator::enrol(&app, &mira).await;
    let at = |action: &str| format!("{path}/{action}");
    ada.patch(&at("role"), json!({"role": "contributor"})).await.is(200);
    ada.patch(&at("entitlements"), json!({"patron_tier": {"value": 2}})).await.is(200);
    for (action, status) in [("unlock", 204), ("verify-email", 204), ("reset-link", 200), ("reset-2fa", 204)] {
        ada.post(&at(action), json!({})).await.is(status);
    }
    ada.delete(&at("sessions")).await.is(204);
    assert!(!mira.is_signed_in().await);
    ada.post(&at("ban"), json!({"reason": "Botting"})).await.is(204);
    ada.delete(&at("ban")).await.is(204);
    ada.delete(&path).await.is(204);
    app.stranger().log_in("mira", PASSWORD).await.is_error(403, "account_deleted");
    ada.post(&at("restore"), json!({})).await.is(204);

    assert_trace(&ada, "admin", &json!("ada")).await;
    let me = app.client_of("mira").await.me().await;
    assert_eq!((&me["role"], &me["email_verified"]), (&json!("contributor"), &json!(true)));
}

#[tokio::test]
async fn each_page_is_audited_with_the_admin_who_used_it() {
    let (app, ada, mira, path) = ada_and_mira().await;
    Authenticator::enrol(&app, &mira).await;
    let browser = app.browser_of("ada").await;
    let typed = [("role", "contributor"), ("name", "patron_tier"), ("value", "2"), ("reason", "Botting")];
    let mild = ["role", "entitlements", "unlock", "verify-email", "reset-link", "reset-2fa", "end-sessions"];
    for action in mild.into_iter().chain(["ban", "unban", "delete", "restore"]) {
        let question = browser.open(&format!("{path}/{action}")).await.is(200).says("mira");
        browser.fill(&question, action, &typed).await.leads_to(&path);
    }
    assert_trace(&ada, "admin", &json!("ada")).await;
}

#[tokio::test]
async fn each_command_is_audited_as_the_command_line() {
    let (app, ada, mira, _) = ada_and_mira().await;
    Authenticator::enrol(&app, &mira).await;
    let lines = "role mira contributor, entitle mira patron_tier 2, unlock mira, verify mira, reset-link mira, \
                 reset-2fa mira, end-sessions mira, ban mira --reason Botting, unban mira, delete mira, restore mira";
    for line in lines.split(", ") {
        app.run(&format!("user {line} --json")).await.json();
    }
    assert_trace(&ada, "command_line", &Value::Null).await;
}

#[tokio::test]
async fn a_route_a_page_and_a_command_each_end_one_session_and_leave_the_others() {
    let (app, ada, mira, path) = ada_and_mira().await;
    let browser = app.browser_of("ada").await;
    let another_session = async || {
        let client = app.client_of("mira").await;
        let id = client.get("/auth/sessions").await.json()["sessions"][0].text("id");
        (client, id)
    };

    let (client, id) = another_session().await;
    ada.delete(&format!("/admin/users/{}/sessions/{id}", ada.id)).await.is_error(404, "not_found");
    ada.delete(&format!("{path}/sessions/{id}")).await.is(204);
    assert!(!client.is_signed_in().await);

    let (client, id) = another_session().await;
    let link = format!("{path}/end-session?session={id}");
    for list in [path.as_str(), "/admin/sessions"] {
        assert!(browser.open(list).await.links().contains(&link), "{list}");
    }
    let question = browser.open(&link).await.is(200).says("127.0.0.1");
    assert!(client.is_signed_in().await);
    browser.fill(&question, "end-session", &[]).await.leads_to(&path);
    assert!(!client.is_signed_in().await);
    browser.open(&link).await.is(404);

    let (client, id) = another_session().await;
    assert!(app.run("user show mira").await.succeeds().stdout.contains(&id));
    app.run(&format!("user end-sessions ada --session {id}")).await.fails_with("ada has no session");
    app.run(&format!("user end-sessions mira --session {id}")).await.succeeds();
    assert!(!client.is_signed_in().await && mira.is_signed_in().await);
    assert_eq!(column(&events(&ada, "event=session_ended").await, "actor"), ["command_line", "admin", "admin"]);
}

#[tokio::test]
async fn a_bare_number_for_an_entitlement_is_answered_with_the_right_form() {
    let (_app, ada, _, path) = ada_and_mira().await;
    let refused = ada.patch(&format!("{path}/entitlements"), json!({"bank_slots": 7})).await.is(422);
    assert!(refused.json().text("message").contains(r#"{"value": 200}"#), "{refused:?}");
}

#[tokio::test]
async fn a_ban_ends_sessions_for_good_and_needs_a_reason_and_an_end_in_the_future() {
    let (app, ada, mira, path) = ada_and_mira().await;
    let ban = |body| ada.post(&format!("{path}/ban"), body);
    for reason in [json!(" \n"), json!("x".repeat(501)), json!(7), Value::Null] {
        ban(json!({"reason": reason})).await.is_invalid("reason");
    }
    for end in ["2001-01-01T00:00:00Z", "tomorrow"] {
        ban(json!({"reason": "Botting", "expires_at": end})).await.is_invalid("expires_at");
    }
    assert!(mira.is_signed_in().await);

    let terms = json!({"reason": "Botting", "expires_at": "2999-01-01T00:00:00Z"});
    ban(terms.clone()).await.is(204);
    assert_eq!(ada.get(&path).await.json()["ban"], terms);
    ada.delete(&format!("{path}/ban")).await.is(204);
    assert!(!mira.is_signed_in().await);
    app.client_of("mira").await;
}

#[tokio::test]
async fn entitlements_change_together_or_not_at_all_and_null_brings_back_the_default() {
    let (_app, ada, mira, path) = ada_and_mira().await;
    let entitle = |body| ada.patch(&format!("{path}/entitlements"), body);
    entitle(json!({"patron_tier": {"value": 3}, "bank_slot": {"value": 9}})).await.is_invalid("bank_slot");
    entitle(json!({"patron_tier": {"value": 3, "expires_at": "2001-01-01T00:00:00Z"}})).await.is_invalid("patron_tier");
    assert_eq!(mira.me().await["entitlements"]["patron_tier"], 0);

    entitle(json!({"patron_tier": {"value": 3}, "bank_slots": {"value": 90, "expires_at": null}})).await.is(200);
    let now = &entitle(json!({"bank_slots": null})).await.is(200).json()["entitlements"];
    assert_eq!((&now["patron_tier"], &now["bank_slots"]), (&json!(3), &json!(50)));
}

#[tokio::test]
async fn a_change_that_changes_nothing_leaves_no_event() {
    let (_app, ada, _, path) = ada_and_mira().await;
    ada.patch(&format!("{path}/role"), json!({"role": "user"})).await.is(200);
    ada.patch(&format!("{path}/entitlements"), json!({"bank_slots": null})).await.is(200);
    ada.delete(&format!("{path}/ban")).await.is(204);
    ada.post(&format!("{path}/restore"), json!({})).await.is(204);
    assert!(events(&ada, "user=mira&staff=true").await.is_empty());
}

#[tokio::test]
async fn a_locked_player_shows_as_locked_and_gets_back_in_by_unlock_or_reset_link() {
    let (app, ada, _, path) = ada_and_mira().await;
    for n in 0..10 {
        app.stranger().via(&format!("203.0.113.{n}")).log_in("mira", "wrong").await.is(401);
    }
    let detail = ada.get(&path).await.is(200);
    assert!(detail.json()["locked_until"].is_string() && !detail.body.contains("argon2"), "{detail:?}");
    ada.post(&format!("{path}/unlock"), json!({})).await.is(204);
    app.client_of("mira").await;

    let link = ada.post(&format!("{path}/reset-link"), json!({})).await.is(200).json().text("link");
    app.stranger().reset_password(link.split_once("token=").unwrap().1, NEW_PASSWORD).await.is(204);
    app.stranger().log_in("mira", NEW_PASSWORD).await.is(200);
}

#[tokio::test]
async fn an_account_past_its_grace_or_unknown_is_not_found_and_a_guest_is_not_promoted() {
    let app = TestApp::with(&[("GWAR_GUESTS", "true"), ("GWAR_DELETION_GRACE_DAYS", "1")]).await;
    let ada = app.admin("ada").await;
    let guest = app.stranger().post("/auth/guest", json!({})).await.is(201).json();
    let path = format!("/admin/users/{}", guest["user"].text("id"));
    ada.patch(&format!("{path}/role"), json!({"role": "admin"})).await.is_invalid("role");
    ada.post(&format!("{path}/verify-email"), json!({})).await.is_invalid("email");

    ada.delete(&path).await.is(204);
    app.advance(2 * DAY);
    ada.post(&format!("{path}/restore"), json!({})).await.is_error(404, "not_found");
    for id in ["nobody", "%00", "%FF"] {
        ada.get(&format!("/admin/users/{id}")).await.is_error(404, "not_found");
        ada.post(&format!("/admin/users/{id}/unlock"), json!({})).await.is_error(404, "not_found");
    }
}

#[tokio::test]
async fn an_admin_makes_accounts_and_invites_while_registration_is_by_invite() {
    let app = TestApp::start().await;
    let ada = app.admin("ada").await;
    let app = app.restart(&[("GWAR_REGISTRATION", "invite")]).await;
    let ada = ada.at(&app);
    let account = json!({"username": "moderator", "email": "mod@example.org", "password": PASSWORD});
    assert_eq!(ada.post("/admin/users", account.clone()).await.is(201).json()["role"], "user");
    ada.post("/admin/users", account).await.is_error(409, "username_taken");

    ada.post("/admin/invites", json!({"uses": 0})).await.is_invalid("uses");
    ada.post("/admin/invites", json!({"expires_at": "2001-01-01T00:00:00Z"})).await.is_invalid("expires_at");
    let invite = ada.post("/admin/invites", json!({"uses": 2})).await.is(201).json();
    let join = |email| {
        app.stranger().post("/auth/register", json!({"email": email, "password": PASSWORD, "invite": invite["code"]}))
    };
    join("mira@example.org").await.is(201);
    let listed = ada.get("/admin/invites").await.is(200);
    assert!(listed.json()["invites"][0]["uses"] == 1 && !listed.body.contains(&invite.text("code")), "{listed:?}");
    ada.delete(&format!("/admin/invites/{}", invite.text("id"))).await.is(204);
    join("noor@example.org").await.is_error(403, "invalid_invite");

    let trace = events(&ada, "staff=true&limit=3").await;
    assert_eq!(column(&trace, "event"), ["invite_revoked", "invite_created", "registered"]);
    assert_eq!(column(&trace, "actor_name"), ["ada"; 3]);
}
