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

#[tokio::test]
async fn the_entitlements_are_the_operators_own_or_none() {
    for (setting, expected) in [("only: gems=3, seats=1", json!({"gems": 3, "seats": 1})), ("none", json!({}))] {
        let app = TestApp::with(&[("GWAR_ENTITLEMENTS", setting)]).await;
        let ada = app.admin("ada").await;
        assert_eq!(ada.me().await["entitlements"], expected);
        app.run("user entitle ada bank_slots 5").await.fails_with("Not an entitlement");
        for path in ["/dashboard".into(), format!("/admin/users/{}", ada.id)] {
            let page = app.browser_of("ada").await.open(&path).await.is(200);
            assert_eq!(page.mentions("entitlements"), setting != "none", "{path}");
        }
    }
}
