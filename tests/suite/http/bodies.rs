//! Fields as game engines' serialisers write them.

use reqwest::Method;
use serde_json::json;

use crate::support::{PASSWORD, TestApp, Text};

#[tokio::test]
async fn an_empty_optional_field_of_any_type_is_an_absent_one() {
    let app = TestApp::with(&[("GWAR_GUESTS", "true")]).await;
    let unity = app.stranger();
    let body = json!({
        "email": "noor@example.org", "password": PASSWORD,
        "username": "", "display_name": "", "invite": "", "token_format": "",
    });
    let grant = unity.post("/auth/register", body).await.is(201).json();
    assert!(grant["token"].is_string() && !grant["user"].text("username").is_empty());
    unity.post("/auth/guest", json!({"guest_key": "", "invite": "", "token_format": ""})).await.is(201);

    let body = json!({
        "email": "noor@example.org", "password": PASSWORD,
        "username": "", "restore": "", "new_email": "", "token_format": "",
    });
    unity.post("/auth/login", body).await.is(200);
    let code = app.mail.next("noor@example.org", "/verify-email").await.code();
    unity.post("/auth/verify-email", json!({"token": "", "email": "noor@example.org", "code": code})).await.is(200);

    let admin = app.admin("mira").await;
    let noor = format!("/admin/users/{}", grant["user"].text("id"));
    admin.post("/admin/invites", json!({"uses": "", "expires_at": ""})).await.is(201);
    let change = json!({"bank_slots": {"value": 80, "expires_at": ""}});
    admin.patch(&format!("{noor}/entitlements"), change).await.is(200);
    let user = admin.patch(&format!("{noor}/entitlements"), json!({"bank_slots": ""})).await.is(200).json();
    assert_eq!(user["entitlements"]["bank_slots"], 80, "only null brings back the default");
    admin.post(&format!("{noor}/ban"), json!({"reason": "Botting", "expires_at": ""})).await.is(204);

    assert_eq!(admin.get("/admin/users?q=&filter=&cursor=&limit=").await.is(200).json()["users"][2]["guest"], false);
    admin.get("/admin/audit?event=&user=&staff=&limit=").await.is(200);
    admin.get("/auth/forward?redirect=").await.is(200);
}

#[tokio::test]
async fn an_empty_display_name_clears_it_and_an_empty_username_changes_nothing() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    mira.patch("/user/profile", json!({"display_name": "Star Pilot", "username": ""})).await.is(200);
    let user = mira.patch("/user/profile", json!({"contributor_opt_in": ""})).await.is(200).json();
    assert_eq!(user["display_name"], "Star Pilot");
    let user = mira.patch("/user/profile", json!({"display_name": "", "username": ""})).await.is(200).json();
    assert_eq!((user.text("username"), user.text("display_name")), ("mira".into(), "mira".into()));
}

#[tokio::test]
async fn an_empty_required_field_is_judged_as_it_stands() {
    let app = TestApp::start().await;
    let admin = app.admin("mira").await;
    app.stranger().log_in("mira", "").await.is_error(401, "invalid_credentials");
    app.stranger().refresh("").await.is_error(401, "invalid_token");
    let own = format!("/admin/users/{}", admin.id);
    admin.patch(&format!("{own}/role"), json!({"role": ""})).await.is_invalid("role").says("unknown variant");
    let change = json!({"bank_slots": {"value": ""}});
    admin.patch(&format!("{own}/entitlements"), change).await.is_invalid("bank_slots.value").says("required");
}

#[tokio::test]
async fn forward_auth_lets_nobody_in_on_a_role_that_is_empty_or_given_twice() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    for query in ["role=", "role", "role=admin&role=user", "role=admin&role="] {
        mira.get(&format!("/auth/forward?{query}")).await.is(400).says("role");
    }
}

#[tokio::test]
async fn a_whole_number_is_one_however_it_is_written() {
    let app = TestApp::start().await;
    let (admin, noor) = (app.admin("mira").await, app.player("noor").await);
    let entitle = |written: &str| {
        let request = admin.call(Method::PATCH, &format!("/admin/users/{}/entitlements", noor.id));
        request.body("application/json", format!(r#"{{"bank_slots": {{"value": {written}}}}}"#))
    };
    for (written, value) in
        [("80.0", 80), ("9e1", 90), ("1.25E+2", 125), ("-0.0", 0), (r#""70""#, 70), ("9223372036854775807", i64::MAX)]
    {
        assert_eq!(entitle(written).await.is(200).json()["entitlements"]["bank_slots"], value);
    }
    // The last two would be rounded.
    for written in ["80.5", "1e-1", r#""NaN""#, "true", "1e300", "9007199254740993.0", "9223372036854775808"] {
        entitle(written).await.is_invalid("bank_slots.value");
    }
    admin.post("/admin/invites", json!({"uses": 3.0})).await.is(201);

    assert_eq!(admin.get("/admin/users?limit=1.0").await.is(200).json()["users"].as_array().unwrap().len(), 1);
    for limit in ["1.5", "-1.0", "65537.0", "inf"] {
        admin.get(&format!("/admin/users?limit={limit}")).await.is(400).says("limit");
    }

    let browser = app.browser_of("mira").await;
    let form = format!("/admin/users/{}/entitlements", noor.id);
    browser.submit(&form, &[("name", "bank_slots"), ("value", "60.0")]).await.is(303);
    assert_eq!(noor.me().await["entitlements"]["bank_slots"], 60);
    browser.submit("/admin/invites", &[("uses", "2.0")]).await.is(303);
    browser.submit("/admin/invites", &[("uses", "2.5")]).await.marks("uses");
}
