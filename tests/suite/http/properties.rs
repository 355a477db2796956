//! Seeded property tests for names, addresses and `next`, through HTTP.

use proptest::collection::vec;
use proptest::prop_oneof;
use proptest::sample::select;
use proptest::strategy::Strategy;
use serde_json::json;
use unicode_normalization::UnicodeNormalization;

use crate::support::{PASSWORD, TestApp, Text, samples};

const CASES: usize = 100;

#[tokio::test]
async fn any_username_is_refused_or_else_logs_in_and_blocks_its_variants() {
    let app = TestApp::start().await;
    let names = prop_oneof!["[a-zA-Zà-öÀ-Öа-яА-Яα-ω0-9_.-]{3,12}", "\\p{L}{3,8}", "(?s).{0,60}"];
    let mut accepted = 0;
    for (n, name) in samples(&names, CASES).into_iter().enumerate().filter(|(_, name)| !name.is_empty()) {
        let register = |name: &str, email: String| {
            app.stranger().post("/auth/register", json!({"username": name, "email": email, "password": PASSWORD}))
        };
        let reply = register(&name, format!("first{n}@example.org")).await;
        if reply.status != 201 {
            reply.is_invalid("username");
            continue;
        }
        accepted += 1;
        let id = reply.json()["user"].text("id");
        for variant in [name.to_lowercase(), name.nfd().collect(), format!(" {name}\n")] {
            assert_eq!(app.client_of(&variant).await.me().await["id"], *id, "{name:?}");
            let again = register(&variant, format!("second{n}@example.org")).await;
            assert!(matches!(again.status, 409 | 422), "{name:?} and {variant:?}");
        }
    }
    assert!((CASES / 4..CASES).contains(&accepted), "{accepted} accepted");
}

#[tokio::test]
async fn any_address_is_refused_or_else_logs_in_and_gets_its_mail() {
    let app = TestApp::start().await;
    let addresses = prop_oneof![
        "[a-zA-Z0-9][a-zA-Z0-9+_'-]{3,12}@[a-zA-Z]{2,8}\\.example",
        "[a-c.\"<>(),;:\\\\ é\r\n]{1,6}@[a-c.\\[\\]é-]{1,6}\\.example",
        "(?s).{0,10}@.{0,10}",
    ];
    let mut accepted = 0;
    for email in samples(&addresses, CASES) {
        let reply = app.stranger().post("/auth/register", json!({"email": email, "password": PASSWORD})).await;
        if reply.status != 201 {
            reply.is_invalid("email");
            continue;
        }
        accepted += 1;
        let variant = format!(" {} ", email.to_ascii_uppercase());
        assert_eq!(app.client_of(&variant).await.me().await["id"], reply.json()["user"]["id"]);
    }
    assert!((CASES / 4..CASES).contains(&accepted), "{accepted} accepted");
    let mails = app.mail.all().await;
    assert_eq!(mails.iter().filter(|mail| mail.text.contains("?token=")).count(), accepted);
}

#[tokio::test]
async fn no_next_leads_off_the_site() {
    let app = TestApp::with(&[("GWAR_ALLOWED_ORIGINS", "https://play.example.org")]).await;
    app.player("mira").await;
    let start = select(
        vec!["/", "/", "/.", "https://play.example.org", &app.public_url, ""]
            .into_iter()
            .map(String::from)
            .collect::<Vec<_>>(),
    );
    let pieces = [
        "/",
        "//",
        "\\",
        ".",
        "..",
        "%2f",
        "%2e",
        "@",
        ":",
        "\t",
        "\r\n",
        "\0",
        " ",
        "?",
        "#",
        "é",
        "https:",
        "elsewhere.example",
    ];
    let targets = (start, vec(select(pieces.to_vec()), 0..6)).prop_map(|(start, rest)| start + &rest.concat());
    let allowed = [format!("http://{}", app.address), app.public_url.clone(), "https://play.example.org".into()];

    let mut followed = 0;
    for next in samples(&targets, 3 * CASES) {
        let fields = [("username", "mira"), ("password", PASSWORD), ("next", &next)];
        let target = app.browser().submit("/login", &fields).await.is(303).location();
        assert!(allowed.contains(&target.origin().ascii_serialization()), "{next:?} led to {target}");
        followed += usize::from(target.path() != "/dashboard");
    }
    assert!(followed > CASES / 2, "only {followed} were followed");
}
