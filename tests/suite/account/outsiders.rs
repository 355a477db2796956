//! Someone whose address is on another's account, or who types another's name, learns nothing and leaves nothing.

use serde_json::json;

use crate::support::{Actor, NEW_PASSWORD, PASSWORD, TestApp, Text};

const REQUIRED: (&str, &str) = ("GWAR_REQUIRE_VERIFIED_EMAIL", "true");
const ELSEWHERE: &str = "203.0.113.77";
const OTHER_BROWSER: &str = "Outsider/7";

fn from_elsewhere(actor: &Actor) -> Actor {
    actor.via(ELSEWHERE).with_header("user-agent", OTHER_BROWSER)
}

#[track_caller]
fn assert_no_trace(text: &str) {
    assert!(!text.contains(ELSEWHERE) && !text.contains("Outsider"), "{text}");
}

#[tokio::test]
async fn a_mistyped_address_is_told_nothing_of_its_correction() {
    let app = TestApp::with(&[REQUIRED]).await;
    app.stranger().register("mira").await.is(202);
    let login = json!({"username": "mira", "password": PASSWORD, "new_email": "mira@right.example"});
    app.stranger().post("/auth/login", login).await.is(403);
    app.verify("mira@right.example").await;
    assert_eq!(app.mail.count("mira@example.org", "").await, 1);
}

#[tokio::test]
async fn an_unverified_address_hears_of_a_change_but_not_of_places_or_other_addresses() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let change = json!({"current_password": PASSWORD, "new_password": NEW_PASSWORD});
    from_elsewhere(&mira).post("/auth/change-password", change).await.is(204);
    assert_no_trace(&app.mail.next(&mira.email, "password was changed").await.text);

    mira.post("/auth/change-email", json!({"email": "mira@right.example"})).await.is(202);
    from_elsewhere(&app.stranger()).log_in("mira", NEW_PASSWORD).await.is(200);
    app.verify("mira@right.example").await;
    assert_eq!(app.mail.count(&mira.email, "").await, 2);
}

#[tokio::test]
async fn whoever_takes_an_address_off_an_account_leaves_no_trace_there() {
    let app = TestApp::start().await;
    let (mira, noor, owner) = (app.player("mira").await, app.player("noor").await, app.player("owner").await);
    let token = app.mail.next(&mira.email, "/verify-email").await.token();
    from_elsewhere(&app.stranger()).post("/auth/verify-email/disown", json!({"token": token})).await.is(204);
    owner.post("/auth/change-email", json!({"email": noor.email})).await.is(202);
    let token = app.mail.next(&noor.email, "account owner").await.token();
    from_elsewhere(&owner).post("/auth/verify-email", json!({"token": token})).await.is(200);

    for holder in [&mira, &noor] {
        assert!(holder.get("/user/export").await.body.contains("email_disowned"));
        assert_no_trace(&app.db.dump().await.into_iter().filter(|row| row.contains(&holder.id)).collect::<String>());
    }
}

#[tokio::test]
async fn a_player_sees_their_own_places_and_not_those_of_visitors() {
    let app = TestApp::with(&[("GWAR_FAILURES_BEFORE_LOCK", "2")]).await;
    let (mira, visitor) = (app.player("mira").await, from_elsewhere(&app.stranger()));
    app.stranger().log_in("mira", "her own slip").await.is(401);
    visitor.log_in("mira", "meant for mira2").await.is(401);
    visitor.post("/auth/forgot-password", json!({"email": mira.email})).await.is(202);
    let token = app.mail.next(&mira.email, "/verify-email").await.token();
    visitor.post("/auth/verify-email", json!({"token": token})).await.is(200);

    let download = mira.get("/user/export").await;
    assert_no_trace(&download.body);
    assert_no_trace(&mira.get("/user/activity").await.body);
    let events = download.json()["activity"].as_array().unwrap().clone();
    let failures: Vec<_> =
        events.iter().filter(|event| event["event"] == "login_failed").map(|event| &event["address"]).collect();
    assert_eq!(failures, [&json!(null), &json!("127.0.0.1")]);
}

#[tokio::test]
async fn who_takes_an_account_by_proving_its_address_does_not_get_the_places_of_its_last_holder() {
    let app = TestApp::start().await;
    from_elsewhere(&app.stranger()).register("mira").await.is(201);
    app.stranger().reset_password(&app.reset_token("mira@example.org").await, NEW_PASSWORD).await.is(204);
    let owner = app.client(&app.stranger().log_in("mira", NEW_PASSWORD).await.json().text("token"));
    assert_no_trace(&owner.get("/user/export").await.is(200).body);
}

#[tokio::test]
async fn the_holder_cannot_void_this_wasnt_me() {
    let app = TestApp::start().await;
    for (name, route, address) in
        [("mira", "/auth/change-email", "other@example.org"), ("noor", "/auth/resend-verification", "noor@example.org")]
    {
        let holder = app.player(name).await;
        let mail = app.mail.next(&holder.email, "/verify-email").await;
        holder.post(route, json!({"email": address})).await.is(202);
        holder.delete("/auth/sessions").await.is(204);
        app.stranger().post("/auth/verify-email", json!({"token": mail.token()})).await.is(400);

        let owner = app.browser();
        let page = owner.open(&mail.link()).await.is(200).says("This link has been");
        owner.fill(&page, "/verify-email/disown", &[]).await.is(303);
        assert!(holder.me().await["email"].is_null());
    }
}

#[tokio::test]
async fn an_old_link_takes_no_verified_address_off_an_account() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let old = app.mail.next(&mira.email, "/verify-email").await.token();
    mira.post("/auth/resend-verification", json!({"email": mira.email})).await.is(202);
    app.verify(&mira.email).await;
    app.stranger().post("/auth/verify-email/disown", json!({"token": old})).await.is(400);
    assert_eq!(mira.me().await["email"], *mira.email);
}

#[tokio::test]
async fn where_verification_is_required_neither_the_username_nor_a_login_tells_that_an_address_is_taken() {
    let app = TestApp::with(&[REQUIRED]).await;
    for name in ["verified", "unverified"] {
        app.stranger().register(name).await.is(202);
    }
    app.verify("verified@example.org").await;
    for kind in ["free", "verified", "unverified"] {
        let (name, address) = (format!("probe-{kind}"), format!("{kind}@example.org"));
        let sign_up = |email: &str| {
            app.stranger().post("/auth/register", json!({"username": name, "email": email, "password": NEW_PASSWORD}))
        };
        sign_up(&address).await.is(202);
        sign_up("another@example.org").await.is_error(409, "username_taken");
        for identifier in [&name, &address] {
            app.stranger().log_in(identifier, NEW_PASSWORD).await.is_error(403, "email_not_verified");
            app.stranger().log_in(identifier, "a guess").await.is_error(401, "invalid_credentials");
        }
    }
    assert_eq!(app.client_of("verified@example.org").await.me().await["username"], "verified");
}

#[tokio::test]
async fn a_sign_up_with_a_taken_address_neither_displaces_its_owner_nor_buys_guesses_at_their_password() {
    let app = TestApp::with(&[REQUIRED]).await;
    app.stranger().register("mira").await.is(202);
    app.verify("mira@example.org").await;
    let sign_up =
        |password| app.stranger().post("/auth/register", json!({"email": "mira@example.org", "password": password}));
    sign_up(PASSWORD).await.is(202);
    assert_eq!(app.client_of("mira@example.org").await.me().await["username"], "mira");

    sign_up(NEW_PASSWORD).await.is(202);
    for _ in 0..5 {
        app.stranger().log_in("mira@example.org", NEW_PASSWORD).await.is(403);
        app.stranger().log_in("mira@example.org", "a guess").await.is(401);
    }
    app.stranger().log_in("mira@example.org", "a guess").await.is(429);
}

#[tokio::test]
async fn no_series_of_sign_ups_corrections_and_logins_tells_that_an_address_is_taken() {
    let app = TestApp::with(&[REQUIRED]).await;
    app.stranger().register("taken").await.is(202);
    app.verify("taken@example.org").await;
    for kind in ["free", "taken"] {
        let (address, corrected) = (format!("{kind}@example.org"), format!("{kind}@right.example"));
        let (first, second) = (NEW_PASSWORD, "pelican-orbit-marble-93");
        for (name, password) in [("first", first), ("second", second)] {
            let sign_up = json!({"username": format!("{name}-{kind}"), "email": address, "password": password});
            app.stranger().post("/auth/register", sign_up).await.is(202);
        }
        let correction = json!({"username": address, "password": second, "new_email": corrected});
        // The second time as a client does that has lost the answer.
        for _ in 0..2 {
            app.stranger().post("/auth/login", correction.clone()).await.is(403);
        }
        app.stranger().log_in(&corrected, second).await.is(403);
        for _ in 0..5 {
            app.stranger().log_in(&address, first).await.is(403);
            app.stranger().log_in(&address, "a guess").await.is(401);
        }
        app.stranger().log_in(&address, "a guess").await.is(429);
    }
}

#[tokio::test]
async fn send_again_gives_an_owner_the_code_of_their_own_sign_up_and_not_of_a_squatters() {
    let app = TestApp::with(&[REQUIRED]).await;
    let address = "mira@example.org";
    let squat = |name| {
        app.stranger().post("/auth/register", json!({"username": name, "email": address, "password": NEW_PASSWORD}))
    };
    squat("before").await.is(202);
    let owner = app.browser();
    owner.register_on_page("mira").await.is(303);
    app.stranger().post("/auth/resend-verification", json!({"email": address})).await.is(202);
    squat("after").await.is(202);
    app.stranger().post("/auth/resend-verification", json!({"email": address, "username": "mira"})).await.is(202);
    owner.submit("/resend-verification", &[("email", address)]).await.is(303);
    for (name, mails) in [("before", 2), ("mira", 3), ("after", 1)] {
        assert_eq!(app.mail.count(address, &format!("account {name}.")).await, mails, "{name}");
    }
}

#[tokio::test]
async fn a_mistyped_address_gets_no_new_link_once_it_has_been_corrected() {
    let app = TestApp::with(&[REQUIRED]).await;
    app.stranger().register("mira").await.is(202);
    let login = json!({"username": "mira", "password": PASSWORD, "new_email": "mira@right.example"});
    app.stranger().post("/auth/login", login).await.is(403);
    let link = app.mail.next("mira@example.org", "/verify-email").await.link();
    assert!(!app.browser().open(&link).await.says("withdrawn").mentions("new link"));
    app.stranger().post("/auth/resend-verification", json!({"email": "mira@example.org"})).await.is(202);
    assert_eq!(app.mail.count("mira@example.org", "").await, 1);
}
