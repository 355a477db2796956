//! A provider's account becomes an account here.

use futures_util::future::join_all;
use serde_json::{Value, json};

use super::mock::{Call, Trouble};
use super::{ALL, site};
use crate::support::{MINUTE, PASSWORD, Text};

const PIA: &str = "pia@example.org";

#[tokio::test]
async fn each_provider_signs_a_player_up_and_in_again_with_name_and_avatar() {
    let avatar = "https://avatars.example/pia.png";
    for (slug, suggestion, avatar, email) in [
        ("42", "pquill", avatar, None),
        ("github", "pquill", avatar, Some(PIA)),
        ("google", "Pia_Quill", avatar, Some(PIA)),
        ("discord", "pquill", "https://cdn.discordapp.com/avatars/1900000000000000042/0a1b.png", Some(PIA)),
        ("steam", "Pia_Quill", avatar, None),
        ("oidc", "pquill", avatar, Some(PIA)),
    ] {
        let (app, mock) = site(slug, &[]).await;
        let browser = app.browser();
        let page = mock.proposal(&browser, "").await;
        assert_eq!(page.input("username", "value"), suggestion, "{slug}");
        assert_eq!(page.input("display_name", "value"), "Pia Quill", "{slug}");
        assert_eq!(app.db.count("users").await, 0, "{slug}");

        let confirmed = [("username", "pia"), ("display_name", "Pia Q")];
        browser.fill(&page, "/sign-up", &confirmed).await.leads_to("/dashboard");
        let user = browser.me().await;
        let found = ["username", "display_name", "avatar_url", "email", "email_verified"].map(|field| &user[field]);
        assert_eq!(json!(found), json!(["pia", "Pia Q", avatar, email, email.is_some()]), "{slug}");

        let elsewhere = app.browser();
        mock.sign_in(&elsewhere).await.leads_to("/dashboard");
        assert_eq!(elsewhere.me().await["id"], user["id"], "{slug}");
        let logins = format!("audit_events WHERE event = 'login' AND detail = '{slug}'");
        assert_eq!(app.db.count(&logins).await, 2, "{slug}");
    }
}

#[tokio::test]
async fn a_player_of_whom_the_provider_tells_only_an_id_gets_an_account_even_where_addresses_must_be_verified() {
    for slug in ALL {
        let (app, mock) = site(slug, &[("GWAR_REQUIRE_VERIFIED_EMAIL", "true")]).await;
        for number in [7, 8] {
            mock.switch_to(number);
            let browser = app.browser();
            let page = mock.proposal(&browser, "").await;
            let suggestion = page.input("username", "value");
            assert!(suggestion.starts_with("player-"), "{slug}: {suggestion}");
            browser.fill(&page, "/sign-up", &[("username", &suggestion)]).await.leads_to("/dashboard");
            let user = browser.me().await;
            assert!(user["email"].is_null() && user["avatar_url"].is_null(), "{slug}: {user}");
        }
        assert_eq!(app.db.count("users").await, 2, "{slug}");
    }
}

#[tokio::test]
async fn github_may_withhold_its_list_of_addresses() {
    let (app, mock) = site("github", &[]).await;
    for (number, status) in [(1, 403), (2, 404)] {
        mock.edit_account(&json!({"id": number}));
        mock.trouble(Call::Emails, 1, Trouble::answer(status, r#"{"message": "Not Found"}"#));
        assert!(mock.sign_up(&app.browser(), &format!("pilot{number}")).await["email"].is_null());
    }
}

#[tokio::test]
async fn steam_needs_no_key_and_survives_a_wrong_one() {
    for (key, calls) in [("", 0), ("wrong", 1)] {
        let (app, mock) = site("steam", &[("STEAM_API_KEY", key)]).await;
        assert!(mock.sign_up(&app.browser(), "pia").await["avatar_url"].is_null());
        assert_eq!(mock.calls(Call::Profile), calls);
    }
}

#[tokio::test]
async fn an_address_is_verified_only_if_the_provider_vouches_for_it() {
    let (usual, trusted, distrusted) = (&[][..], [("INTRA_TRUST_EMAIL", "true")], [("OIDC_TRUST_EMAIL", "false")]);
    for (slug, settings, account, vouched) in [
        ("42", usual, json!({}), false),
        ("42", &trusted, json!({}), true),
        ("github", usual, json!({"email": PIA}), false),
        ("google", usual, json!({"hd": null}), false),
        ("google", usual, json!({"hd": null, "email": "pia@gmail.com"}), true),
        ("google", usual, json!({"email_verified": false}), false),
        ("discord", usual, json!({"verified": false}), false),
        ("oidc", usual, json!({"email_verified": null}), false),
        ("oidc", usual, json!({"email_verified": "true"}), true),
        ("oidc", &distrusted, json!({}), false),
    ] {
        let (app, mock) = site(slug, settings).await;
        mock.edit_account(&account);
        mock.state().emails = json!([{"email": PIA, "primary": true, "verified": false}]);
        let browser = app.browser();
        let user = mock.sign_up(&browser, "pia").await;
        assert_eq!(
            (user["email"].is_string(), &user["email_verified"]),
            (vouched, &json!(vouched)),
            "{slug} {account}"
        );
        if !vouched {
            app.verify(PIA).await;
            assert_eq!(browser.me().await["email"], PIA, "{slug} {account}");
        }
    }
}

#[tokio::test]
async fn a_matching_address_never_opens_the_account_that_has_it() {
    let (app, mock) = site("discord", &[]).await;
    let owner = app.verified_player("pia").await;
    let browser = app.browser();
    let page = mock.proposal(&browser, "").await.says("already belongs to an account");
    assert!(!browser.is_signed_in().await);

    browser.fill(&page, "/sign-up", &[("username", "pquill")]).await.leads_to("/dashboard");
    let user = browser.me().await;
    assert!(user["id"] != owner.id && user["email"].is_null(), "{user}");
    assert_eq!(owner.get("/user/providers").await.is(200).json()["providers"], json!([]));
}

#[tokio::test]
async fn an_unproven_address_does_not_reveal_an_account_where_sign_up_hides_them() {
    let (app, mock) = site("42", &[("GWAR_REQUIRE_VERIFIED_EMAIL", "true")]).await;
    app.stranger().register("pia").await.is(202);
    app.verify(PIA).await;
    assert!(!mock.proposal(&app.browser(), "").await.mentions("already belongs"));
}

#[tokio::test]
async fn a_refused_username_can_be_corrected() {
    let (app, mock) = site("github", &[]).await;
    app.player("pquill").await;
    let browser = app.browser();
    let mut page = mock.proposal(&browser, "").await;
    assert!(page.input("username", "value").starts_with("pquill-"));
    for refused in ["PQuill", "admin", "p q", ""] {
        page = browser.fill(&page, "/sign-up", &[("username", refused)]).await.marks("username");
        assert_eq!(page.input("username", "value"), refused);
    }
    browser.fill(&page, "/sign-up", &[("username", "pia")]).await.leads_to("/dashboard");
}

#[tokio::test]
async fn odd_names_and_pictures_from_a_provider_stay_harmless_and_yield_a_name_that_is_accepted() {
    let (app, mock) = site("oidc", &[]).await;
    let names = ["<script>alert(1)</script>", "admin", "★", "星の子 ★", "a\u{0}b", "pia@example.org", &"q".repeat(300)];
    for (number, name) in names.into_iter().enumerate() {
        mock.switch_to(number as u64);
        mock.edit_account(
            &json!({"preferred_username": name, "name": name, "email": name, "picture": "javascript:alert(1)"}),
        );
        let browser = app.browser();
        let page = mock.proposal(&browser, "").await;
        let [username, display_name] = ["username", "display_name"].map(|field| page.input(field, "value"));
        assert!(!username.contains("example") && !display_name.contains('@'), "{username} {display_name}");
        let suggested = [("username", username.as_str()), ("display_name", &display_name)];
        browser.fill(&page, "/sign-up", &suggested).await.leads_to("/dashboard");
        assert_eq!(browser.me().await["avatar_url"], Value::Null);
        for page in [page, browser.open("/settings/security").await.is(200)] {
            assert!(!page.body.contains("<script>alert"), "{page:?}");
        }
    }
}

#[tokio::test]
async fn the_username_page_works_only_in_its_own_browser_and_for_a_while() {
    let (app, mock) = site("github", &[]).await;
    let (browser, other) = (app.browser(), app.browser());
    let page = mock.proposal(&browser, "").await;
    mock.set_out(&other, "").await;
    other.fill(&page, "/sign-up", &[("username", "pia")]).await.leads_to("/login");
    browser.on_site("https://elsewhere.example").fill(&page, "/sign-up", &[("username", "pia")]).await.is(403);
    app.advance(16 * MINUTE);
    let late = browser.fill(&page, "/sign-up", &[("username", "pia")]).await.leads_to("/login");
    browser.follow(&late).await.says("expired");
    assert_eq!(app.db.count("users").await, 0);
}

#[tokio::test]
async fn tabs_that_sign_up_at_once_end_in_one_account() {
    let (app, mock) = site("github", &[]).await;
    let browser = app.browser();
    let mut tabs = Vec::new();
    for number in 0..5 {
        let page = mock.proposal(&browser, "").await;
        tabs.push(browser.snapshot().fill(&page, "/sign-up", &[("username", &format!("pilot{number}"))]).into_future());
    }
    for reply in join_all(tabs).await {
        reply.leads_to("/dashboard");
    }
    assert_eq!(app.db.count("users").await, 1);
}

#[tokio::test]
async fn closed_registration_makes_no_account_through_any_provider() {
    for slug in ALL {
        let (app, mock) = site(slug, &[("GWAR_REGISTRATION", "closed")]).await;
        mock.sign_in(&app.browser()).await.is(403).says("Registration is closed");
        assert_eq!(app.db.count("users").await, 0, "{slug}");
    }
}

#[tokio::test]
async fn closing_registration_also_stops_a_sign_up_that_is_under_way() {
    let (app, mock) = site("github", &[]).await;
    let browser = app.browser();
    let page = mock.proposal(&browser, "").await;
    let app = app.restart(&[("GWAR_REGISTRATION", "closed")]).await;
    browser.at(&app).fill(&page, "/sign-up", &[("username", "pia")]).await.is(403).says("Registration is closed");
}

#[tokio::test]
async fn an_invite_travels_with_the_button_or_is_typed_and_is_spent_only_by_a_new_account() {
    let (app, mock) = site("discord", &[("GWAR_REGISTRATION", "invite")]).await;
    let code = app.run("invite create --uses 2 --json").await.json().text("code");
    let links = app.browser().open(&format!("/register?invite={code}")).await.links();
    assert!(links.contains(&format!("{}/auth/discord?invite={code}", app.public_url)), "{links:?}");

    let browser = app.browser();
    let page = mock.proposal(&browser, &format!("?invite={code}")).await;
    assert_eq!(page.input("invite", "value"), code);
    browser.fill(&page, "/sign-up", &[("username", "pia"), ("invite", &code)]).await.leads_to("/dashboard");
    mock.sign_in(&app.browser()).await.leads_to("/dashboard");

    mock.switch_to(2);
    let browser = app.browser();
    let page = mock.proposal(&browser, "").await;
    browser.fill(&page, "/sign-up", &[("username", "noor")]).await.marks("invite");
    browser.fill(&page, "/sign-up", &[("username", "pia"), ("invite", &code)]).await.marks("username");
    browser.fill(&page, "/sign-up", &[("username", "noor"), ("invite", &code)]).await.leads_to("/dashboard");

    mock.switch_to(3);
    let browser = app.browser();
    let page = mock.proposal(&browser, "").await;
    browser.fill(&page, "/sign-up", &[("username", "vega"), ("invite", &code)]).await.marks("invite");
}

#[tokio::test]
async fn a_player_from_a_provider_can_set_a_password_later() {
    let (app, mock) = site("steam", &[]).await;
    let browser = app.browser();
    mock.sign_up(&browser, "pia").await;
    app.stranger().log_in("pia", PASSWORD).await.is_error(401, "invalid_credentials");

    app.advance(11 * MINUTE);
    let first_password = json!({"new_password": PASSWORD});
    browser.post("/auth/change-password", first_password.clone()).await.is_error(403, "reauthentication_required");
    mock.sign_in(&browser).await.leads_to("/dashboard");
    browser.post("/auth/change-password", first_password).await.is(204);
    app.client_of("pia").await;
}
