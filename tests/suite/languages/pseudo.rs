//! In a language without a Latin letter, any that shows has bypassed the files.

use std::collections::BTreeSet;
use std::path::PathBuf;

use fluent_syntax::ast::{Entry, Expression, Pattern, PatternElement};
use serde_json::{Value, json};

use super::{phrase, with_files};
use crate::project::{files_under, read, root};
use crate::providers::Mock;
use crate::support::{Actor, Authenticator, Console, Install, PASSWORD, Passkey, Reply, TestApp, Text, visible_text};

const SPOKEN_ATTRIBUTES: [&str; 6] = ["aria-label", "title", "alt", "placeholder", "data-label", "data-if-met"];
/// What the players and the operator of this test have typed, and the names of other things.
const NAMES: &str = "Galactic War mira tess zed guest example org GitHub github pquill Pia Quill pia Forum forum Console Firefox Linux \
    http localhost openid profile email XXXX English Deutsch Espa ol Fran ais Polski Portugu Brasil rk";

fn wide(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_ascii_alphabetic() { char::from_u32(u32::from(c) + 0xFEE0).unwrap() } else { c })
        .collect()
}

fn widen(pattern: &mut Pattern<String>) {
    for element in &mut pattern.elements {
        match element {
            PatternElement::TextElement { value } => *value = wide(value),
            PatternElement::Placeable { expression: Expression::Select { variants, .. } } => {
                for variant in variants {
                    widen(&mut variant.value);
                }
            }
            PatternElement::Placeable { .. } => {}
        }
    }
}

fn pseudo_file() -> String {
    let mut resource = fluent_syntax::parser::parse(read("locales/en.ftl")).unwrap();
    for entry in &mut resource.body {
        if let Entry::Message(message) = entry {
            widen(message.value.as_mut().unwrap());
        }
    }
    fluent_syntax::serializer::serialize(&resource) + &format!("language-name = {}\n", wide("Pseudo"))
}

fn strays(text: &str) -> Vec<&str> {
    let is_generated = |word: &&str| word.contains("://") || word.contains("guest-") || word.contains("player-");
    let words = text
        .split_whitespace()
        .filter(|word| !is_generated(word))
        .flat_map(|word| word.split(|c: char| !c.is_ascii_alphanumeric()));
    // Codes have no small letters, and an avatar has only one.
    let words = words.filter(|word| word.len() > 1);
    words
        .filter(|word| {
            word.contains(|c: char| c.is_ascii_lowercase()) && !NAMES.split_whitespace().any(|name| name == *word)
        })
        .collect()
}

fn spoken(html: &str) -> String {
    let attributes = SPOKEN_ATTRIBUTES.iter().flat_map(|name| {
        html.split(&format!(" {name}=\""))
            .skip(1)
            .map(|rest| rest.split('"').next().unwrap().to_owned())
            .collect::<Vec<_>>()
    });
    attributes.chain([visible_text(html)]).collect::<Vec<_>>().join(" ")
}

fn player_templates() -> Vec<PathBuf> {
    let for_staff = ["admin/", "api/", "backends/", "client", "paste", "dev_mail"];
    let mut all = files_under(&root().join("templates"), "html");
    all.retain(|path| {
        !for_staff.iter().any(|part| path.strip_prefix(root()).unwrap().to_str().unwrap().contains(part))
    });
    all
}

#[derive(Default)]
struct Tour(BTreeSet<String>);

impl Tour {
    #[track_caller]
    fn see(&mut self, page: Reply) -> Reply {
        assert_eq!((page.language().as_str(), strays(&spoken(&page.body))), ("qps", vec![]), "{}", page.text());
        self.0.insert(page.text());
        page
    }

    async fn open(&mut self, browser: &Actor, paths: &str) {
        for path in paths.split_whitespace() {
            self.see(browser.open(path).await);
        }
    }

    async fn follow(&mut self, browser: &Actor, redirect: Reply) -> Reply {
        self.see(browser.go_on(redirect).await)
    }
}

async fn as_stranger(tour: &mut Tour, app: &TestApp, provider: &Mock) {
    let browser = app.browser();
    tour.open(&browser, "/login /register /guest /forgot-password /forgot-password/sent /resend-verification /verify-email \
        /login/code /reset-password?token=x /nowhere /oauth/authorize /oauth/logout?post_logout_redirect_uri=x /auth/github/callback").await;
    tour.see(browser.submit("/register", &[("username", "!"), ("password", "x")]).await);
    tour.see(browser.log_in_on_page("zed", "wrong").await);
    tour.follow(&browser, browser.submit("/login/code", &[("email", "zed@example.org")]).await).await;
    tour.see(provider.proposal(&browser, "").await);
    let guest = app.stranger().post("/auth/guest", json!({"accept_terms": true})).await.json();
    let link = app.client(&guest.text("token")).post("/auth/guest/upgrade/link", json!({})).await.json().text("url");
    let page = tour.see(browser.open(&link).await);
    tour.follow(&browser, browser.fill(&page, "/guest/continue", &[]).await).await;
    tour.open(&browser, "/dashboard /language /logout /settings/security /settings/2fa").await;
}

async fn as_player(tour: &mut Tour, app: &TestApp) {
    let fields = json!({"username": "mira", "email": "mira@example.org", "password": PASSWORD, "accept_terms": true});
    let mira = app.client(&app.stranger().post("/auth/register", fields).await.json().text("token"));
    let browser = app.browser_of("mira").await;
    let link = app.mail.next("mira@example.org", "?token=").await.link();
    let page = tour.see(browser.open(&link).await);
    tour.follow(&browser, browser.fill(&page, "/verify-email", &[]).await).await;
    for command in
        ["ban mira --reason zed --scope chat --for 2d", "entitle mira bank_slots 9 --for 2d", "role mira contributor"]
    {
        app.run(&format!("user {command}")).await.succeeds();
    }
    Passkey::enrol(app, &mira).await;
    app.db.execute("UPDATE passkeys SET name = 'zed'").await;
    app.db.execute("UPDATE audit_events SET detail = 'zed' WHERE event = 'passkey_added'").await;
    let console = Console::switch_on(app, "Console").await;
    let forum = app.party("Forum", "").await;
    let consent = tour.see(forum.send(&browser, &[("response_mode", "form_post")]).await);
    tour.see(browser.fill(&consent, "/oauth/authorize", &[("decision", "approve")]).await);
    tour.open(&browser, &format!("/device?user_code={}", console.codes.text("user_code"))).await;
    tour.open(
        &browser,
        "/dashboard /device /login?again=true /oauth/logout /admin /settings/profile /settings/security \
        /settings/2fa /settings/sessions /settings/apps /settings/data",
    )
    .await;
    tour.follow(&browser, browser.submit("/settings/2fa/enable", &[]).await).await;
    let token = app.operators_reset_token("mira").await;
    tour.open(&browser, &format!("/reset-password?token={token}")).await;
    Authenticator::enrol(app, &mira).await;
    let other = app.browser();
    tour.follow(&other, other.log_in_on_page("mira", PASSWORD).await).await;
    mira.call(reqwest::Method::DELETE, "/user").json(json!({"current_password": PASSWORD})).await.is(204);
    tour.follow(&other, other.log_in_on_page("mira", PASSWORD).await).await;
}

/// The steps that a sign-in can pause at, with a verified address and an invite required.
async fn as_latecomer(tour: &mut Tour, app: &TestApp) {
    let (browser, code) = (app.browser(), app.run("invite create --json").await.json().text("code"));
    let fields = json!({"username": "tess", "email": "tess@example.org", "password": PASSWORD, "accept_terms": true, "invite": code});
    let answer = app.stranger().post("/auth/register", fields).await.is(202).json();
    assert_eq!(strays(&answer.text("message")), [""; 0]);
    tour.follow(&browser, browser.log_in_on_page("tess", PASSWORD).await).await;
    app.db.execute("UPDATE invites SET uses = max_uses").await;
    let token = app.mail.next("tess@example.org", "?token=").await.token();
    app.stranger().post("/auth/verify-email", json!({"token": token})).await.is(200);
    tour.follow(&browser, browser.log_in_on_page("tess", PASSWORD).await).await;
    app.run_with(&["user", "create", "zed", "--email", "zed@example.org", "--password-stdin"], PASSWORD)
        .await
        .succeeds();
    tour.follow(&browser, browser.log_in_on_page("zed", PASSWORD).await).await;
}

#[tokio::test]
async fn no_word_of_a_page_a_mail_or_an_api_message_bypasses_the_files() {
    let provider = Mock::start("github");
    let install = with_files(&provider.switch_on(&Install::new().await), &[("qps.ftl", pseudo_file().as_bytes())]);
    let app = install
        .with(&[
            ("GWAR_DEFAULT_LANGUAGE", "qps"),
            ("GWAR_GUESTS", "true"),
            ("GWAR_CODE_LOGIN", "true"),
            ("GWAR_TERMS_VERSION", "1"),
            ("GWAR_TERMS_URL", "https://example.org/terms"),
            ("GWAR_PASSWORD_REQUIRE", "lower,digit"),
        ])
        .start()
        .await;
    let mut tour = Tour::default();
    Box::pin(as_stranger(&mut tour, &app, &provider)).await;
    Box::pin(as_player(&mut tour, &app)).await;
    let app = app.restart(&[("GWAR_REQUIRE_VERIFIED_EMAIL", "true"), ("GWAR_REGISTRATION", "invite")]).await;
    Box::pin(as_latecomer(&mut tour, &app)).await;

    for template in player_templates() {
        let source = read(&template);
        let title = source.split_once("{% block title %}").filter(|_| source.starts_with("{% extends"));
        let ids: Vec<_> = title
            .iter()
            .flat_map(|(_, rest)| rest.split("{% endblock").next().unwrap().split("(\"").skip(1).take(1))
            .collect();
        for id in ids {
            let title = wide(&phrase("en", id.split('"').next().unwrap()));
            assert!(
                tour.0.iter().any(|text| text.starts_with(&title)),
                "the tour never comes to {}",
                template.display()
            );
        }
    }
    let mails = app.mail.all().await;
    assert!(mails.len() > 5);
    for mail in mails {
        let body = mail.html.split_once("</head>").unwrap().1.replace("&nbsp;", " ");
        assert_eq!(strays(&format!("{} {} {}", mail.subject, mail.text, spoken(&body))), [""; 0], "{}", mail.text);
    }
    for (route, body) in [
        ("/auth/register", json!({"email": "x", "password": "x", "username": "!"})),
        ("/auth/login", json!({})),
        ("/auth/logout", json!({})),
    ] {
        let error = app.stranger().post(route, body).await.json();
        let reasons: Vec<&Value> = error["details"]
            .as_object()
            .map_or(vec![&error["message"]], |all| all.values().map(|reasons| &reasons[0]).collect());
        assert!(reasons.iter().all(|reason| strays(reason.as_str().unwrap()).is_empty()), "{error}");
    }
}

/// The tour takes one way through each page. This reads all the others.
#[test]
fn no_branch_of_a_template_has_words_of_its_own() {
    for path in player_templates() {
        let mut html = read(&path);
        for (open, close) in [("{#", "#}"), ("{%", "%}"), ("{{", "}}"), ("<style>", "</style>"), ("&", ";")] {
            let mut parts = html.split(open);
            html = parts
                .next()
                .into_iter()
                .chain(parts.map(|part| part.split_once(close).map_or(part, |(_, rest)| rest)))
                .collect();
        }
        // Macros that write only attributes.
        let text = spoken(&html);
        let words: Vec<_> = text
            .split_whitespace()
            .filter(|word| !word.contains(['=', '"']) && !["autofocus", "XXXX-XXXX"].contains(word))
            .filter(|word| word.contains(char::is_alphabetic))
            .collect();
        assert!(words.is_empty(), "{}: {words:?}", path.display());
    }
}
