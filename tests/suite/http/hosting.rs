//! The site under other addresses, paths and names.

use actix_web::cookie::SameSite;
use serde_json::json;

use crate::support::{Install, PASSWORD, TestApp, Text, claims};

#[tokio::test]
async fn the_cookie_is_as_strict_as_the_public_url_allows() {
    let install = Install::new().await;
    install.start().await.player("mira").await;
    for (public_url, domain, name, secure, path) in [
        ("", "", "gwar_session", false, "/"),
        ("https://id.example.org", "", "__Host-gwar_session", true, "/"),
        ("https://example.org/accounts", "", "__Secure-gwar_session", true, "/accounts"),
        ("https://id.example.org", "example.org", "__Secure-gwar_session", true, "/"),
    ] {
        let app = install.with(&[("GWAR_PUBLIC_URL", public_url), ("GWAR_COOKIE_DOMAIN", domain)]).start().await;
        let browser = app.browser();
        let reply = browser.log_in_on_page("mira", PASSWORD).await.is(303);
        assert_eq!(reply.headers.contains_key("strict-transport-security"), secure);
        assert_eq!(reply.cookie(name).domain().unwrap_or_default(), domain);
        for cookie in reply.cookies() {
            assert_eq!(cookie.http_only(), Some(true), "{cookie}");
            assert_eq!(cookie.same_site(), Some(SameSite::Lax), "{cookie}");
            assert_eq!(cookie.secure().unwrap_or_default(), secure, "{cookie}");
            assert_eq!(cookie.path(), Some(path), "{cookie}");
        }
        assert!(browser.is_signed_in().await);
    }
}

#[tokio::test]
async fn forms_and_cookies_work_under_any_name_for_the_host() {
    let app = TestApp::start().await;
    app.player("mira").await;
    for host in ["127.0.0.1:8000", "localhost:8000", "192.168.1.20:8000", "[::1]:8000"] {
        // Over plain HTTP on a LAN, browsers send Origin but no Fetch Metadata.
        let browser = app.browser().with_header("host", host).with_header("sec-fetch-site", "");
        let browser = browser.with_header("origin", &format!("http://{host}"));
        let reply = browser.log_in_on_page("mira", PASSWORD).await.is(303);
        assert_eq!(reply.header("location"), "/dashboard");
        browser.open("/dashboard").await.is(200);
    }
}

#[tokio::test]
async fn links_in_mail_ignore_the_host_that_a_request_claims() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let lying =
        app.stranger().with_header("host", "elsewhere.example").with_header("x-forwarded-host", "elsewhere.example");
    lying.post("/auth/forgot-password", json!({"email": mira.email})).await.is(202);
    let link = app.mail.next(&mira.email, "/reset-password").await.link();
    assert!(link.starts_with(&format!("{}/reset-password?token=", app.public_url)), "{link}");
}

#[tokio::test]
async fn under_a_path_every_link_redirect_asset_and_mail_keeps_it() {
    let settings = [("GWAR_PUBLIC_URL", "http://games.example.org/accounts/"), ("GWAR_GUESTS", "true")];
    let app = TestApp::with(&settings).await;
    let mira = app.browser();
    mira.register_on_page("mira").await.leads_to("/accounts/dashboard");
    let mail = app.mail.next("mira@example.org", "http://games.example.org/accounts/verify-email?").await;

    for browser in [app.browser(), mira] {
        let mut seen = vec![
            "/accounts/".to_owned(),
            "/accounts/api/v1/docs".to_owned(),
            mail.link().replace("http://games.example.org", ""),
        ];
        let mut next = 0;
        while let Some(path) = seen.get(next).cloned() {
            next += 1;
            let reply = browser.open(&path["/accounts".len()..]).await;
            assert!(reply.status < 500 && (reply.status != 404 || !path.contains("/static/")), "{reply:?}");
            let redirect = reply.headers.get("location").map(|_| reply.header("location").to_owned());
            let is_page =
                reply.headers.get("content-type").is_some_and(|kind| kind.as_bytes().starts_with(b"text/html"));
            let links = if is_page { reply.links() } else { Vec::new() };
            for link in links.into_iter().chain(redirect).filter(|link| link.starts_with('/')) {
                assert!(link.starts_with("/accounts/"), "{link} on {path}");
                if !seen.contains(&link) && !link.contains("/logout") {
                    seen.push(link);
                }
            }
        }
        assert!(seen.len() > 8, "{seen:?}");
    }

    let browser = app.browser();
    let page = browser.follow(&browser.open("/settings/data").await).await;
    let typed = [("username", "mira"), ("password", PASSWORD)];
    browser.fill(&page, "/login", &typed).await.leads_to("/accounts/settings/data");
    assert_eq!(claims(&app.jwt_grant("mira").await.text("access_token"))["iss"], *app.public_url);
}

#[tokio::test]
async fn a_studio_brands_the_site_without_a_rebuild() {
    let install = Install::new().await;
    let (logo, css) = (install.folder().join("logo.svg"), install.folder().join("studio.css"));
    std::fs::write(&logo, "<svg id=\"studio-logo\"/>").unwrap();
    std::fs::write(&css, ":root { --studio: teal }").unwrap();
    let branding = [
        ("GWAR_SITE_NAME", "Moss & <Stone>"),
        ("GWAR_GAME_URL", "https://play.example.org/"),
        ("GWAR_LOGO", logo.to_str().unwrap()),
        ("GWAR_CUSTOM_CSS", css.to_str().unwrap()),
    ];
    let app = install.with(&branding).start().await;
    let browser = app.browser();
    browser.register_on_page("mira").await.is(303);

    let page = browser.open("/dashboard").await.says("Moss & <Stone>");
    assert!(!page.mentions("Galactic War"));
    assert!(page.links().contains(&"https://play.example.org/".to_owned()));
    let mut assets = String::new();
    for link in page.links().iter().filter(|link| link.starts_with('/') && *link != "/logout") {
        assets += &browser.open(link).await.body;
    }
    assert!(assets.contains("studio-logo") && assets.contains("--studio: teal"));

    let mail = app.mail.next("mira@example.org", "Moss & <Stone>").await;
    assert!(!mail.html.contains("<Stone>"));
}

#[tokio::test]
async fn the_development_inbox_exists_only_in_development_and_only_for_loopback() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    app.mail.next(&mira.email, "verify").await;
    app.browser().open("/dev/mail").await.is(404);

    let app = app.restart(&[("APP_ENV", "development")]).await;
    app.browser().open("/dev/mail").await.is(200).says(&mira.email);
    app.browser().via("203.0.113.7").open("/dev/mail").await.is(404);
}
