//! Cookies among other cookies: their own doubles, odd neighbours, and another server's.

use actix_web::cookie::Cookie;
use serde_json::json;

use crate::support::{Actor, Authenticator, Install, PASSWORD, Reply, TestApp};

const SESSION: &str = "gwar_session";
const WITH_A_DOMAIN: [(&str, &str); 2] =
    [("GWAR_PUBLIC_URL", "http://id.example.org"), ("GWAR_COOKIE_DOMAIN", "example.org")];

fn named(reply: &Reply, name: &str) -> Vec<Cookie<'static>> {
    reply.cookies().into_iter().filter(|cookie| cookie.name() == name).collect()
}

/// The `name=value` that this reply leaves in a browser.
fn left(reply: &Reply, name: &str) -> String {
    named(reply, name).last().unwrap().stripped().to_string()
}

fn lasts(reply: &Reply) -> bool {
    let cookie = named(reply, SESSION).pop().unwrap();
    cookie.max_age().is_some() || cookie.expires().is_some()
}

/// The domains whose cookie of this name the reply removes. The host alone is "".
fn removed(reply: &Reply, name: &str) -> Vec<String> {
    let removals = named(reply, name).into_iter().filter(|cookie| cookie.value().is_empty());
    removals.map(|cookie| cookie.domain().unwrap_or_default().to_owned()).collect()
}

fn carrying(app: &TestApp, cookies: &[&str]) -> Actor {
    app.browser().with_header("cookie", &cookies.join("; "))
}

async fn live_cookie(app: &TestApp, name: &str) -> String {
    left(&app.browser().log_in_on_page(name, PASSWORD).await, SESSION)
}

async fn ended_cookie(app: &TestApp, name: &str) -> String {
    let cookie = live_cookie(app, name).await;
    carrying(app, &[&cookie]).submit("/logout", &[]).await.is(303);
    cookie
}

#[tokio::test]
async fn the_live_one_of_several_session_cookies_counts_in_any_order() {
    let app = TestApp::with(&WITH_A_DOMAIN).await;
    app.player("mira").await;
    let (older, live, newer) =
        (ended_cookie(&app, "mira").await, live_cookie(&app, "mira").await, ended_cookie(&app, "mira").await);
    let mut cookies = [older.as_str(), &live, &newer, "gwar_session=bm90IG91cnMgYXQgYWxsLCBub3QgZXZlbiBjbG9zZQ%3D%3D"];
    for _ in 0..cookies.len() {
        cookies.rotate_left(1);
        let browser = carrying(&app, &cookies);
        browser.open("/dashboard").await.is(200);
        browser.get("/auth/forward").await.is(200);
        cookies
            .iter()
            .fold(app.stranger().get("/auth/me"), |request, line| request.header("cookie", line))
            .await
            .is(200);

        // A page that writes the cookie without asking who is there must keep the live session in it.
        let written = browser.submit("/resend-verification", &[("email", "noor@example.org")]).await.is(303);
        assert!(carrying(&app, &[&left(&written, SESSION)]).is_signed_in().await);
    }
    assert!(!carrying(&app, &[&older, &newer]).is_signed_in().await);
}

#[tokio::test]
async fn logging_out_or_in_ends_every_session_that_came_along_and_removes_its_cookie() {
    let app = TestApp::with(&WITH_A_DOMAIN).await;
    app.player("mira").await;
    app.player("noor").await;
    for way in ["/logout", "/settings/sessions/end-all", "/api/v1/auth/logout", "/api/v1/auth/logout-all", "/login"] {
        let (one, other) = (live_cookie(&app, "mira").await, live_cookie(&app, "noor").await);
        let fields = [("username", "mira"), ("password", PASSWORD)];
        let reply = carrying(&app, &[&one, &other]).submit(way, &fields).await;
        for cookie in [one, other] {
            assert!(!carrying(&app, &[&cookie]).is_signed_in().await, "{way}");
        }
        assert!(removed(&reply, SESSION).contains(&String::new()), "{way}: the host's own cookie stays");
        assert_eq!(named(&reply, SESSION).last().unwrap().domain(), Some("example.org"));
        assert_eq!(carrying(&app, &[&left(&reply, SESSION)]).is_signed_in().await, way == "/login");
    }
}

#[tokio::test]
async fn a_session_outlives_setting_the_cookie_domain_and_then_has_one_cookie() {
    for (public_url, before, after) in [
        ("http://id.example.org", SESSION, SESSION),
        ("https://id.example.org", "__Host-gwar_session", "__Secure-gwar_session"),
    ] {
        let app = TestApp::with(&[("GWAR_PUBLIC_URL", public_url)]).await;
        let old = left(&app.browser().register_on_page("mira").await, before);
        let app = app.restart(&[("GWAR_COOKIE_DOMAIN", "example.org")]).await;
        let saved = carrying(&app, &[&old]).submit("/settings/profile", &[]).await.leads_to("/settings/profile");
        assert!(removed(&saved, before).contains(&String::new()));
        assert!(carrying(&app, &[&left(&saved, after)]).is_signed_in().await);
    }
}

#[tokio::test]
async fn a_cookie_that_a_sibling_host_could_plant_signs_nobody_in_once_the_domain_is_unset() {
    let app = TestApp::with(&[("GWAR_PUBLIC_URL", "https://id.example.org"), WITH_A_DOMAIN[1]]).await;
    let shared = left(&app.browser().register_on_page("mira").await, "__Secure-gwar_session");
    let app = app.restart(&[("GWAR_COOKIE_DOMAIN", "")]).await;
    let own = left(&app.browser().log_in_on_page("mira", PASSWORD).await, "__Host-gwar_session");
    for planted in [shared.clone(), own.replacen("__", "%5F%5F", 1), format!("\u{A0}{own}")] {
        app.stranger().get("/auth/me").header("cookie", planted).await.is(401);
    }

    let reply = carrying(&app, &[&shared, &own]).post("/auth/logout", json!({})).await.is(204);
    assert!(removed(&reply, "__Secure-gwar_session").contains(&"example.org".to_owned()));
    assert_eq!(app.db.count("sessions").await, 0);
}

#[tokio::test]
async fn a_stale_cookie_hides_neither_a_second_step_nor_a_message() {
    let app = TestApp::with(&WITH_A_DOMAIN).await;
    let mira = app.player("mira").await;
    let stale = ended_cookie(&app, "mira").await;
    Authenticator::enrol(&app, &mira).await;
    let paused = left(&app.browser().log_in_on_page("mira", PASSWORD).await.leads_to("/login/2fa"), SESSION);
    let message = left(&app.browser().submit("/logout", &[]).await, SESSION);
    for flip in [false, true] {
        let beside = |fresh: &str| carrying(&app, &if flip { [fresh, &stale] } else { [&stale, fresh] });
        beside(&paused).open("/login/2fa").await.is(200);
        beside(&message).open("/login").await.says("You have signed out");
    }
}

#[tokio::test]
async fn no_neighbour_however_odd_hides_the_session_the_guest_or_the_known_browser() {
    let app = TestApp::with(&[("GWAR_GUESTS", "true")]).await;
    let first = app.browser().submit("/guest", &[]).await.is(303);
    let [session, guest, browser] = [SESSION, "gwar_guest", "gwar_browser"].map(|name| left(&first, name));
    let ours = format!("{guest}; {browser}");
    for odd in [
        &b"name=Andr\xE9"[..],
        b"\xFF\xFE",
        "név=é".as_bytes(),
        b"=; ;;novalue; json={\"a\":\"b;c\"}; a=%FF%; \"",
        b"gwar_session=; gwar_guest=; gwar_browser=",
        b"gwar_session=\xE9; gwar_guest=\xE9; gwar_browser=\xE9",
        b"gwar%5Fsession=x; gwar%5Fguest=x; gwar%5Fbrowser=x",
    ] {
        let arrangements = |ours: &str| {
            let ours = ours.as_bytes();
            [vec![[odd, ours].join(&b';')], vec![[ours, odd].join(&b';')], vec![odd.to_vec(), ours.to_vec()]]
        };
        for (with_session, with_keys) in arrangements(&session).iter().zip(arrangements(&ours)) {
            let me = app.stranger().get("/auth/me");
            with_session.iter().fold(me, |request, line| request.header("cookie", line)).await.is(200);
            let play = app.browser().submit("/guest", &[]);
            let again = with_keys.iter().fold(play, |request, line| request.header("cookie", line)).await.is(303);
            assert_eq!((&left(&again, "gwar_guest"), &left(&again, "gwar_browser")), (&guest, &browser));
        }
    }
    assert_eq!(app.db.count("users").await, 1);
}

#[tokio::test]
async fn of_two_guest_keys_the_one_that_works_counts() {
    let app = TestApp::with(&[("GWAR_GUESTS", "true")]).await;
    let key = left(&app.browser().submit("/guest", &[]).await, "gwar_guest");
    let spent = format!("gwar_guest={}", "x".repeat(64));
    for cookies in [[spent.as_str(), &key], [&key, &spent]] {
        assert_eq!(left(&carrying(&app, &cookies).submit("/guest", &[]).await, "gwar_guest"), key);
        carrying(&app, &cookies).post("/auth/guest", json!({"token_format": "cookie"})).await.is(200);
    }
}

#[tokio::test]
async fn two_servers_on_one_host_keep_apart_by_their_cookie_prefix() {
    let live = TestApp::with(&[("GWAR_GUESTS", "true")]).await;
    let test = TestApp::with(&[("GWAR_GUESTS", "true"), ("GWAR_COOKIE_PREFIX", "gwar_test")]).await;
    let browser = live.browser();
    browser.submit("/guest", &[]).await.is(303);
    let guest = browser.me().await["id"].clone();

    let cookies = browser.at(&test).submit("/guest", &[]).await.is(303).cookies();
    assert!(cookies.len() == 3 && cookies.iter().all(|cookie| cookie.name().starts_with("gwar_test_")), "{cookies:?}");
    assert!(browser.at(&test).is_signed_in().await);
    browser.at(&test).submit("/logout", &[]).await.is(303);
    assert_eq!(browser.me().await["id"], guest);
    browser.submit("/guest", &[]).await.is(303);
    assert_eq!(browser.me().await["id"], guest);
    test.stranger().get("/openapi.json").await.says("gwar_test_session");

    for prefix in ["my game", "a;b", "a=b", "é", "__Host-gwar"] {
        Install::on_sqlite()
            .with(&[("GWAR_COOKIE_PREFIX", prefix)])
            .run("check")
            .await
            .fails_with("GWAR_COOKIE_PREFIX");
    }
}

#[tokio::test]
async fn the_cookie_outlasts_the_browser_only_if_its_session_was_asked_to() {
    let app = TestApp::with(&[("GWAR_GUESTS", "true")]).await;
    app.player("mira").await;
    let (unticked, ticked) = ([("username", "mira"), ("password", PASSWORD)], [("remember", "true")]);
    let noor =
        [("username", "noor"), ("email", "noor@example.org"), ("password", PASSWORD), ("confirm_password", PASSWORD)];
    for (path, fields, lasting) in [
        ("/login", unticked.to_vec(), false),
        ("/login", [&unticked[..], &ticked].concat(), true),
        ("/register", noor.to_vec(), false),
        ("/guest", Vec::new(), true),
    ] {
        let browser = app.browser();
        assert_eq!(lasts(&browser.submit(path, &fields).await.is(303)), lasting, "{path}");
        // Leaving a message and showing it each write the cookie again.
        let saved = browser.submit("/settings/profile", &[]).await.is(303);
        assert_eq!((lasts(&saved), lasts(&browser.follow(&saved).await)), (lasting, lasting), "{path}");
        assert!(browser.open("/dashboard").await.is(200).cookies().is_empty());
        assert!(!lasts(&browser.submit("/logout", &[]).await));
    }
    let by_api = json!({"username": "mira", "password": PASSWORD, "token_format": "cookie"});
    assert!(lasts(&app.browser().post("/auth/login", by_api).await.is(200)));

    let authenticator = Authenticator::enrol(&app, &app.client_of("mira").await).await;
    let browser = app.browser();
    assert!(!lasts(&browser.submit("/login", &unticked).await.leads_to("/login/2fa")));
    assert!(!lasts(&browser.submit("/login/2fa", &[("code", &authenticator.next_code())]).await.is(303)));
}

#[tokio::test]
async fn signing_in_again_keeps_the_choice_to_stay_signed_in() {
    let app = TestApp::with(&[("GWAR_REMEMBER_IDLE_DAYS", "0.5")]).await;
    app.player("mira").await;
    let browser = app.browser();
    browser.submit("/login", &[("username", "mira"), ("password", PASSWORD), ("remember", "true")]).await.is(303);
    let inputs = browser.open("/login?again=true").await.tags("input");
    let remember = inputs.iter().find(|input| input.get("name").is_some_and(|name| name == "remember")).unwrap();
    assert!(remember.contains_key("checked"), "{remember:?}");
}
