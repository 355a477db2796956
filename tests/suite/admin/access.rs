//! Who gets in, and that an admin always remains.

use reqwest::Method;
use serde_json::json;

use super::events;
use crate::support::{Actor, Authenticator, Console, PASSWORD, TestApp, Text};

const ACTIONS: [&str; 12] = [
    "role",
    "entitlements",
    "ban",
    "unban",
    "unlock",
    "verify-email",
    "reset-link",
    "reset-2fa",
    "end-session",
    "end-sessions",
    "delete",
    "restore",
];

/// Every admin route that the OpenAPI file names, so that a new one is tried too.
async fn routes(app: &TestApp, id: &str) -> Vec<(Method, String)> {
    let document = app.stranger().get("/openapi.json").await.is(200).json();
    let mut routes = Vec::new();
    for (path, methods) in document["paths"].as_object().unwrap() {
        if let Some(start) = path.find("/admin/") {
            let methods = methods.as_object().unwrap().keys().map(|name| name.to_uppercase().parse().unwrap());
            routes.extend(methods.map(|method| (method, path[start..].replace("{id}", id))));
        }
    }
    assert!(routes.len() >= 20, "{routes:?}");
    routes
}

fn pages(id: &str, invite: &str) -> Vec<(Method, String)> {
    let shown = ["", "/users", "/users?filter=nonsense", &format!("/users/{id}"), "/sessions", "/audit"];
    let forms = ["/users/new".into(), "/invites".into(), format!("/invites/{invite}/revoke")];
    let forms = forms.into_iter().chain(ACTIONS.map(|action| format!("/users/{id}/{action}")));
    let forms = forms.flat_map(|path| [(Method::GET, path.clone()), (Method::POST, path)]);
    let all = shown.map(|path| (Method::GET, path.to_owned())).into_iter().chain(forms);
    all.chain([(Method::POST, "/sessions/cleanup".into())])
        .map(|(method, path)| (method, format!("/admin{path}")))
        .collect()
}

async fn assert_routes_refuse(app: &TestApp, actor: &Actor, id: &str, status: u16, code: &str) {
    for (method, route) in routes(app, id).await {
        // Bad input must not be looked at before the caller is.
        actor.call(method, &format!("{route}?limit=many")).json(json!({})).await.is_error(status, code);
    }
}

#[tokio::test]
async fn every_route_refuses_a_stranger_a_user_a_contributor_and_an_admins_device() {
    let app = TestApp::start().await;
    let (admin, mira, noor) = (app.admin("ada").await, app.player("mira").await, app.player("noor").await);
    app.run("user role noor contributor").await.succeeds();
    let console = Console::switch_on(&app, "console").await;
    console.decide(&app.browser_of("ada").await, "approve").await;
    let device = app.client(&console.poll(&app).await.is(200).json().text("access_token"));
    let before = events(&admin, "").await;

    assert_routes_refuse(&app, &app.stranger(), &mira.id, 401, "unauthenticated").await;
    for actor in [&*mira, &*noor, &device] {
        assert_routes_refuse(&app, actor, &mira.id, 403, "forbidden").await;
    }
    assert_eq!(events(&admin, "").await, before);

    for (method, path) in pages(&mira.id, "none") {
        device.request(method, &path).await.leads_to("/login");
    }
}

#[tokio::test]
async fn every_page_refuses_a_stranger_a_user_and_a_contributor() {
    let app = TestApp::start().await;
    let (admin, mira, _) = (app.admin("ada").await, app.player("mira").await, app.player("noor").await);
    app.run("user role noor contributor").await.succeeds();
    let invite = admin.post("/admin/invites", json!({})).await.is(201).json().text("id");
    let (ada, user, contributor) =
        (app.browser_of("ada").await, app.browser_of("mira").await, app.browser_of("noor").await);
    let before = events(&admin, "").await;

    for (method, path) in pages(&mira.id, &invite) {
        app.browser().request(method.clone(), &path).await.leads_to("/login");
        for browser in [&user, &contributor] {
            browser.request(method.clone(), &path).await.is(403);
        }
        if method == Method::POST {
            ada.on_site("https://evil.example").request(method, &path).await.is(403);
        } else {
            let status = match &path {
                _ if path.contains("nonsense") => 422,
                _ if path.ends_with("end-session") => 404,
                _ => 200,
            };
            ada.open(&path).await.is(status);
        }
    }
    assert_eq!(events(&admin, "").await, before, "neither a refusal nor a look changes anything");
}

#[tokio::test]
async fn an_admins_cookie_opens_nothing_to_the_games_own_page() {
    let game = "https://play.example.org";
    let app = TestApp::with(&[("GWAR_ALLOWED_ORIGINS", game)]).await;
    let admin = app.admin("ada").await;
    let from_game = app.browser_of("ada").await.on_site(game);
    assert!(from_game.is_signed_in().await);
    assert_routes_refuse(&app, &from_game, &admin.id, 403, "forbidden").await;
}

#[tokio::test]
async fn required_two_factor_opens_the_admin_side_only_to_a_session_that_proved_it() {
    let app = TestApp::with(&[("GWAR_ADMIN_2FA", "required")]).await;
    let admin = app.admin("ada").await;
    let (earlier, browser) = (app.client_of("ada").await, app.browser_of("ada").await);
    assert_routes_refuse(&app, &admin, &admin.id, 403, "two_factor_required").await;

    let authenticator = Authenticator::enrol(&app, &admin).await;
    admin.get("/admin/users").await.is(200);
    assert_routes_refuse(&app, &earlier, &admin.id, 403, "two_factor_required").await;
    for (method, path) in pages(&admin.id, "none") {
        browser.request(method, &path).await.is(403).says("two factors");
    }

    browser.log_in_on_page("ada", PASSWORD).await.leads_to("/login/2fa");
    let page = browser.open("/login/2fa").await;
    browser.fill(&page, "/login/2fa", &[("code", &authenticator.next_code())]).await.is(303);
    browser.open("/admin").await.is(200);

    app.run("user reset-2fa ada").await.succeeds();
    browser.open("/admin").await.is(403);
}

#[tokio::test]
async fn two_admins_who_demote_each_other_at_once_leave_one_admin() {
    let app = TestApp::start().await;
    let (ada, noor) = (app.admin("ada").await, app.admin("noor").await);
    let role = |id: &str| format!("/admin/users/{id}/role");
    for _ in 0..15 {
        let demotion = json!({"role": "user"});
        let (first, second) =
            tokio::join!(ada.patch(&role(&noor.id), demotion.clone()), noor.patch(&role(&ada.id), demotion));
        let (winner, loser, refusal) = if first.status == 200 { (&ada, &noor, second) } else { (&noor, &ada, first) };
        assert!(matches!(refusal.error_code().as_str(), "last_admin" | "forbidden"), "{refusal:?}");
        assert_eq!(app.db.texts("SELECT username FROM users WHERE role = 'admin'").await, [winner.name.as_str()]);
        winner.patch(&role(&loser.id), json!({"role": "admin"})).await.is(200);
    }
}

#[tokio::test]
async fn the_last_admin_who_can_sign_in_is_not_demoted_banned_or_deleted() {
    let app = TestApp::start().await;
    let (ada, noor) = (app.admin("ada").await, app.admin("noor").await);
    ada.post(&format!("/admin/users/{}/ban", noor.id), json!({"reason": "Away"})).await.is(204);

    let own = format!("/admin/users/{}", ada.id);
    ada.patch(&format!("{own}/role"), json!({"role": "contributor"})).await.is_error(409, "last_admin");
    ada.post(&format!("{own}/ban"), json!({"reason": "Tired"})).await.is_error(409, "last_admin");
    ada.delete(&own).await.is_error(409, "last_admin");
    app.browser_of("ada").await.submit(&format!("{own}/delete"), &[]).await.is(409).says("last admin");
    assert_eq!(ada.me().await["role"], "admin");
}
