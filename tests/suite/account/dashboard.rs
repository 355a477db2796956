//! The player's home.

use serde_json::json;

use crate::support::TestApp;

#[tokio::test]
async fn the_dashboard_tells_who_i_am_and_what_would_make_the_account_safer() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let browser = app.browser_of("mira").await;
    mira.patch("/user/profile", json!({"display_name": "Captain Vega", "contributor_opt_in": true})).await.is(200);
    let page = browser.open("/dashboard").await.is(200);
    for words in ["Captain Vega", "mira", "contributor", "member since", "last login", "bank slots", "verify"] {
        assert!(page.mentions(words), "no {words:?} in {page:?}");
    }
    assert!(page.links().contains(&"/settings/2fa".to_owned()));
}
