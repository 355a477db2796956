//! The address that a provider vouches for, and the picture that comes and goes with it.

use serde_json::json;

use super::{Mock, site};
use crate::support::{Install, NEW_PASSWORD, PASSWORD};

const PIA: &str = "pia@example.org";

#[tokio::test]
async fn a_guest_who_waits_for_verification_gets_the_address_that_the_provider_vouches_for() {
    for (slug, is_vouched) in [("discord", true), ("42", false)] {
        let (app, provider) = site(slug, &[("GWAR_GUESTS", "true"), ("GWAR_REQUIRE_VERIFIED_EMAIL", "true")]).await;
        let browser = app.browser();
        browser.submit("/guest", &[]).await.is(303);
        let upgrade =
            json!({"username": "pia", "email": "Pia@example.org", "password": PASSWORD, "token_format": "cookie"});
        browser.post("/auth/guest/upgrade", upgrade).await.is(200);
        provider.link(&browser).await.leads_to("/settings/profile");

        let user = browser.me().await;
        assert_eq!((user["email"].is_string(), &user["email_verified"]), (is_vouched, &json!(is_vouched)));
        app.stranger().log_in("pia", PASSWORD).await.is(if is_vouched { 200 } else { 403 });
    }
}

#[tokio::test]
async fn a_link_verifies_a_players_own_address_but_never_one_that_another_has_verified() {
    let (app, discord) = site("discord", &[]).await;
    let pia = app.player("pia").await;
    discord.link(&app.browser_of("pia").await).await.is(303);
    assert_eq!(pia.me().await["email_verified"], true);

    pia.delete("/user/providers/discord").await.is(204);
    let noor = app.player("noor").await;
    noor.post("/auth/change-email", json!({"email": PIA})).await.is(202);
    discord.link(&app.browser_of("noor").await).await.is(303);
    assert_eq!(noor.me().await["email"], *noor.email);
}

#[tokio::test]
async fn a_picture_goes_with_its_link_and_that_of_another_takes_its_place() {
    let (discord, steam) = (Mock::start("discord"), Mock::start("steam"));
    let app = discord.switch_on(&steam.switch_on(&Install::new().await)).start().await;
    let mira = app.player("mira").await;
    let browser = app.browser_of("mira").await;
    for provider in [&discord, &steam] {
        provider.link(&browser).await.is(303);
    }
    assert!(mira.me().await["avatar_url"].as_str().unwrap().contains("1900000000000000042"));
    mira.delete("/user/providers/discord").await.is(204);
    assert_eq!(mira.me().await["avatar_url"], "https://avatars.example/pia.png");
    assert!(!app.db.dump().await.concat().contains("1900000000000000042"));

    app.stranger().reset_password(&app.reset_token(&mira.email).await, NEW_PASSWORD).await.is(204);
    assert!(app.stranger().log_in("mira", NEW_PASSWORD).await.json()["user"]["avatar_url"].is_null());
}
