//! A player's names, and the opt-in to the contributor role.

use serde_json::json;

use crate::support::{PASSWORD, TestApp, Text};

#[tokio::test]
async fn a_player_changes_names_under_the_rules_of_sign_up() {
    let app = TestApp::start().await;
    let (mira, _noor) = (app.player("mira").await, app.player("noor").await);
    let change = |body| mira.patch("/user/profile", body);
    change(json!({"username": "NOOR", "display_name": "Half done"})).await.is_error(409, "username_taken");
    change(json!({"username": "admin"})).await.is_invalid("username");
    change(json!({"display_name": "x"})).await.is_invalid("display_name");
    assert_eq!(mira.me().await["display_name"], "mira");

    change(json!({"username": "MIRA"})).await.is(200);
    change(json!({"display_name": "Captain Mira"})).await.is(200);
    let user = change(json!({"username": "vega"})).await.is(200).json();
    assert_eq!((user.text("id"), user.text("display_name")), (mira.id.clone(), "Captain Mira".into()));
    assert_eq!(change(json!({"display_name": ""})).await.is(200).json()["display_name"], "vega");

    app.client_of("vega").await;
    app.stranger().log_in("mira", PASSWORD).await.is(401);
}

#[tokio::test]
async fn the_profile_page_saves_and_shows_text_as_text() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    let save =
        |username| browser.submit("/settings/profile", &[("username", username), ("display_name", "<i>Mira</i> & co")]);
    assert_eq!(save("?").await.marks("username").input("display_name", "value"), "<i>Mira</i> & co");
    save("mira").await.leads_to("/settings/profile");
    assert!(!browser.open("/dashboard").await.says("<i>Mira</i> & co").body.contains("<i>Mira"));
}

#[tokio::test]
async fn opting_in_to_contributor_goes_one_way_and_never_demotes_an_admin() {
    let app = TestApp::start().await;
    for (player, role) in [(app.player("mira").await, "contributor"), (app.admin("noor").await, "admin")] {
        for wish in [true, false] {
            player.patch("/user/profile", json!({"contributor_opt_in": wish})).await.is(200);
            assert_eq!(player.me().await["role"], role);
        }
    }
}
