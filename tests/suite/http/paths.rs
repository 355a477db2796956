//! Addresses as programs join them, and clients that lack PATCH.

use reqwest::Method;
use serde_json::json;

use crate::support::{Actor, PASSWORD, TestApp};

const UNDER_A_PATH: (&str, &str) = ("GWAR_PUBLIC_URL", "http://games.example.org/accounts");

#[tokio::test]
async fn doubled_and_trailing_slashes_change_no_answer() {
    for settings in [&[][..], &[UNDER_A_PATH]] {
        let app = TestApp::with(settings).await;
        app.player("mira").await;
        let body = json!({"username": "mira", "password": PASSWORD});
        app.stranger().post("/auth/login/", body).await.is(200);
        app.stranger().post("//auth/login", json!({"password": "x".repeat(64 * 1024)})).await.is(413).error_code();
        app.browser().on_site("https://elsewhere.example").submit("//login/", &[]).await.is(403);

        let mira = app.browser();
        mira.log_in_on_page("mira", PASSWORD).await.is(303);
        for actor in [app.browser(), mira] {
            for path in [
                "/api/v1/auth/me",
                "/api/v1/auth/forward?role=admin",
                "/api/v1/admin/users",
                "/api/v1/nowhere",
                "/oauth/token",
                "/.well-known/jwks.json",
                "/",
                "/login?next=%2Fa%2F%2Fb%2F",
                "/settings/security",
                "/settings/security/password",
                "/admin/users",
                "/dev/mail",
            ] {
                let plain = actor.open(path).await;
                let (path, query) = path.split_at(path.find('?').unwrap_or(path.len()));
                for odd in [format!("{path}/"), format!("/{path}"), format!("{}//", path.replace('/', "///"))] {
                    let reply = actor.open(&format!("{odd}{query}")).await;
                    assert_eq!((reply.status, &reply.body), (plain.status, &plain.body), "{odd}");
                    for name in ["location", "cross-origin-opener-policy", "content-security-policy"] {
                        assert_eq!(reply.headers.get(name), plain.headers.get(name), "{name} of {odd}");
                    }
                }
            }
        }
    }
}

#[tokio::test]
async fn slashes_lead_to_no_other_host_and_into_no_loop() {
    let app = TestApp::start().await;
    for path in ["//elsewhere.example/", "///elsewhere.example//login"] {
        app.browser().open(path).await.is(404);
    }

    let app = app.restart(&[UNDER_A_PATH]).await;
    let http = reqwest::Client::builder().no_proxy().tls_certs_only([]).build().unwrap();
    for path in ["/accounts", "/accounts/", "//accounts//", "//accounts/dashboard/"] {
        let page = http.get(format!("http://{}{path}", app.address)).send().await.unwrap();
        assert_eq!((page.status().as_u16(), page.url().path()), (200, "/accounts/login"), "{path}");
    }
    let metadata = format!("http://{}/.well-known//oauth-authorization-server/accounts/", app.address);
    assert_eq!(http.get(metadata).send().await.unwrap().status(), 200);
}

#[tokio::test]
async fn post_works_and_is_documented_wherever_patch_is() {
    let app = TestApp::start().await;
    let (admin, noor) = (app.admin("mira").await, app.player("noor").await);
    let document = admin.get("/openapi.json").await.json();
    let patched = document["paths"].as_object().unwrap().iter().filter(|(_, methods)| methods["patch"].is_object());
    assert!(patched.clone().count() >= 4);
    for (path, methods) in patched {
        for part in ["requestBody", "responses", "parameters", "security"] {
            assert_eq!(methods["post"][part], methods["patch"][part], "{path}");
        }
        assert_ne!(methods["post"]["operationId"], methods["patch"]["operationId"]);
        let path = path.replace("{id}", &noor.id);
        for actor in [&app.stranger(), &noor, &admin] {
            let send = |method| actor.request(method, &path).json(json!({}));
            let (posted, patched) = (send(Method::POST).await, send(Method::PATCH).await);
            assert_eq!((posted.status, posted.body), (patched.status, patched.body), "{path}");
        }
    }

    noor.post("/user/profile", json!({"display_name": "Star Pilot"})).await.is(200);
    admin.post(&format!("/admin/users/{}/role", noor.id), json!({"role": "contributor"})).await.is(200);
    let user = noor.me().await;
    assert_eq!((&user["display_name"], &user["role"]), (&json!("Star Pilot"), &json!("contributor")));
    assert_eq!(noor.get("/user/profile").await.is(405).header("allow"), "PATCH, POST");
    app.browser_of("noor").await.on_site("https://elsewhere.example").post("/user/profile", json!({})).await.is(403);
}

#[tokio::test]
async fn only_settings_and_admin_pages_are_cut_off_from_the_window_that_opened_them() {
    for settings in [&[][..], &[UNDER_A_PATH]] {
        let app = TestApp::with(settings).await;
        app.admin("mira").await;
        let (stranger, mira) = (app.browser(), app.browser());
        mira.log_in_on_page("mira", PASSWORD).await.is(303);
        let severs = async |actor: &Actor, path| {
            let reply = actor.open(path).await;
            reply.headers.get("cross-origin-opener-policy").is_some_and(|policy| policy == "same-origin")
        };
        for path in ["/login", "/register", "/forgot-password", "/reset-password?token=x", "/nowhere", "/admin"] {
            assert!(!severs(&stranger, path).await, "{path}");
        }
        for path in ["/dashboard", "/device", "/login?again=true"] {
            assert!(!severs(&mira, path).await, "{path}");
        }
        for path in ["/settings/profile", "//settings/2fa/", "/%73ettings/data", "/admin", "/%61dmin/users"] {
            assert!(severs(&mira, path).await, "{path}");
        }
    }
}
