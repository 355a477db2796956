//! What only the pages do.

use serde_json::json;

use crate::support::{DAY, PASSWORD, TestApp, eventually};

#[tokio::test]
async fn markup_in_names_reasons_and_user_agents_stays_text() {
    let markup = "\"><img src=x onerror=a()>";
    let app = TestApp::start().await;
    let (ada, mira) = (app.admin("ada").await, app.player("mira").await);
    mira.patch("/user/profile", json!({"display_name": markup})).await.is(200);
    app.stranger().with_header("user-agent", markup).log_in("mira", PASSWORD).await.is(200);
    let (browser, player) = (app.browser_of("ada").await, format!("/admin/users/{}", mira.id));
    let assert_text = async |path: &str| {
        let page = browser.open(path).await;
        assert!(page.body.contains("onerror=a()") && !page.body.contains("<img src=x"), "{}", page.body);
    };
    let typed = [format!("/admin/users?q={markup}"), format!("/admin/audit?user={markup}")];
    for path in ["/admin/users", &player, "/admin/sessions", "/admin/audit", &typed[0], &typed[1]] {
        assert_text(path).await;
    }

    mira.patch("/user/profile", json!({"display_name": ""})).await.is(200);
    ada.post(&format!("{player}/ban"), json!({"reason": markup})).await.is(204);
    for path in [&player, &format!("{player}/ban"), "/admin/audit?event=banned"] {
        assert_text(path).await;
    }
}

#[tokio::test]
async fn a_refused_form_comes_back_with_what_was_typed() {
    let app = TestApp::start().await;
    let (_, mira) = (app.admin("ada").await, app.player("mira").await);
    let browser = app.browser_of("ada").await;
    let at = |action: &str| format!("/admin/users/{}/{action}", mira.id);

    browser.submit(&at("ban"), &[("reason", " ")]).await.marks("reason");
    let page = browser.submit(&at("ban"), &[("reason", "Botting"), ("for", "soon")]).await.marks("for");
    assert_eq!(page.input("reason", "value"), "Botting");
    browser.submit(&at("entitlements"), &[("name", "bank_slots"), ("value", "lots")]).await.marks("value");
    browser.submit(&at("entitlements"), &[("name", "wings"), ("value", "2")]).await.is(422).says("Not an entitlement");
    browser.submit(&at("role"), &[("role", "emperor")]).await.is(422).says("must be user");
    browser.submit(&at("reset-2fa"), &[]).await.is(409).says("not set up");
    browser.submit("/admin/invites", &[("uses", "many")]).await.marks("uses");
    browser.open("/admin/audit?user=nobody").await.marks("user");
    browser.open(&at("vaporise")).await.is(404);
    browser.open("/admin/users/nobody").await.is(404);

    let mut account = [("username", "mira"), ("email", "m@example.org"), ("role", "contributor")].to_vec();
    account.extend([("password", PASSWORD), ("confirm_password", PASSWORD)]);
    let page = browser.submit("/admin/users/new", &account).await.marks("username");
    assert!(page.input("email", "value") == "m@example.org" && !page.body.contains(PASSWORD));
    account[0].1 = "moderator";
    browser.submit("/admin/users/new", &account).await.is(303);
    assert_eq!(app.client_of("moderator").await.me().await["role"], "contributor");
}

#[tokio::test]
async fn a_ban_and_an_entitlement_from_a_page_last_as_long_as_typed() {
    let app = TestApp::start().await;
    let (_, mira) = (app.admin("ada").await, app.player("mira").await);
    let browser = app.browser_of("ada").await;
    let at = |action: &str| format!("/admin/users/{}/{action}", mira.id);
    browser.submit(&at("entitlements"), &[("name", "patron_tier"), ("value", "3"), ("for", "1w")]).await.is(303);
    browser.submit(&at("ban"), &[("reason", "Botting"), ("for", "2d")]).await.is(303);

    app.advance(DAY);
    app.stranger().log_in("mira", PASSWORD).await.is_error(403, "banned");
    app.advance(2 * DAY);
    let mira = app.client_of("mira").await;
    assert_eq!(mira.me().await["entitlements"]["patron_tier"], 3);
    app.advance(5 * DAY);
    assert_eq!(mira.me().await["entitlements"]["patron_tier"], 0);
}

#[tokio::test]
async fn a_reset_link_and_an_invite_are_shown_once_and_work() {
    let app = TestApp::start().await;
    let (_, mira) = (app.admin("ada").await, app.player("mira").await);
    let browser = app.browser_of("ada").await;
    for (form, opens) in
        [(format!("/admin/users/{}/reset-link", mira.id), "password"), ("/admin/invites".into(), "account")]
    {
        let done = browser.submit(&form, &[("uses", "1")]).await.is(303);
        let text = browser.follow(&done).await.text();
        let link = text.split(' ').find(|word| word.starts_with(&app.public_url)).expect(&text);
        app.browser().open(link).await.is(200).says(opens);
        assert!(!browser.follow(&done).await.mentions(link));
    }
}

#[tokio::test]
async fn an_admin_who_steps_down_lands_on_a_page_they_may_see() {
    let app = TestApp::start().await;
    let (ada, _) = (app.admin("ada").await, app.admin("noor").await);
    let browser = app.browser_of("ada").await;
    browser.submit(&format!("/admin/users/{}/role", ada.id), &[("role", "user")]).await.leads_to("/dashboard");
    browser.open("/admin").await.is(403);
}

#[tokio::test]
async fn stuck_mail_shows_on_the_overview_with_its_cause() {
    let app = TestApp::start().await;
    std::fs::write(app.folder().join("mail"), "a file where the folder should be").unwrap();
    app.admin("ada").await;
    let browser = app.browser_of("ada").await;
    eventually("the warning", async || browser.open("/admin").await.mentions("cannot write to").then_some(())).await;
}

#[tokio::test]
async fn under_a_path_prefix_every_link_keeps_it_and_leads_somewhere() {
    let app = TestApp::with(&[("GWAR_PUBLIC_URL", "http://localhost/accounts")]).await;
    let ada = app.admin("ada").await;
    ada.post("/admin/invites", json!({})).await.is(201);
    let browser = app.browser();
    browser.log_in_on_page("ada", PASSWORD).await.is(303);
    let (mut waiting, mut seen) = (vec!["/admin".to_owned()], std::collections::BTreeSet::new());
    while let Some(path) = waiting.pop() {
        for link in browser.open(&path).await.is(200).links().iter().filter(|link| !link.starts_with('#')) {
            let inner = link.strip_prefix("/accounts").unwrap_or_else(|| panic!("{link} on {path}"));
            let needs_its_form = inner.ends_with("cleanup") || inner.ends_with("end-session");
            if inner.starts_with("/admin") && !needs_its_form && seen.insert(inner.to_owned()) {
                waiting.push(inner.to_owned());
            }
        }
    }
    assert!(seen.len() > 12, "{seen:?}");
}
