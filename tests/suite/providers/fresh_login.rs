//! A provider must not renew "Recent sign-in" for a browser that someone has left open.

use serde_json::json;

use super::proofs::assert_refused;
use super::{ALL, logged_site, site};
use crate::support::{MINUTE, Reply};

fn demands(departure: &Reply) -> [Option<String>; 3] {
    ["prompt", "max_age", "force_verify"].map(|name| departure.location_parameter(name))
}

#[tokio::test]
async fn a_trip_from_a_signed_in_browser_asks_for_as_much_as_the_provider_can_give() {
    for slug in ALL {
        let (app, mock) = site(slug, &[]).await;
        let (browser, path) = (app.browser(), format!("/auth/{slug}"));
        assert_eq!(demands(&browser.open(&path).await), [None, None, None], "{slug}");
        mock.sign_up(&browser, "pia").await;
        let expected = match slug {
            "oidc" => [Some("login"), Some("0"), None],
            "google" | "github" => [Some("select_account"), None, None],
            "discord" => [Some("consent"), None, None],
            "microsoft" => [Some("login"), None, None],
            "twitch" => [None, None, Some("true")],
            _ => [None; 3],
        };
        for departure in [
            browser.open(&path).await,
            browser.open(&format!("{path}?again=true")).await,
            browser.submit(&format!("{path}/link"), &[]).await,
        ] {
            assert_eq!(demands(&departure).each_ref().map(Option::as_deref), expected, "{slug}");
        }
    }
}

#[tokio::test]
async fn only_a_login_that_the_issuer_dates_after_setting_out_renews_a_sign_in() {
    for query in ["", "?again=true"] {
        let (app, mock) = site("oidc", &[]).await;
        let (browser, first_login) = (app.browser(), app.clock.unix_seconds());
        mock.sign_up(&browser, "pia").await;
        app.advance(11 * MINUTE);
        for auth_time in [json!(first_login), json!("now")] {
            mock.state().claims = json!({"auth_time": auth_time});
            assert_refused(&browser.open(&mock.set_out(&browser, query).await).await, auth_time);
            browser.delete("/user").await.is_error(403, "reauthentication_required");
        }

        mock.state().claims = json!({});
        let callback = mock.set_out(&browser, query).await;
        app.advance(5 * MINUTE);
        browser.open(&callback).await.leads_to("/dashboard");
        browser.delete("/user").await.is(204);
    }
}

#[tokio::test]
async fn an_issuer_that_never_dates_a_login_keeps_working() {
    let (app, mock) = site("oidc", &[]).await;
    mock.state().claims = json!({"auth_time": null});
    let browser = app.browser();
    mock.sign_up(&browser, "pia").await;
    app.advance(11 * MINUTE);
    mock.sign_in(&browser).await.leads_to("/dashboard");
    browser.delete("/user").await.is(204);
}

#[tokio::test]
async fn an_issuer_that_ignores_the_demand_still_links_and_the_log_names_the_way_out() {
    let (app, mock) = logged_site("oidc", &[]).await;
    mock.state().claims = json!({"auth_time": 1});
    app.player("mira").await;
    let browser = app.browser_of("mira").await;
    mock.link(&browser).await.leads_to("/settings/security");
    assert_refused(&mock.sign_in(&browser).await, "an old auth_time");
    assert!(app.log().contains("OIDC_FRESH_LOGIN"), "{}", app.log());

    let app = app.restart(&[("OIDC_FRESH_LOGIN", "false")]).await;
    let browser = browser.at(&app);
    assert_eq!(demands(&browser.open("/auth/oidc").await), [None, None, None]);
    mock.sign_in(&browser).await.leads_to("/dashboard");
}
