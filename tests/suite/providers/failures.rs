//! A provider in trouble: the player gets a calm page, and the operator the cause.

use futures_util::future::join_all;
use serde_json::json;

use super::mock::{CLIENT_SECRET, Call, Trouble};
use super::proofs::altered;
use super::{ALL, logged_site, site};
use crate::support::{Reply, TestApp, eventually};

/// A page that offers to try again, and leaves the cause to the log.
async fn assert_calm(app: &TestApp, page: Reply, status: u16, cause: &str) {
    let page = page.is(status).says("Try again");
    assert!(page.links().iter().any(|link| link.starts_with("/auth/")), "{page:?}");
    assert!(!page.mentions("secret") && !page.mentions(cause), "{page:?}");
    assert_logged(app, cause).await;
}

async fn assert_logged(app: &TestApp, words: &str) {
    let log = eventually(words, async || Some(app.log()).filter(|log| log.contains(words))).await;
    assert!(!log.contains("s3cret") && !log.contains("access-"), "{log}");
}

#[tokio::test]
async fn an_expired_42_secret_is_named_in_the_log() {
    let (app, mock) = logged_site("42", &[]).await;
    mock.state().tokens = json!({"secret_valid_until": app.clock.unix_seconds() + 60 * 60 * 60});
    mock.sign_up(&app.browser(), "pia").await;
    assert_logged(&app, "the 42 client secret expires within 3 day(s)").await;

    mock.state().secret = "the next one";
    assert_calm(&app, mock.sign_in(&app.browser()).await, 503, "the 42 client secret has expired").await;
}

#[tokio::test]
async fn a_wrong_client_secret_is_named_in_the_log() {
    for slug in ["github", "google", "discord", "twitch", "microsoft", "oidc"] {
        let (app, mock) = logged_site(slug, &[]).await;
        mock.state().secret = "another";
        assert_calm(&app, mock.sign_in(&app.browser()).await, 503, "does not accept the client id or secret").await;
    }
}

#[tokio::test]
async fn a_provider_that_is_down_or_rate_limiting_or_makes_no_sense_works_again_afterwards() {
    for slug in ALL {
        let (app, mock) = logged_site(slug, &[]).await;
        for (trouble, status, cause) in [
            (Trouble::answer(502, "<html>Bad Gateway</html>"), 503, "answered 502"),
            (Trouble::Header(429, "retry-after", "3600"), 503, "rate limit was reached"),
            (Trouble::Header(302, "location", "/moved"), 400, "answered 302"),
            (Trouble::answer(200, "x".repeat(300_000)), 400, "sent more than"),
            (Trouble::answer(200, "<html></html>"), 400, if slug == "steam" { "does not confirm" } else { "JSON" }),
        ] {
            mock.trouble(Call::Token, 1, trouble);
            assert_calm(&app, mock.sign_in(&app.browser()).await, status, cause).await;
        }
        mock.sign_up(&app.browser(), "pia").await;
    }
}

#[tokio::test]
async fn a_profile_that_is_refused_or_has_no_id_signs_nobody_in() {
    for slug in ["42", "github", "discord"] {
        let (app, mock) = logged_site(slug, &[]).await;
        for (call, trouble, cause) in [
            (Call::Token, Trouble::answer(200, "{}"), "has no access_token"),
            (Call::Profile, Trouble::answer(401, "{}"), "answered 401"),
            (Call::Profile, Trouble::answer(200, r#"{"id": null, "login": "pquill"}"#), "no usable id"),
            (Call::Profile, Trouble::answer(200, "[]"), "no usable id"),
        ] {
            mock.trouble(call, 1, trouble);
            assert_calm(&app, mock.sign_in(&app.browser()).await, 400, cause).await;
        }
    }
}

#[tokio::test]
async fn a_provider_that_never_answers_is_given_up_on() {
    let (app, mock) = logged_site("github", &[("GWAR_PROVIDER_TIMEOUT_SECONDS", "0.3")]).await;
    mock.trouble(Call::Token, 1, Trouble::Silence);
    assert_calm(&app, mock.sign_in(&app.browser()).await, 503, "too slow").await;
}

#[tokio::test]
async fn github_and_steam_say_too_many_with_a_403() {
    for (slug, call, trouble) in [
        ("github", Call::Profile, Trouble::Header(403, "x-ratelimit-remaining", "0")),
        ("steam", Call::Token, Trouble::answer(403, "")),
    ] {
        let (app, mock) = logged_site(slug, &[]).await;
        mock.trouble(call, 1, trouble);
        assert_calm(&app, mock.sign_in(&app.browser()).await, 503, "rate limit was reached").await;
    }
}

#[tokio::test]
async fn a_short_rate_limit_is_waited_out() {
    for (slug, trouble) in [
        ("42", Trouble::answer(429, "429 Too Many Requests (Spam Rate Limit Exceeded)")),
        ("discord", Trouble::Header(429, "retry-after", "0.05")),
    ] {
        let (app, mock) = site(slug, &[]).await;
        mock.trouble(Call::Profile, 2, trouble);
        mock.sign_up(&app.browser(), "pia").await;
        assert_eq!(mock.calls(Call::Profile), 3, "{slug}");
    }
}

#[tokio::test]
async fn more_students_at_once_than_42_allows_in_a_second_all_get_in() {
    let (app, mock) = site("42", &[]).await;
    let mut returns = Vec::new();
    for number in 1..=5 {
        mock.switch_to(number);
        let browser = app.browser();
        returns.push(browser.open(&mock.set_out(&browser, "").await).into_future());
    }
    for reply in join_all(returns).await {
        reply.leads_to("/auth/42/sign-up");
    }
}

#[tokio::test]
async fn an_issuer_that_is_down_or_misnamed_does_not_stop_the_server() {
    let (app, mock) = logged_site("oidc", &[]).await;
    mock.trouble(Call::Discovery, 1, Trouble::answer(503, ""));
    assert_calm(&app, app.browser().open("/auth/oidc").await, 503, "openid-configuration answered 503").await;
    mock.state().discovery = json!({"issuer": format!("{}/", mock.url)});
    assert_calm(&app, app.browser().open("/auth/oidc").await, 503, "OIDC_ISSUER must be exactly that").await;
    mock.state().discovery = json!({});
    mock.sign_up(&app.browser(), "pia").await;
}

#[tokio::test]
async fn the_steam_key_and_the_tokens_of_a_trip_stay_out_of_the_log() {
    let (app, mock) = logged_site("steam", &[("GWAR_LOG_REQUESTS", "true")]).await;
    mock.state().secret = "another";
    mock.sign_up(&app.browser(), "pia").await;
    assert_logged(&app, "is STEAM_API_KEY right?").await;
    let log = app.log();
    assert!(log.contains("/callback") && !log.contains("state=") && !log.contains("token="), "{log}");
}

#[tokio::test]
async fn what_a_provider_says_about_an_error_is_one_quoted_line_of_the_log() {
    for slug in ["github", "oidc"] {
        let (app, mock) = logged_site(slug, &[]).await;
        for (error, status) in [("invalid_scope", 400), ("access_denied", 303)] {
            let browser = app.browser();
            let callback = altered(&mock.set_out(&browser, "").await, "error", error);
            let callback = altered(&callback, "error_description", &format!("Why {error}:\r\nERROR \"forged\""));
            assert!(!browser.open(&callback).await.is(status).mentions("forged"));
            assert_logged(&app, &format!(r#""Why {error}:\r\nERROR \"forged\"""#)).await;
        }
        for (answer, error, status) in [(400, "invalid_grant", 400), (401, "invalid_client", 503), (500, "oops", 503)] {
            let description = format!("Why {error}:\n{CLIENT_SECRET} {}", "and so on ".repeat(1000));
            let body = json!({"error": error, "error_description": description});
            mock.trouble(Call::Token, 1, Trouble::answer(answer, body.to_string()));
            assert_calm(&app, mock.sign_in(&app.browser()).await, status, &format!(r#""Why {error}:\n"#)).await;
        }
        let body = json!({"error_description": "Not this token: access-1234"});
        mock.state().tokens = json!({"access_token": "access-1234"});
        mock.trouble(Call::Profile, 1, Trouble::answer(401, body.to_string()));
        mock.sign_in(&app.browser()).await;
        assert_logged(&app, "\"Not this token: ").await;
        assert!(app.log().lines().all(|line| line.len() < 1000 && !line.starts_with("ERROR \"")), "{}", app.log());
    }
}

#[tokio::test]
async fn what_steam_says_about_an_error_is_in_the_log() {
    let (app, mock) = logged_site("steam", &[]).await;
    let browser = app.browser();
    let callback = altered(&mock.set_out(&browser, "").await, "openid.mode", "error");
    assert_calm(&app, browser.open(&altered(&callback, "openid.error", "Bad realm")).await, 400, "Bad realm").await;
}

#[tokio::test]
async fn a_provider_with_a_full_queue_keeps_no_guest_out_and_loses_no_sign_in() {
    let settings = [("GWAR_SIGN_IN_QUEUE", "1"), ("GWAR_GUESTS", "true"), ("GWAR_PROVIDER_TIMEOUT_SECONDS", "10")];
    let (app, mock) = site("github", &settings).await;
    let user = mock.sign_up(&app.browser(), "pia").await;
    let (stuck, browser) = (app.browser(), app.browser());
    let (stuck_callback, callback) = (mock.set_out(&stuck, "").await, mock.set_out(&browser, "").await);
    mock.trouble(Call::Token, 1, Trouble::Silence);
    let asked = mock.calls(Call::Token);
    tokio::join!(stuck.open(&stuck_callback), async {
        eventually("the provider to be asked", async || (mock.calls(Call::Token) > asked).then_some(())).await;
        assert_eq!(browser.open(&callback).await.is(503).says("very busy").header("retry-after"), "2");
        app.stranger().post("/auth/guest", json!({})).await.is(201);
    });
    browser.open(&callback).await.leads_to("/dashboard");
    assert_eq!(browser.me().await["id"], user["id"]);
}
