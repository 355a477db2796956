//! Request limits, and whose address they count.

use serde_json::json;

use crate::support::{Actor, HOUR, Install, MINUTE, TestApp};

const ON: (&str, &str) = ("GWAR_RATE_LIMITS", "on");
const ONE_SIGN_UP: (&str, &str) = ("GWAR_LIMIT_REGISTER", "1/min");

async fn may_sign_up(actor: &Actor) -> bool {
    let name = uuid::Uuid::new_v4().simple().to_string();
    let reply = actor.register(&name).await;
    assert!(matches!(reply.status, 201 | 429), "{reply:?}");
    reply.status == 201
}

#[tokio::test]
async fn each_door_has_its_limit_per_address_shared_by_page_and_api() {
    let app = TestApp::with(&[ON, ("GWAR_GUESTS", "true")]).await;
    for (route, page, limit, period) in [
        ("/auth/register", "/register", 10, MINUTE),
        ("/auth/login", "/login", 20, MINUTE),
        ("/auth/guest", "/guest", 10, MINUTE),
        ("/auth/forgot-password", "/forgot-password", 20, HOUR),
        ("/auth/reset-password", "/reset-password", 20, HOUR),
        ("/auth/verify-email", "/verify-email", 20, HOUR),
    ] {
        let call = |address, n| {
            let body = json!({"email": format!("{n}@example.org"), "password": "wrong", "token": "wrong"});
            app.stranger().via(address).post(route, body)
        };
        for n in 0..limit {
            assert_ne!(call("203.0.113.7", n).await.status, 429, "{route} {n}");
        }
        let wait = call("203.0.113.7", limit).await.is_error(429, "rate_limited").retry_after();
        assert!((1..=period.as_secs()).contains(&wait), "{route}: {wait}");
        let fields = [
            ("username", "mira"),
            ("email", "mira@example.org"),
            ("password", "wrong"),
            ("confirm_password", "wrong"),
            ("token", "wrong"),
        ];
        let page = app.browser().via("203.0.113.7").submit(page, &fields).await;
        assert!(page.retry_after() > 0 && ["second", "minute", "hour"].iter().any(|unit| page.mentions(unit)));

        assert_ne!(call("203.0.113.8", limit).await.status, 429, "{route}");
        app.advance(period);
        assert_ne!(call("203.0.113.7", limit).await.status, 429, "{route}");
    }
}

#[tokio::test]
async fn an_address_gets_three_mails_of_a_kind_an_hour_and_the_asker_cannot_tell() {
    let app = TestApp::with(&[ON]).await;
    let mira = app.player("mira").await;
    let ask = |host| {
        app.stranger().via(&format!("203.0.113.{host}")).post("/auth/forgot-password", json!({"email": mira.email}))
    };
    for host in 1..=5 {
        ask(host).await.is(202);
    }
    assert_eq!(app.mail.count(&mira.email, "/reset-password").await, 3);

    // Asking too often must not spoil the links that did arrive.
    let mut statuses = Vec::new();
    for _ in 0..3 {
        statuses.push(app.browser().open(&app.mail.next(&mira.email, "/reset-password").await.link()).await.status);
    }
    assert!(statuses.contains(&200), "{statuses:?}");

    app.advance(HOUR);
    ask(6).await.is(202);
    assert_eq!(app.mail.count(&mira.email, "/reset-password").await, 4);
}

#[tokio::test]
async fn a_user_gets_100_api_calls_a_minute_but_health_and_forward_auth_are_exempt() {
    let app = TestApp::with(&[ON]).await;
    let (mira, noor) = (app.player("mira").await, app.player("noor").await);
    for _ in 0..100 {
        mira.get("/auth/me").await.is(200);
    }
    let other_session = app.client_of("mira").await.via("203.0.113.7");
    assert!(other_session.get("/auth/me").await.is_error(429, "rate_limited").retry_after() <= 60);
    for route in ["/health", "/health/ready", "/auth/forward"] {
        mira.get(route).await.is(200);
    }
    noor.me().await;
    app.advance(MINUTE);
    mira.me().await;
}

#[tokio::test]
async fn behind_a_proxy_each_player_has_their_own_limit() {
    let app = TestApp::with(&[ON, ONE_SIGN_UP, ("GWAR_TRUSTED_PROXIES", "127.0.0.1, 10.0.0.0/8")]).await;
    for (forwarded_for, is_new) in [
        ("203.0.113.7", true),
        ("203.0.113.8", true),
        ("198.51.100.1, 203.0.113.7", false),
        ("203.0.113.7, 10.1.2.3", false),
        ("::ffff:203.0.113.7", false),
        ("2001:db8:0:1::1", true),
        ("2001:db8:0:1:ffff::2", false),
        ("2001:db8:0:2::1", true),
    ] {
        assert_eq!(may_sign_up(&app.stranger().via(forwarded_for)).await, is_new, "{forwarded_for}");
    }
}

#[tokio::test]
async fn a_forged_forwarded_address_counts_for_nothing_and_earns_one_warning() {
    let app = Install::new().await.with(&[ON, ONE_SIGN_UP, ("GWAR_TRUSTED_PROXIES", "")]).start_binary().await;
    for (host, allowed) in [(1, true), (2, false), (3, false)] {
        assert_eq!(may_sign_up(&app.stranger().via(&format!("203.0.113.{host}"))).await, allowed);
    }
    assert_eq!(app.log().lines().filter(|line| line.contains("GWAR_TRUSTED_PROXIES")).count(), 1);
    assert!(!app.db.dump().await.concat().contains("203.0.113"));
}
