//! TOTP and recovery codes.

use std::collections::HashSet;

use futures_util::future::join_all;
use percent_encoding::percent_decode_str;
use serde_json::json;

use crate::support::{
    Authenticator, HOUR, MINUTE, NEW_PASSWORD, PASSWORD, Passkey, Player, Reply, SECOND, TestApp, Text, count,
};

async fn mira_with_totp() -> (TestApp, Player, Authenticator) {
    let app = TestApp::start().await;
    let mira = app.verified_player("mira").await;
    let authenticator = Authenticator::enrol(&app, &mira).await;
    (app, mira, authenticator)
}

async fn log_in_with(app: &TestApp, code: &str) -> Reply {
    app.stranger().answer(&app.stranger().challenge("mira").await, code).await
}

#[tokio::test]
async fn totp_is_off_until_a_code_confirms_it() {
    let app = TestApp::start().await;
    let mira = app.verified_player("mira").await;
    mira.post("/auth/2fa/disable", json!({"code": "123456"})).await.is_error(409, "not_enabled");
    let offer = mira.post("/auth/2fa/enable", json!({})).await.is(200).json();
    let (secret, uri) = (offer.text("secret"), offer.text("otpauth_uri"));
    assert_eq!(secret.len(), 32);
    assert!(uri.starts_with("otpauth://totp/Galactic%20War:mira?"), "{uri}");
    assert!(uri.contains(&format!("secret={secret}")) && uri.contains("issuer=Galactic%20War"), "{uri}");
    assert!(offer.text("qr_svg").contains("<svg"));

    let authenticator = Authenticator::scan(&app, &secret);
    let confirm = |code| mira.post("/auth/2fa/verify", json!({"code": code}));
    confirm(authenticator.wrong_code()).await.is_error(401, "invalid_code");
    assert_eq!(app.client_of("mira").await.me().await["two_factor_enabled"], false);

    let codes = confirm(authenticator.code_at(0)).await.is(200).json();
    assert_eq!(codes["recovery_codes"].as_array().unwrap().iter().collect::<HashSet<_>>().len(), 10);
    assert_eq!(mira.me().await["two_factor_enabled"], true);
    mira.post("/auth/2fa/enable", json!({})).await.is_error(409, "already_enabled");
    app.mail.next(&mira.email, "two-").await;
}

#[tokio::test]
async fn the_scanned_secret_survives_a_reload_and_a_mistyped_code() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    let secret = browser.post("/auth/2fa/enable", json!({})).await.json().text("secret");
    let shows_secret = |page: Reply| page.text().replace(' ', "").contains(&secret);
    let authenticator = Authenticator::scan(&app, &secret);

    let redirect = browser.submit("/settings/2fa/enable", &[]).await.is(303);
    assert!(shows_secret(browser.follow(&redirect).await));
    let mistyped = browser.submit("/settings/2fa/verify", &[("code", &authenticator.wrong_code())]).await;
    assert!(shows_secret(mistyped.marks("code")));
    assert!(shows_secret(browser.follow(&redirect).await));

    browser.submit("/settings/2fa/verify", &[("code", &authenticator.code_at(0))]).await;
    assert_eq!(browser.me().await["two_factor_enabled"], true);
    assert!(!shows_secret(browser.open("/settings/2fa").await));
}

#[tokio::test]
async fn a_secret_that_another_session_has_seen_is_never_offered_again() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let intruder = app.client_of("mira").await;
    let seen = intruder.post("/auth/2fa/enable", json!({})).await.is(200).json().text("secret");
    assert_ne!(Authenticator::enrol(&app, &mira).await.secret, seen);
}

#[tokio::test]
async fn where_admins_need_two_factors_a_password_cannot_enrol_its_own_second() {
    let app = TestApp::with(&[("GWAR_ADMIN_2FA", "required")]).await;
    let mut passkey = Passkey::enrol(&app, &*app.admin("ada").await).await;
    let (thief, proof) = (app.browser_of("ada").await, json!({"current_password": PASSWORD}));
    for route in ["/auth/2fa/enable", "/auth/passkeys/options"] {
        thief.post(route, proof.clone()).await.is_error(403, "two_factor_required");
    }
    let id = app.db.texts("SELECT id FROM passkeys").await.remove(0);
    thief.submit(&format!("/settings/passkeys/{id}/remove"), &[]).await.is(403).says("two factors");

    let ada = app.client(&passkey.log_in(&app.stranger()).await.is(200).json().text("token"));
    let earlier = app.admin("noor").await;
    Authenticator::enrol(&app, &ada).await;
    Authenticator::enrol(&app, &app.client_of("noor").await).await;
    earlier.post("/auth/passkeys/options", proof).await.is_error(403, "two_factor_required");
}

#[tokio::test]
async fn where_admins_need_two_factors_a_set_up_begun_before_the_first_factor_cannot_be_finished() {
    let app = TestApp::with(&[("GWAR_ADMIN_2FA", "required")]).await;
    let (ada, thief) = (app.admin("ada").await, app.client_of("ada").await);
    let secret = thief.post("/auth/2fa/enable", json!({})).await.is(200).json().text("secret");
    let offer = thief.post("/auth/passkeys/options", json!({})).await.is(200).json();
    Passkey::enrol(&app, &ada).await;

    let code = json!({"code": Authenticator::scan(&app, &secret).code_at(0)});
    thief.post("/auth/2fa/verify", code).await.is_error(403, "two_factor_required");
    thief.post("/auth/passkeys", Passkey::new(&app).create(&offer)).await.is_error(403, "two_factor_required");
    thief.get("/admin/users").await.is_error(403, "two_factor_required");
}

#[tokio::test]
async fn the_login_page_asks_for_a_code_and_remembers_the_rest() {
    let (app, _mira, authenticator) = mira_with_totp().await;
    let browser = app.browser();
    browser.open("/login/2fa").await.leads_to("/login");
    let fields = [("username", "mira"), ("password", PASSWORD), ("remember", "on"), ("next", "/settings/data")];
    let redirect = browser.submit("/login", &fields).await.leads_to("/login/2fa");
    assert!(!browser.is_signed_in().await);

    let page = browser.follow(&redirect).await.is(200);
    let page = browser.fill(&page, "/login/2fa", &[("code", &authenticator.wrong_code())]).await.marks("code");
    let code = authenticator.next_code();
    let pasted = format!(" {} {} ", &code[..3], &code[3..]);
    browser.fill(&page, "/login/2fa", &[("code", &pasted)]).await.leads_to("/settings/data");
    app.advance(48 * HOUR);
    assert!(browser.is_signed_in().await);
}

#[tokio::test]
async fn a_challenge_is_no_session_works_once_and_soon_runs_out() {
    let (app, _mira, authenticator) = mira_with_totp().await;
    let stranger = app.stranger();
    let (challenge, left_lying) = (stranger.challenge("mira").await, stranger.challenge("mira").await);
    assert!(!app.client(&challenge).is_signed_in().await);
    assert_eq!(app.db.count("sessions").await, 1);

    let grant = stranger.answer(&challenge, &authenticator.next_code()).await.is(200).json();
    assert!(app.client(&grant.text("token")).is_signed_in().await);
    stranger.answer(&challenge, &authenticator.next_code()).await.is(401);
    app.advance(15 * MINUTE);
    stranger.answer(&left_lying, &authenticator.next_code()).await.is(401);
}

#[tokio::test]
async fn a_new_password_voids_a_challenge_earned_with_the_old_one() {
    let (app, mira, authenticator) = mira_with_totp().await;
    let challenge = app.stranger().challenge("mira").await;
    let change = json!({"current_password": PASSWORD, "new_password": NEW_PASSWORD});
    mira.post("/auth/change-password", change).await.is(204);
    app.stranger().answer(&challenge, &authenticator.next_code()).await.is(401);
}

#[tokio::test]
async fn a_code_may_drift_one_step_and_is_accepted_once() {
    let (app, _mira, authenticator) = mira_with_totp().await;
    for (steps, status) in [(-2, 401), (2, 401), (-1, 200), (0, 200), (1, 200)] {
        // To the start of a step, so that the step cannot change between making a code and using it.
        app.advance(u32::try_from(150 - app.clock.unix_seconds() % 30).unwrap() * SECOND);
        let code = authenticator.code_at(steps);
        log_in_with(&app, &code).await.is(status);
        if status == 200 {
            log_in_with(&app, &code).await.is_error(401, "invalid_code");
        }
    }
}

#[tokio::test]
async fn one_code_used_twice_at_once_signs_in_once() {
    let (app, _mira, authenticator) = mira_with_totp().await;
    for code in [&authenticator.next_code(), &authenticator.recovery_codes[0]] {
        let challenges = [app.stranger().challenge("mira").await, app.stranger().challenge("mira").await];
        let answers = challenges.map(|challenge| app.stranger().answer(&challenge, code).into_future());
        assert_eq!(count(&join_all(answers).await, 200), 1);
    }
}

#[tokio::test]
async fn a_recovery_code_works_once_and_renewing_voids_the_rest() {
    let (app, mira, authenticator) = mira_with_totp().await;
    let old = &authenticator.recovery_codes;
    log_in_with(&app, &format!(" {} ", old[0].to_uppercase())).await.is(200);
    log_in_with(&app, &old[0]).await.is_error(401, "invalid_code");

    let renew = |code| mira.post("/auth/2fa/recovery-codes", json!({"code": code}));
    renew(authenticator.wrong_code()).await.is(401);
    let renewed = renew(authenticator.next_code()).await.is(200).json();
    log_in_with(&app, &old[1]).await.is(401);
    log_in_with(&app, renewed["recovery_codes"][9].as_str().unwrap()).await.is(200);
}

#[tokio::test]
async fn wrong_codes_are_counted_per_account_and_a_right_password_does_not_clear_them() {
    let (app, _mira, authenticator) = mira_with_totp().await;
    let mut checked = 0;
    for host in 1..=15 {
        let guesser = app.stranger().via(&format!("203.0.113.{host}"));
        let reply = guesser.answer(&guesser.challenge("mira").await, &authenticator.wrong_code()).await;
        checked += usize::from(reply.status == 401);
    }
    assert!((3..=10).contains(&checked), "{checked} codes were checked");
    assert!(log_in_with(&app, &authenticator.code_at(1)).await.retry_after() > 0);
    app.advance(16 * MINUTE);
    log_in_with(&app, &authenticator.next_code()).await.is(200);
}

#[tokio::test]
async fn turning_totp_off_takes_a_code_or_an_operator() {
    let (app, mira, authenticator) = mira_with_totp().await;
    let disable = |code| mira.post("/auth/2fa/disable", json!({"code": code}));
    disable(authenticator.wrong_code()).await.is_error(401, "invalid_code");
    disable(authenticator.next_code()).await.is(204);
    let browser = app.browser_of("mira").await;

    let second = Authenticator::enrol(&app, &browser).await;
    assert_ne!(second.secret, authenticator.secret);
    log_in_with(&app, &authenticator.recovery_codes[0]).await.is(401);
    browser.submit("/settings/2fa/disable", &[("code", &second.next_code())]).await.is(303);

    Authenticator::enrol(&app, &app.client_of("mira").await).await;
    app.run("user reset-2fa mira").await.succeeds();
    assert_eq!(app.client_of("mira").await.me().await["two_factor_enabled"], false);
}

#[tokio::test]
async fn of_fifty_codes_at_once_no_more_than_the_limit_are_checked() {
    let (app, _mira, authenticator) = mira_with_totp().await;
    let (challenge, wrong) = (app.stranger().challenge("mira").await, authenticator.wrong_code());
    let guess = |host| app.stranger().via(&format!("203.0.113.{host}")).answer(&challenge, &wrong).into_future();
    let replies = join_all((0..50).map(guess)).await;
    let checked = count(&replies, 401);
    assert!((3..=10).contains(&checked) && count(&replies, 429) == 50 - checked, "{checked} were checked");
}

#[tokio::test]
async fn the_page_shows_recovery_codes_once_with_a_download_and_renews_them() {
    let (app, _mira, authenticator) = mira_with_totp().await;
    let browser = app.browser();
    let page = browser.follow(&browser.log_in_on_page("mira", PASSWORD).await).await;
    browser.fill(&page, "/login/2fa", &[("code", &authenticator.recovery_codes[0])]).await.leads_to("/dashboard");
    let page = browser.open("/settings/2fa").await.says("9 left");

    let renewed = browser.fill(&page, "/recovery-codes", &[("code", &authenticator.next_code())]).await;
    let page = browser.follow(&renewed).await.is(200);
    let download = page.tags("a").into_iter().find(|link| link.contains_key("download")).unwrap();
    let file = percent_decode_str(&download["href"]).decode_utf8().unwrap();
    let codes: Vec<_> = file.lines().skip(2).collect();
    assert!(codes.len() == 10 && codes.iter().all(|code| page.mentions(code)), "{file}");

    assert!(!browser.open("/settings/2fa").await.says("10 left").mentions(codes[0]));
    log_in_with(&app, codes[0]).await.is(200);
}

#[tokio::test]
async fn turning_totp_off_or_renewing_codes_needs_a_recent_sign_in_as_well_as_a_code() {
    let (app, mira, authenticator) = mira_with_totp().await;
    app.advance(11 * MINUTE);
    for (route, status) in [("/auth/2fa/recovery-codes", 200), ("/auth/2fa/disable", 204)] {
        let code = authenticator.next_code();
        mira.post(route, json!({"code": code})).await.is_error(403, "reauthentication_required");
        mira.post(route, json!({"code": code, "current_password": PASSWORD})).await.is(status);
    }
}

#[tokio::test]
async fn a_double_click_shows_the_same_recovery_codes_to_that_session_for_a_minute() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let other_session = app.client_of("mira").await;
    let offer = mira.post("/auth/2fa/enable", json!({})).await.json();
    let authenticator = Authenticator::scan(&app, &offer.text("secret"));
    for (route, refusal) in [("/auth/2fa/verify", 409), ("/auth/2fa/recovery-codes", 401)] {
        let code = json!({"code": authenticator.next_code()});
        let answers = join_all([0, 1].map(async |_| mira.post(route, code.clone()).await.is(200).json())).await;
        assert_eq!(answers[0], answers[1]);
        let challenge = app.stranger().challenge("mira").await;
        app.stranger().answer(&challenge, answers[1]["recovery_codes"][0].as_str().unwrap()).await.is(200);
        other_session.post(route, code.clone()).await.is(refusal);
    }
    let code = json!({"code": authenticator.next_code()});
    mira.post("/auth/2fa/recovery-codes", code.clone()).await.is(200);
    app.advance(2 * MINUTE);
    mira.post("/auth/2fa/recovery-codes", code).await.is(401);
}

#[tokio::test]
async fn the_page_shows_the_recovery_codes_after_a_click_whose_answer_was_lost_but_not_to_a_guess() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    let authenticator =
        Authenticator::scan(&app, &browser.post("/auth/2fa/enable", json!({})).await.json().text("secret"));
    let (code, wrong) = (authenticator.code_at(0), authenticator.wrong_code());
    browser.snapshot().submit("/settings/2fa/verify", &[("code", &code)]).await.is(303);
    let page = browser.follow(&browser.submit("/settings/2fa/verify", &[("code", &code)]).await.is(303)).await;
    assert!(page.links().iter().any(|link| link.starts_with("data:text/plain")), "{page:?}");
    for code in [&wrong, &code] {
        browser.submit("/settings/2fa/verify", &[("code", code)]).await.is(409);
    }
}
