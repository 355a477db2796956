//! New passwords against a mock of the Pwned Passwords range API.

use serde_json::json;

use crate::support::{Install, Manner, NEW_PASSWORD, PASSWORD, Receiver, TestApp, Text};

const LEAKED: &str = "correct horse battery staple";
/// Its SHA-1, by `sha1sum`.
const HASH: (&str, &str) = ("ABF7A", "AD6438836DBE526AA231ABDE2D0EEF74D42");

async fn service(count: u32) -> (Install, Receiver) {
    let service = Receiver::answering("200 OK").await;
    service.now_says("200 OK", &format!("0018A45C4D1DEF81644B54AB7F969B88D65:3\r\n{}:{count}\r\n", HASH.1));
    let settings = [
        ("GWAR_BREACH_CHECK", "true"),
        ("GWAR_BREACH_URL", service.origin()),
        ("GWAR_BREACH_TIMEOUT_SECONDS", "60"),
        ("GWAR_GUESTS", "true"),
    ];
    (Install::new().await.with(&settings), service)
}

async fn sign_up(app: &TestApp, name: &str) -> crate::support::Reply {
    app.stranger().post("/auth/register", json!({"email": format!("{name}@example.org"), "password": LEAKED})).await
}

#[tokio::test]
async fn every_new_password_is_checked_and_only_five_digits_of_its_hash_leave() {
    let (install, service) = service(384).await;
    let app = install.start().await;
    sign_up(&app, "zed").await.is_invalid("password").says("data breach");
    let asked = &service.so_far()[0];
    assert_eq!((asked.line.trim(), &*asked.body), (&*format!("GET /range/{} HTTP/1.1", HASH.0), ""));
    assert_eq!(asked.headers.keys().collect::<Vec<_>>(), ["accept", "add-padding", "host", "user-agent"]);

    let mira = app.player("mira").await;
    let change = json!({"current_password": PASSWORD, "new_password": LEAKED});
    mira.post("/auth/change-password", change).await.is_invalid("new_password");
    let guest = app.client(&app.stranger().post("/auth/guest", json!({})).await.json().text("token"));
    guest
        .post("/auth/guest/upgrade", json!({"email": "g@example.org", "password": LEAKED}))
        .await
        .is_invalid("password");
    app.run_with(&["user", "create", "zed", "--email", "z@example.org", "--password-stdin"], LEAKED)
        .await
        .fails_with("data breach");
    let token = app.reset_token(&mira.email).await;
    app.stranger().reset_password(&token, LEAKED).await.is_invalid("password");
    app.stranger().reset_password(&token, NEW_PASSWORD).await.is(204);

    let before = service.so_far().len();
    app.stranger().log_in("mira", NEW_PASSWORD).await.is(200);
    app.browser().submit("/password-strength", &[("password", LEAKED)]).await.is(200);
    sign_up(&app.restart(&[("GWAR_BREACH_CHECK", "")]).await, "zed").await.is(201);
    assert_eq!(service.so_far().len(), before);
}

#[tokio::test]
async fn padding_is_no_breach_and_a_service_in_trouble_stops_no_sign_up() {
    let (install, service) = service(0).await;
    let app = install.with(&[("GWAR_BREACH_TIMEOUT_SECONDS", "1")]).start_binary().await;
    sign_up(&app, "padded").await.is(201);
    let troubles = [
        Manner::Says("503 Away".into(), format!("{}:9", HASH.1)),
        Manner::Answers("200 OK".into()),
        Manner::Rambles(200),
        Manner::Silent,
    ];
    for (number, trouble) in troubles.into_iter().enumerate() {
        service.now(trouble);
        sign_up(&app, &format!("player{number}")).await.is(201);
    }
    let warned = async || (app.log().matches("not checked against breaches").count() >= 4).then_some(());
    crate::support::eventually("four warnings", warned).await;
    assert!(!app.log().contains(HASH.0));
}
