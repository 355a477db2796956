//! Nothing that a banned player can do frees a name, a verified address or an identity.

use serde_json::json;

use crate::providers::site;
use crate::support::{DAY, NEW_PASSWORD, PASSWORD, TestApp};

#[tokio::test]
async fn an_identity_that_a_reset_drops_stays_out_of_use_for_as_long_as_the_ban() {
    let (app, steam) = site("steam", &[]).await;
    let mira = app.player("mira").await;
    steam.link(&app.browser_of("mira").await).await.is(303);
    app.run("user ban mira --reason Botting --for 7d").await.succeeds();
    app.stranger().reset_password(&app.reset_token(&mira.email).await, NEW_PASSWORD).await.is(204);
    app.run("user ban mira --reason Cheating --for 7d").await.succeeds();

    steam.sign_in(&app.browser()).await.is(403).says("Cheating");
    app.player("noor").await;
    steam.link(&app.browser_of("noor").await).await.is(403);

    app.advance(8 * DAY);
    steam.sign_in(&app.browser()).await.leads_to("/auth/steam/sign-up");
    // A command keeps real time, in which that ban has not run out.
    app.run("user unban mira").await.succeeds();
    app.run("user ban mira --reason Spam").await.succeeds();
    steam.sign_in(&app.browser()).await.leads_to("/auth/steam/sign-up");
}

#[tokio::test]
async fn a_change_of_address_cannot_be_finished_under_a_ban() {
    let app = TestApp::start().await;
    let mira = app.verified_player("mira").await;
    mira.post("/auth/change-email", json!({"email": "spare@example.org"})).await.is(202);
    let mail = app.mail.next("spare@example.org", "/verify-email").await;
    app.run("user ban mira --reason Botting").await.succeeds();

    for proof in [json!({"token": mail.token()}), json!({"email": mail.to, "code": mail.code()})] {
        assert!(!app.stranger().post("/auth/verify-email", proof).await.is(403).body.contains("Botting"));
    }
    let again = json!({"email": mira.email, "password": PASSWORD});
    app.stranger().post("/auth/register", again).await.is_error(409, "email_taken");
    app.run("user unban mira").await.succeeds();
    app.stranger().post("/auth/verify-email", json!({"token": mail.token()})).await.is(200);
}

#[tokio::test]
async fn this_wasnt_me_still_frees_an_address_that_a_banned_account_never_verified() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    app.run("user ban mira --reason Botting").await.succeeds();
    let token = app.mail.next(&mira.email, "/verify-email").await.token();
    app.stranger().post("/auth/verify-email/disown", json!({"token": token})).await.is(204);
    app.stranger().post("/auth/register", json!({"email": mira.email, "password": PASSWORD})).await.is(201);
}
