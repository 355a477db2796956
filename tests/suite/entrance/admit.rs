//! Registration modes, and every way in against every state of an account.

use futures_util::future::join_all;
use serde_json::{Value, json};

use crate::providers::{self, Mock};
use crate::support::{
    Authenticator, Console, DAY, Install, NEW_PASSWORD, PASSWORD, Passkey, Reply, TestApp, Text, count,
};

const GUESTS: (&str, &str) = ("GWAR_GUESTS", "true");
const BY_INVITE: (&str, &str) = ("GWAR_REGISTRATION", "invite");

#[derive(Clone, Copy, Debug, PartialEq)]
enum Way {
    Page,
    Api,
    Reset,
    Passkey,
    GuestKey,
    Console,
    Provider(&'static str),
}

#[derive(Clone, Copy, Debug)]
enum State {
    Ordinary,
    Banned,
    Deleted,
    TotpOn,
    RegistrationClosed,
    VerificationRequired,
}

/// Each way is prepared while the account is ordinary, and tried once it is in `state`.
async fn ways_that_open(state: State) -> Vec<Way> {
    let mocks = providers::ALL.map(Mock::start);
    let install = mocks.iter().fold(Install::new().await, |install, mock| mock.switch_on(&install));
    let mut app = install.with(&[GUESTS]).start().await;
    let (mira, forgetful) = (app.player("mira").await, app.player("noor").await);
    let guest = app.stranger().post("/auth/guest", json!({})).await.is(201).json();
    let mut passkey = Passkey::enrol(&app, &mira).await;
    let console = Console::switch_on(&app, "Starbox").await;
    let at_home = app.browser_of("mira").await;
    console.decide(&at_home, "approve").await;
    for mock in &mocks {
        mock.share_clock(&app);
        mock.link(&at_home).await.leads_to("/settings/security");
    }
    let reset = app.reset_token(&forgetful.email).await;

    let accounts =
        [(mira.id, mira.token), (forgetful.id, forgetful.token), (guest["user"].text("id"), guest.text("token"))];
    for (id, token) in &accounts {
        match state {
            State::Banned => drop(app.run(&format!("user ban {id} --reason Botting")).await.succeeds()),
            State::Deleted => drop(app.client(token).delete("/user").await.is(204)),
            State::TotpOn if guest["token"] != **token => drop(Authenticator::enrol(&app, &app.client(token)).await),
            _ => {}
        }
    }
    match state {
        State::RegistrationClosed => app = app.restart(&[("GWAR_REGISTRATION", "closed")]).await,
        State::VerificationRequired => app = app.restart(&[("GWAR_REQUIRE_VERIFIED_EMAIL", "true")]).await,
        _ => {}
    }

    let (stranger, browser) = (app.stranger(), app.browser());
    browser.log_in_on_page("mira", PASSWORD).await;
    stranger.reset_password(&reset, NEW_PASSWORD).await;
    let replies = [
        (Way::Api, stranger.log_in("mira", PASSWORD).await),
        (Way::Reset, stranger.log_in("noor", NEW_PASSWORD).await),
        (Way::Passkey, passkey.log_in(&stranger).await),
        (Way::GuestKey, stranger.post("/auth/guest", json!({"guest_key": guest["guest_key"]})).await),
        (Way::Console, console.poll(&app).await),
    ];
    let mut open = Vec::from_iter(browser.is_signed_in().await.then_some(Way::Page));
    for (way, reply) in replies {
        assert!(reply.status < 500, "{reply:?}");
        if ["token", "access_token"].iter().any(|key| reply.json().get(key).is_some()) {
            open.push(way);
        }
    }
    for mock in &mocks {
        let browser = app.browser();
        let reply = mock.sign_in(&browser).await;
        assert!(matches!(reply.status, 303 | 403), "{reply:?}");
        open.extend(browser.is_signed_in().await.then_some(Way::Provider(mock.slug)));
    }
    open
}

#[tokio::test]
async fn no_way_in_is_a_way_round() {
    let providers = providers::ALL.map(Way::Provider);
    let all = [&[Way::Page, Way::Api, Way::Reset, Way::Passkey, Way::GuestKey, Way::Console], &providers[..]].concat();
    for (state, open) in [
        (State::Ordinary, &all[..]),
        (State::Banned, &[]),
        (State::Deleted, &[]),
        // The passkey verified its user, a guest cannot have TOTP, and the console was approved from a full session.
        (State::TotpOn, &[Way::Passkey, Way::GuestKey, Way::Console]),
        (State::RegistrationClosed, &all),
        // Only passwords are bound, and a mailed reset link verifies the address.
        (
            State::VerificationRequired,
            &[&[Way::Reset, Way::Passkey, Way::GuestKey, Way::Console], &providers[..]].concat(),
        ),
    ] {
        assert_eq!(ways_that_open(state).await, open, "{state:?}");
    }
}

#[tokio::test]
async fn a_ban_between_password_and_code_holds() {
    let app = TestApp::start().await;
    let authenticator = Authenticator::enrol(&app, &*app.player("mira").await).await;
    let challenge = app.stranger().challenge("mira").await;
    app.run("user ban mira --reason Botting").await.succeeds();
    let reply = app.stranger().answer(&challenge, &authenticator.next_code()).await;
    assert!(matches!(reply.status, 401 | 403), "{reply:?}");
}

#[tokio::test]
async fn a_password_alone_does_not_restore_an_account_that_has_totp() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let authenticator = Authenticator::enrol(&app, &mira).await;
    mira.delete("/user").await.is(204);

    let restore = json!({"username": "mira", "password": PASSWORD, "restore": true});
    let challenge = app.stranger().post("/auth/login", restore).await.is(200).json().text("challenge");
    assert_eq!(app.db.count("users WHERE deleted_at IS NOT NULL").await, 1);
    app.stranger().answer(&challenge, &authenticator.next_code()).await.is(200);
    assert_eq!(app.db.count("users WHERE deleted_at IS NOT NULL").await, 0);
}

#[tokio::test]
async fn closed_registration_makes_no_account_except_by_command() {
    let app = TestApp::with(&[GUESTS, ("GWAR_REGISTRATION", "closed")]).await;
    app.stranger().register("mira").await.is_error(403, "registration_closed");
    app.browser().register_on_page("mira").await.is(403);
    app.stranger().post("/auth/guest", json!({})).await.is(403);
    app.browser().submit("/guest", &[]).await.is(403);
    assert!(!app.browser().open("/login").await.links().contains(&"/register".to_owned()));
    assert_eq!(app.db.count("users").await, 0);

    let create = ["user", "create", "mira", "--email", "mira@example.org", "--password-stdin"];
    app.run_with(&create, PASSWORD).await.succeeds();
    app.client_of("mira").await;
}

#[track_caller]
fn lacks_an_invite(reply: Reply) {
    assert!(reply.is_error(403, "invalid_invite").json()["details"]["invite"][0].is_string());
}

async fn register_with(app: &TestApp, name: &str, invite: &Value) -> Reply {
    let body =
        json!({"username": name, "email": format!("{name}@example.org"), "password": PASSWORD, "invite": invite});
    app.stranger().post("/auth/register", body).await
}

#[tokio::test]
async fn an_invite_admits_as_many_as_it_has_uses_by_code_by_link_or_as_guests() {
    let app = TestApp::with(&[GUESTS, BY_INVITE]).await;
    let code = app.run("invite create --uses 3 --json").await.json().text("code");
    for missing_or_wrong in [json!(null), json!("WRONG")] {
        lacks_an_invite(register_with(&app, "mira", &missing_or_wrong).await);
        lacks_an_invite(app.stranger().post("/auth/guest", json!({"invite": missing_or_wrong})).await);
    }

    register_with(&app, "mira", &json!(format!(" {code}\n"))).await.is(201);
    register_with(&app, "mira", &json!(code)).await.is(409);
    app.stranger().post("/auth/guest", json!({"invite": code})).await.is(201);

    let browser = app.browser();
    let page = browser.open(&format!("/register?invite={code}")).await.is(200);
    assert_eq!(page.input("invite", "value"), code);
    let typed = [
        ("username", "noor"),
        ("email", "noor@example.org"),
        ("password", PASSWORD),
        ("confirm_password", PASSWORD),
        ("invite", &code),
    ];
    browser.fill(&page, "/register", &typed).await.leads_to("/dashboard");

    lacks_an_invite(register_with(&app, "vega", &json!(code)).await);
}

#[tokio::test]
async fn an_invite_is_not_overspent_by_a_crowd_and_runs_out() {
    let app = TestApp::with(&[BY_INVITE]).await;
    let crowded = app.run("invite create --uses 2 --json").await.json();
    let sign_ups = (0..20).map(async |n| register_with(&app, &format!("pilot{n}"), &crowded["code"]).await);
    assert_eq!(count(&join_all(sign_ups).await, 201), 2);

    let dated = app.run("invite create --uses 5 --for 7d --json").await.json();
    app.advance(6 * DAY);
    register_with(&app, "mira", &dated["code"]).await.is(201);
    app.advance(2 * DAY);
    lacks_an_invite(register_with(&app, "noor", &dated["code"]).await);
}
