//! What a 401 tells an OAuth client (RFC 6750).

use serde_json::json;

use crate::support::{HOUR, TestApp, Text};

#[tokio::test]
async fn a_dead_bearer_token_is_called_invalid_and_a_missing_one_is_not() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let (expired, browser) = (app.jwt_grant("mira").await.text("access_token"), app.browser_of("mira").await);
    let ended_cookie = browser.snapshot();
    browser.submit("/logout", &[]).await.is(303);
    mira.post("/auth/logout", json!({})).await.is(204);
    app.advance(2 * HOUR);

    for route in ["/auth/me", "/auth/sessions", "/admin/users", "/auth/forward"] {
        for token in [mira.token.as_str(), &expired, "made-up"] {
            let reply = app.client(token).get(route).await.is_error(401, "unauthenticated");
            assert_eq!(reply.header("www-authenticate"), r#"Bearer error="invalid_token""#, "{route}");
        }
        let basic = app.stranger().with_header("authorization", "Basic eDp5");
        for actor in [app.stranger(), app.client(""), basic, ended_cookie.clone()] {
            assert_eq!(actor.get(route).await.is(401).header("www-authenticate"), "Bearer", "{route}");
        }
    }
    let wrong_password = mira.log_in("mira", "not the password").await.is(401);
    assert_eq!(wrong_password.header("www-authenticate"), "Bearer");
}
