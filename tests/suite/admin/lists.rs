//! Searching, filtering, paging and counting.

use serde_json::{Value, json};

use super::{column, events};
use crate::support::{Actor, DAY, PASSWORD, TestApp, Text};

/// Follows the cursors to the end.
async fn walk(admin: &Actor, route: &str, list: &str, limit: usize) -> Vec<Value> {
    let (mut rows, mut cursor) = (Vec::new(), String::new());
    loop {
        let page = admin.get(&format!("{route}&limit={limit}&cursor={cursor}")).await.is(200).json();
        let found = page[list].as_array().unwrap();
        rows.extend(found.iter().cloned());
        let Some(next) = page["next_cursor"].as_str() else { return rows };
        assert!(found.len() == limit && next != cursor, "{page}");
        next.clone_into(&mut cursor);
    }
}

/// The usernames found, which must be the same at every page size.
async fn found(admin: &Actor, query: &str) -> Vec<String> {
    let route = format!("/admin/users?{query}");
    let whole = walk(admin, &route, "users", 100).await;
    for limit in [1, 2] {
        assert_eq!(walk(admin, &route, "users", limit).await, whole, "{query}, {limit} at a time");
    }
    column(&whole, "username")
}

async fn add_crowd(app: &TestApp, size: u32) {
    let insert = format!(
        "WITH RECURSIVE crowd (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM crowd WHERE n < {size}) \
         INSERT INTO users (id, username, username_key, username_skeleton, username_shape, created_at) \
         SELECT 'p' || n, 'p' || n, 'p' || n, 'p' || n, 'p' || n, n FROM crowd"
    );
    app.db.execute(&insert).await;
}

#[tokio::test]
async fn a_search_finds_each_player_once_by_id_then_name_then_address() {
    let app = TestApp::start().await;
    let ada = app.admin("ada").await;
    for (name, mailbox) in [("Miranda", "m"), ("noor", "mirage"), ("mira", "mira"), ("m_ra", "x"), ("Ørjan", "o")] {
        let sign_up = json!({"username": name, "email": format!("{mailbox}@example.org"), "password": PASSWORD});
        app.stranger().post("/auth/register", sign_up).await.is(201);
    }
    assert_eq!(found(&ada, "q=").await, ["Ørjan", "m_ra", "mira", "noor", "Miranda", "ada"]);
    assert_eq!(found(&ada, "q=+MIR+").await, ["mira", "Miranda", "noor"]);
    assert_eq!(found(&ada, "q=Mirage@Example.org").await, ["noor"]);
    assert_eq!(found(&ada, "q=ør").await, ["Ørjan"]);
    assert_eq!(found(&ada, "q=m_").await, ["m_ra"]);
    assert_eq!(found(&ada, &format!("q={}", ada.id.to_uppercase())).await, ["ada"]);
    for nothing in ["%25", "'+OR+1=1--", "%00", "%F4%8F%BF%BF"] {
        assert!(found(&ada, &format!("q={nothing}")).await.is_empty(), "{nothing}");
    }

    app.db.execute("UPDATE users SET external_id = 'mir' WHERE username = 'Miranda'").await;
    assert_eq!(found(&ada, "q=mir").await, ["Miranda", "mira", "noor"]);
}

#[tokio::test]
async fn a_search_looks_inside_names_and_addresses_however_many_there_are() {
    let app = TestApp::start().await;
    let ada = app.admin("ada").await;
    for (name, email, shown) in [
        ("xX_Star_Xx", "x@example.org", "100% Ørjan!"),
        ("starling", "star@example.org", "Star Star"),
        ("noor", "star.n@galaxy.example", "КАПИТАН Нур"),
        ("omar", "o@Star.example", "İstanbul ΟΔΥΣΣΕΥΣ"),
        ("mira", "m@example.org", "Dark STAR"),
        ("İlkay", "i@example.org", "Işık Straße"),
    ] {
        let sign_up = json!({"username": name, "email": email, "display_name": shown, "password": PASSWORD});
        app.stranger().post("/auth/register", sign_up).await.is(201);
    }
    app.db.execute("UPDATE users SET pending_email_key = 'new@moon.example' WHERE username = 'mira'").await;
    app.run("user ban noor --reason A").await.succeeds();
    for (query, names) in [
        ("star", &["starling", "noor", "mira", "omar", "xX_Star_Xx"][..]),
        ("@galaxy", &["noor"]),
        ("moon", &["mira"]),
        ("капитан+нУР", &["noor"]),
        ("øRJAN!", &["xX_Star_Xx"]),
        ("İstanbul", &["omar"]),
        ("istanbul", &["omar"]),
        ("ΟΔΥΣΣΕΥΣ", &["omar"]),
        ("οδυσσευς", &["omar"]),
        ("ilkay", &["İlkay"]),
        ("IŞIK+strasse", &["İlkay"]),
        ("MİRA", &["mira"]),
        ("%25", &["xX_Star_Xx"]),
        ("r_", &["xX_Star_Xx"]),
        ("star&filter=banned", &["noor"]),
        ("абвгдеёжзийклмнопрстуфхцчшщъыьэюя", &[]),
    ] {
        assert_eq!(found(&ada, &format!("q={query}")).await, names, "{query}");
    }
    let browser = app.browser_of("ada").await;
    browser.open("/admin/users?q=dark").await.says("any part").says("mira");

    add_crowd(&app, 100_000).await;
    browser.open("/admin/users?q=dark").await.says("mira");
    let first = ada.get("/admin/users?q=star").await.json();
    assert_eq!(column(first["users"].as_array().unwrap(), "username"), ["starling", "noor"]);
    let next = ada.get(&format!("/admin/users?q=star&cursor={}", first.text("next_cursor"))).await.json();
    assert_eq!(column(next["users"].as_array().unwrap(), "username"), ["mira", "omar", "xX_Star_Xx"]);
}

#[tokio::test]
async fn each_filter_lists_its_players_and_can_be_searched() {
    let app = TestApp::with(&[("GWAR_GUESTS", "true")]).await;
    let ada = app.admin("ada").await;
    for name in ["mira", "milo", "noor", "omar"] {
        app.verified_player(name).await;
    }
    let guest = app.stranger().post("/auth/guest", json!({})).await.json()["user"].text("username");
    for line in ["ban mira --reason A", "ban noor --reason B --for 1d", "role milo contributor", "delete omar"] {
        app.run(&format!("user {line}")).await.succeeds();
    }
    for (query, names) in [
        ("admins", &["ada"][..]),
        ("contributors", &["milo"]),
        ("guests", &[guest.as_str()]),
        ("unverified", &["ada"]),
        ("deleted", &["omar"]),
        ("banned", &["mira", "noor"]),
        ("banned&q=mi", &["mira"]),
        ("banned&q=noor@", &["noor"]),
        ("banned&q=milo@example.org", &[]),
    ] {
        assert_eq!(found(&ada, &format!("filter={query}")).await, names, "{query}");
    }
    app.advance(2 * DAY);
    assert_eq!(found(&ada, "filter=banned").await, ["mira"]);
    assert_eq!(app.run("user list mi --filter contributors --json").await.json()["users"][0]["username"], "milo");
}

#[tokio::test]
async fn a_bad_cursor_limit_or_filter_is_named() {
    let app = TestApp::start().await;
    let (ada, _) = (app.admin("ada").await, app.player("mira").await);
    for list in ["users", "sessions", "audit"] {
        ada.get(&format!("/admin/{list}?cursor=nonsense")).await.is_invalid("cursor");
        ada.get(&format!("/admin/{list}?limit=0")).await.is_invalid("limit");
        ada.get(&format!("/admin/{list}?limit=65535")).await.is_invalid("limit");
    }
    let cursor = ada.get("/admin/users?limit=1").await.json().text("next_cursor");
    ada.get(&format!("/admin/users?q=m&cursor={cursor}")).await.is_invalid("cursor");
    ada.get("/admin/users?filter=sleepy").await.is(400).says("banned");
    ada.get("/admin/audit?event=sneezed").await.is_invalid("event");
    ada.get("/admin/audit?user=nobody").await.is_invalid("user");
}

#[tokio::test]
async fn the_audit_trail_is_filtered_and_paged() {
    let app = TestApp::start().await;
    let (ada, _) = (app.admin("ada").await, app.player("mira").await);
    app.stranger().log_in("mira", "wrong").await.is(401);
    app.run("user role mira contributor").await.succeeds();
    for (query, names) in [
        ("user=mira", &["mira"; 4][..]),
        ("event=registered", &["mira", "ada"]),
        ("event=registered&user=ADA@example.org", &["ada"]),
        ("event=login_failed", &["mira"]),
        ("staff=true", &["mira", "ada"]),
        ("staff=true&event=role_changed", &["mira", "ada"]),
        ("staff=true&event=login", &[]),
    ] {
        assert_eq!(
            column(&walk(&ada, &format!("/admin/audit?{query}"), "events", 1).await, "username"),
            names,
            "{query}"
        );
    }
    assert_eq!(walk(&ada, "/admin/audit?", "events", 3).await, events(&ada, "").await);
}

#[tokio::test]
async fn the_overview_counts_each_day_and_warns_of_the_set_up() {
    let app = TestApp::start().await;
    let ada = app.admin("ada").await;
    app.advance(3 * DAY);
    app.player("mira").await;
    app.client_of("mira").await;
    app.stranger().log_in("nobody", PASSWORD).await.is(401);

    let overview = ada.get("/admin/overview").await.is(200).says("SMTP_HOST").says("GWAR_ADMIN_2FA").json();
    assert_eq!(overview["players"], json!({"value": 2, "accuracy": "exact"}));
    assert_eq!(overview["live_sessions"]["value"], 3);
    let days = overview["days"].as_array().unwrap();
    let figures = |day: &Value| ["sign_ups", "logins", "failed_logins"].map(|name| day[name].as_i64().unwrap());
    let busy: Vec<_> = days.iter().map(figures).filter(|figures| *figures != [0; 3]).collect();
    assert_eq!((days.len(), busy), (30, vec![[1, 1, 0], [1, 2, 1]]));
}

#[tokio::test]
async fn a_large_count_is_the_one_of_the_last_cleanup_and_says_so() {
    let app = TestApp::start().await;
    let ada = app.admin("ada").await;
    ada.post("/admin/sessions/cleanup", json!({})).await.is(200);
    add_crowd(&app, 10_499).await;
    let players = async || ada.get("/admin/overview").await.is(200).json()["players"].clone();
    assert_eq!(players().await, json!({"value": 10_000, "accuracy": "at_least"}));

    ada.post("/admin/sessions/cleanup", json!({})).await.is(200);
    assert_eq!(players().await, json!({"value": 10_500, "accuracy": "at_last_cleanup"}));
    app.browser_of("ada").await.open("/admin").await.says("10,500").says("last cleanup");
}

#[tokio::test]
async fn sessions_are_listed_and_cleaned_up_by_route_and_by_page() {
    let app = TestApp::start().await;
    let (ada, _) = (app.admin("ada").await, app.player("mira").await);
    app.browser_of("mira").await;
    app.browser_of("mira").await;
    app.advance(2 * DAY);
    let sessions = walk(&ada, "/admin/sessions?", "sessions", 3).await;
    assert_eq!(
        sessions.iter().map(|session| session["expired"] == true).collect::<Vec<_>>(),
        [true, true, false, false]
    );
    assert_eq!(ada.post("/admin/sessions/cleanup", json!({})).await.is(200).json(), json!({"removed": 2}));

    app.browser_of("mira").await;
    app.advance(2 * DAY);
    let browser = app.browser_of("ada").await;
    let page = browser.open("/admin/sessions").await.says("Live 3").says("Expired 1");
    let done = browser.fill(&page, "/cleanup", &[]).await.leads_to("/admin/sessions");
    browser.follow(&done).await.says("Removed 1 expired session.").says("Expired 0");
    assert_eq!(column(&events(&ada, "event=cleanup").await, "actor_name"), ["ada"; 2]);
}
