//! Proving an address, and changing it.

use futures_util::future::join_all;
use reqwest::Method;
use serde_json::json;

use crate::support::{HOUR, MINUTE, NEW_PASSWORD, PASSWORD, Reply, TestApp, count};

const LINK: &str = "/verify-email?token=";
const REQUIRED: [(&str, &str); 1] = [("GWAR_REQUIRE_VERIFIED_EMAIL", "true")];

async fn use_token(app: &TestApp, token: &str) -> Reply {
    app.stranger().post("/auth/verify-email", json!({"token": token})).await
}

async fn use_code(app: &TestApp, email: &str, code: &str) -> Reply {
    app.stranger().post("/auth/verify-email", json!({"email": email, "code": code})).await
}

fn other_than(code: &str) -> &str {
    if code == "000000" { "111111" } else { "000000" }
}

#[tokio::test]
async fn the_mail_is_well_formed_and_names_the_account() {
    let app = TestApp::start().await;
    let body = json!({"username": "Мира", "email": "mira@example.org", "password": PASSWORD});
    app.stranger().post("/auth/register", body).await.is(201);
    let mail = app.mail.next("mira@example.org", LINK).await;

    assert_eq!(mail.token().len(), 43, "32 bytes in base64url");
    for part in [&mail.text, &mail.html] {
        assert!(part.contains("Мира") && part.contains(&mail.link()) && part.contains(&mail.code()));
    }
    for header in ["From: ", "Date: ", "Message-ID: ", "MIME-Version: 1.0", "multipart/alternative"] {
        assert!(mail.raw.contains(header), "no {header} in {}", mail.raw);
    }
    assert!(mail.raw.split("\r\n").all(|line| line.is_ascii() && line.len() < 998 && !line.contains('\n')));
}

#[tokio::test]
async fn a_link_survives_a_mail_scanner_works_once_and_signs_nobody_in() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let mail = app.mail.next(&mira.email, LINK).await;
    for method in [Method::HEAD, Method::GET] {
        app.stranger().request(method, &mail.link()).await.is(200);
    }
    assert_eq!(mira.me().await["email_verified"], false);

    let browser = app.browser();
    let page = browser.open(&mail.link()).await.is(200).says("mira");
    browser.fill(&page, "/verify-email", &[]).await.is(303);
    assert_eq!(mira.me().await["email_verified"], true);
    assert!(!browser.is_signed_in().await);

    use_token(&app, &mail.token()).await.is_error(400, "invalid_token");
    use_code(&app, &mira.email, &mail.code()).await.is(400);
}

#[tokio::test]
async fn a_pasted_code_verifies_on_the_page_and_ends_the_reminder() {
    let app = TestApp::start().await;
    let browser = app.browser();
    browser.register_on_page("mira").await.is(303);
    let code = app.mail.next("mira@example.org", LINK).await.code();
    let reminds = async || browser.open("/dashboard").await.links().iter().any(|link| link.contains("verif"));
    assert!(reminds().await);

    browser.submit("/verify-email", &[("code", other_than(&code))]).await.marks("code");
    let pasted = format!(" {} {}\n", &code[..3], &code[3..]);
    browser.submit("/verify-email", &[("code", &pasted)]).await.is(303);
    assert_eq!(browser.me().await["email_verified"], true);
    assert!(!reminds().await);
}

#[tokio::test]
async fn the_code_alone_verifies_in_the_browser_that_signed_up_and_has_no_session_yet() {
    let app = TestApp::with(&REQUIRED).await;
    let browser = app.browser();
    browser.register_on_page("mira").await.leads_to("/verify-email");
    let code = app.mail.next("mira@example.org", LINK).await.code();
    browser.submit("/verify-email", &[("code", &code)]).await.leads_to("/login");
    app.browser_of("mira").await;
}

#[tokio::test]
async fn a_code_allows_five_tries() {
    let app = TestApp::start().await;
    for (name, misses, status) in [("mira", 4, 200), ("noor", 5, 400)] {
        let player = app.player(name).await;
        let code = app.mail.next(&player.email, LINK).await.code();
        let guesses = (0..misses).map(|_| use_code(&app, &player.email, other_than(&code)));
        assert_eq!(count(&join_all(guesses).await, 400), misses);
        use_code(&app, &player.email, &code).await.is(status);
    }
}

#[tokio::test]
async fn a_link_and_its_code_last_a_day() {
    let app = TestApp::start().await;
    let (mira, noor) = (app.player("mira").await, app.player("noor").await);
    let late = app.mail.next(&noor.email, LINK).await;
    app.advance(23 * HOUR + 58 * MINUTE);
    app.verify(&mira.email).await;

    app.advance(3 * MINUTE);
    use_token(&app, &late.token()).await.is_error(400, "expired_token");
    use_code(&app, &noor.email, &late.code()).await.is(400);
    noor.post("/auth/resend-verification", json!({"email": noor.email})).await.is(202);
    app.verify(&noor.email).await;
}

#[tokio::test]
async fn a_cut_or_wrong_purpose_link_gets_a_calm_page_with_a_way_forward() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let (token, reset) = (app.mail.next(&mira.email, LINK).await.token(), app.reset_token(&mira.email).await);
    for bad in [&token[..20], &reset, "%00"] {
        let page = app.browser().open(&format!("{LINK}{bad}")).await.is(400);
        assert!(page.links().iter().any(|link| link.contains("/resend-verification")), "{page:?}");
        use_token(&app, bad).await.is_error(400, "invalid_token");
    }
    app.stranger().reset_password(&reset, NEW_PASSWORD).await.is(204);
}

#[tokio::test]
async fn of_twenty_uses_of_a_link_at_once_one_wins() {
    let app = TestApp::start().await;
    let token = app.mail.next(&app.player("mira").await.email, LINK).await.token();
    let replies = join_all((0..20).map(|_| use_token(&app, &token))).await;
    assert_eq!((count(&replies, 200), count(&replies, 400)), (1, 19));
}

#[tokio::test]
async fn this_wasnt_me_frees_the_address_for_its_owner() {
    let app = TestApp::start().await;
    let (squatter, other) = (app.player("mira").await, app.player("noor").await);
    let reset = app.reset_token(&squatter.email).await;

    let owner = app.browser();
    let page = owner.open(&app.mail.next(&squatter.email, LINK).await.link()).await;
    owner.fill(&page, "/verify-email/disown", &[]).await.is(303);
    assert!(squatter.me().await["email"].is_null());
    app.stranger().reset_password(&reset, NEW_PASSWORD).await.is(400);
    let body = json!({"email": squatter.email, "password": PASSWORD});
    app.stranger().post("/auth/register", body).await.is(201);

    let token = app.mail.next(&other.email, LINK).await.token();
    app.stranger().post("/auth/verify-email/disown", json!({"token": token})).await.is(204);
    assert!(other.me().await["email"].is_null());
    use_token(&app, &token).await.is(400);
}

#[tokio::test]
async fn when_verification_is_required_a_lost_mail_can_be_asked_for_without_signing_in() {
    let app = TestApp::with(&REQUIRED).await;
    let browser = app.browser();
    browser.register_on_page("mira").await.is(303);
    assert!(!browser.is_signed_in().await);
    app.mail.next("mira@example.org", LINK).await;

    app.stranger().log_in("mira", "wrong").await.is_error(401, "invalid_credentials");
    app.stranger().log_in("mira", PASSWORD).await.is_error(403, "email_not_verified");
    for email in ["nobody@example.org", "mira@example.org"] {
        browser.submit("/resend-verification", &[("email", email)]).await.is(303);
    }
    app.verify("mira@example.org").await;
    app.browser_of("mira").await;
    assert_eq!(app.mail.count("nobody@example.org", "").await, 0);
}

#[tokio::test]
async fn when_verification_is_required_sign_up_hides_that_an_address_is_taken() {
    let app = TestApp::with(&REQUIRED).await;
    let sign_up = async |name: &str| {
        let body = json!({"username": name, "email": "mira@example.org", "password": PASSWORD});
        app.stranger().post("/auth/register", body).await.is(202)
    };
    let first = sign_up("mira").await;
    assert!(first.json().get("token").is_none());
    app.verify("mira@example.org").await;

    assert_eq!(sign_up("noor").await.body, first.body);
    app.mail.next("mira@example.org", "already").await;
    assert_eq!(app.db.count("users WHERE email IS NOT NULL").await, 1);
    app.stranger().log_in("noor", PASSWORD).await.is_error(403, "email_not_verified");
}

#[tokio::test]
async fn a_right_password_lets_a_player_correct_a_mistyped_address() {
    let app = TestApp::with(&REQUIRED).await;
    for name in ["mira", "noor"] {
        app.stranger().register(name).await.is(202);
    }
    let mistyped = app.mail.next("mira@example.org", LINK).await;
    let correct = |password| {
        let body = json!({"username": "mira", "password": password, "new_email": "mira@right.example"});
        app.stranger().post("/auth/login", body)
    };
    correct("wrong").await.is(401);
    assert_eq!(app.mail.count("mira@right.example", "").await, 0);
    correct(PASSWORD).await.is_error(403, "email_not_verified");
    use_token(&app, &mistyped.token()).await.is(400);
    app.verify("mira@right.example").await;
    assert_eq!(app.client_of("mira").await.me().await["email"], "mira@right.example");

    let browser = app.browser();
    let redirect = browser.log_in_on_page("noor", PASSWORD).await.leads_to("/login/email");
    let page = browser.follow(&redirect).await.is(200);
    browser.fill(&page, "/login/email", &[("email", "noor@right.example")]).await.is(303);
    app.verify("noor@right.example").await;
    app.browser_of("noor@right.example").await;
}

#[tokio::test]
async fn a_new_address_is_good_for_nothing_until_verified_and_then_old_links_die() {
    let app = TestApp::start().await;
    let mira = app.verified_player("mira").await;
    let old_link = app.reset_token(&mira.email).await;
    let browser = app.browser_of("mira").await;
    let change =
        |email| browser.submit("/settings/security/email", &[("email", email), ("current_password", PASSWORD)]);
    change("not an address").await.marks("email");
    change("new@example.org").await.is(303);

    assert_eq!(mira.me().await["email"], *mira.email);
    app.stranger().log_in("new@example.org", PASSWORD).await.is(401);
    app.stranger().post("/auth/forgot-password", json!({"email": "new@example.org"})).await.is(202);
    assert_eq!(app.mail.count("new@example.org", "/reset-password").await, 0);

    app.verify("new@example.org").await;
    app.mail.next(&mira.email, "new@example.org").await;
    assert_eq!(app.client_of("new@example.org").await.me().await["email_verified"], true);
    app.stranger().log_in(&mira.email, PASSWORD).await.is(401);
    app.stranger().reset_password(&old_link, NEW_PASSWORD).await.is(400);
}

#[tokio::test]
async fn a_pending_address_holds_nothing_against_its_owner() {
    let app = TestApp::start().await;
    let mira = app.verified_player("mira").await;
    mira.post("/auth/change-email", json!({"email": "noor@example.org"})).await.is(202);
    let pending = app.mail.next("noor@example.org", LINK).await.token();

    let noor = app.verified_player("noor").await;
    assert!(matches!(use_token(&app, &pending).await.status, 400 | 409));
    assert_eq!(mira.me().await["email"], *mira.email);
    assert_eq!(noor.me().await["email"], *noor.email);
}

#[tokio::test]
async fn fifty_guesses_at_once_use_up_a_code_but_not_its_link() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let mail = app.mail.next(&mira.email, LINK).await;
    let code = mail.code();
    let replies = join_all((0..50).map(|_| use_code(&app, &mira.email, other_than(&code)))).await;
    assert_eq!(count(&replies, 400), 50);
    assert_eq!(app.db.number("SELECT MAX(attempts) FROM tokens").await, 5);
    use_code(&app, &mira.email, &code).await.is(400);
    use_token(&app, &mail.token()).await.is(200);
}

#[tokio::test]
async fn asking_for_a_new_mail_answers_alike_for_any_address() {
    let app = TestApp::start().await;
    app.player("mira").await;
    app.verified_player("noor").await;
    let mut answers = Vec::new();
    for (email, mails) in [("mira@example.org", 2), ("noor@example.org", 1), ("nobody@example.org", 0)] {
        answers.push(app.stranger().post("/auth/resend-verification", json!({"email": email})).await.is(202).body);
        assert_eq!(app.mail.count(email, LINK).await, mails, "{email}");
    }
    assert!(answers.iter().all(|answer| *answer == answers[0]), "{answers:?}");
}

#[tokio::test]
async fn a_used_or_expired_link_gets_a_calm_page_and_disowns_nothing() {
    let app = TestApp::start().await;
    let (mira, noor) = (app.player("mira").await, app.player("noor").await);
    let (used, expired) = (app.mail.next(&mira.email, LINK).await, app.mail.next(&noor.email, LINK).await);
    use_token(&app, &used.token()).await.is(200);
    app.advance(25 * HOUR);
    for (player, mail) in [(mira, used), (noor, expired)] {
        let page = app.browser().open(&mail.link()).await.is(400);
        assert!(page.links().iter().any(|link| link.contains("/resend-verification")), "{page:?}");
        app.browser().submit("/verify-email/disown", &[("token", &mail.token())]).await.is(400);
        assert_eq!(player.me().await["email"], *player.email);
    }
}
