//! Changing the password.

use serde_json::json;

use crate::support::{NEW_PASSWORD, PASSWORD, TestApp};

#[tokio::test]
async fn changing_the_password_needs_the_current_one_and_ends_other_sessions() {
    let app = TestApp::start().await;
    let mira = app.verified_player("mira").await;
    let other = app.browser_of("mira").await;
    let change =
        |current, new| mira.post("/auth/change-password", json!({"current_password": current, "new_password": new}));
    change("wrong", NEW_PASSWORD).await.is_error(403, "incorrect_password");
    change(PASSWORD, PASSWORD).await.is_invalid("new_password");
    change(PASSWORD, "password").await.is_invalid("new_password");
    let without_current = mira.post("/auth/change-password", json!({"new_password": NEW_PASSWORD})).await;
    assert!(matches!(without_current.status, 403 | 422));
    assert!(other.is_signed_in().await);

    change(PASSWORD, NEW_PASSWORD).await.is(204);
    assert!(mira.is_signed_in().await && !other.is_signed_in().await);
    app.stranger().log_in("mira", NEW_PASSWORD).await.is(200);
    app.mail.next(&mira.email, "password was changed").await;
}

#[tokio::test]
async fn the_well_known_address_leads_to_a_form_that_changes_the_password() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    let redirect = browser.open("/.well-known/change-password").await.leads_to("/settings/security");
    let page = browser.follow(&redirect).await.is(200);
    let change = |current, again| {
        let typed = [("current_password", current), ("new_password", NEW_PASSWORD), ("confirm_password", again)];
        browser.fill(&page, "/settings/security/password", &typed)
    };
    change("wrong", NEW_PASSWORD).await.marks("current_password");
    change(PASSWORD, "typo").await.marks("confirm_password");
    change(PASSWORD, NEW_PASSWORD).await.is(303);
    app.stranger().log_in("mira", NEW_PASSWORD).await.is(200);
}

#[tokio::test]
async fn a_new_password_cancels_a_change_of_address_and_the_page_says_so() {
    let app = TestApp::start().await;
    let mira = app.verified_player("mira").await;
    mira.post("/auth/change-email", json!({"email": "new@example.org"})).await.is(202);
    let token = app.mail.next("new@example.org", "?token=").await.token();

    let browser = app.browser_of("mira").await;
    let typed = [("current_password", PASSWORD), ("new_password", NEW_PASSWORD), ("confirm_password", NEW_PASSWORD)];
    browser.follow(&browser.submit("/settings/security/password", &typed).await).await.says("cancelled");
    app.stranger().post("/auth/verify-email", json!({"token": token})).await.is(400);
}
