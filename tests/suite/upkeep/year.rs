//! A year of one game: the tables follow the players and the retention, not the time.

use std::collections::BTreeMap;

use futures_util::future::join_all;
use serde_json::{Value, json};

use crate::providers::Mock;
use crate::support::{DAY, Install, PASSWORD, TestApp, Text};

const GUESTS: usize = 3;
/// The defaults.
const AUDIT_DAYS: usize = 180;
const LONGEST_SESSION_DAYS: usize = 180;
const GUEST_SESSIONS: usize = 5;

/// Rows and bytes, by table.
async fn sizes(app: &TestApp) -> BTreeMap<String, (usize, usize)> {
    let mut sizes = BTreeMap::<_, (usize, usize)>::new();
    for line in app.db.dump().await {
        let (rows, bytes) = sizes.entry(line.split_once(':').unwrap().0.to_owned()).or_default();
        (*rows, *bytes) = (*rows + 1, *bytes + line.len());
    }
    // On PostgreSQL, a day's total has a row for each connection that added to it.
    let days = usize::try_from(app.db.number("SELECT COUNT(DISTINCT day) FROM daily_counts").await).unwrap();
    sizes.insert("daily_counts".into(), (days, 0));
    // After a jump of the clock, the node's row is swept, and comes back with its next heartbeat in real time.
    assert!(sizes.remove("nodes").is_none_or(|(rows, _)| rows == 1));
    sizes
}

async fn refreshed(app: &TestApp, token: &str) -> String {
    app.stranger().refresh(token).await.is(200).json().text("refresh_token")
}

#[tokio::test]
async fn no_table_grows_once_its_retention_is_reached() {
    let (steam, settings) = (Mock::start("steam"), [("GWAR_GUESTS", "true"), ("GWAR_TOKEN_ALGORITHM", "ES256")]);
    let app = steam.switch_on_in_game(&Install::new().await).with(&settings).start().await;
    app.admin("ada").await;
    let (mira, shop) = (app.player("mira").await, app.trusted_backend().await);
    let (forum, browser) = (app.party("forum", "").await, app.browser());
    let guest = async |key: &Value| app.stranger().post("/auth/guest", json!({"guest_key": key})).await.json();
    let guests = join_all((0..GUESTS).map(|_| guest(&Value::Null))).await;
    let (mut first_token, mut token, mut seen) = (String::new(), String::new(), Vec::new());

    for day in 0..=365 {
        // A launcher keeps its session for as long as it may. On the last day, its first token turns up again.
        if day % (LONGEST_SESSION_DAYS - 1) == 0 {
            for old in [&first_token, &token].into_iter().filter(|old| !old.is_empty()) {
                app.stranger().refresh(old).await.is_error(401, "invalid_token");
            }
            first_token = app.jwt_grant("mira").await.text("refresh_token");
            token.clone_from(&first_token);
        }
        let (next, returned, _) = tokio::join!(
            refreshed(&app, &token),
            join_all(guests.iter().map(|known| guest(&known["guest_key"]))),
            app.stranger().log_in(&format!("nobody-{day}"), "wrong").into_future(),
        );
        token = next;
        let order = shop.with_header("idempotency-key", &format!("order-{day}"));
        order
            .patch(&format!("/server/users/{}/entitlements", mira.id), json!({"bank_slots": {"add": 1}}))
            .await
            .is(200);
        assert!(returned.iter().all(|grant| grant["token"].is_string()));
        app.advance(DAY);
        if day % 5 == 0 {
            let ada = app.client_of("ada").await;
            ada.post("/admin/sessions/cleanup", json!({})).await.is(200);
            browser.log_in_on_page("mira", PASSWORD).await.is(303);
            assert!(steam.play(&app, &Value::Null).await.json()["token"].is_string());
            forum.tokens(&browser, &[("scope", "profile")]).await;
        }
        if [200, 365].contains(&day) {
            seen.push(sizes(&app).await);
        }
    }

    let (settled, last) = (&seen[0], &seen[1]);
    println!("rows and bytes on day 200: {settled:?}\non day 365: {last:?}");
    for (table, (rows, bytes)) in last {
        let (rows_before, bytes_before) = settled[table];
        assert!(*rows <= rows_before && *bytes <= bytes_before * 11 / 10 + 100, "{table} has grown");
    }
    // The admin and the Steam player have a session for each cleanup of the last 30 days. The forum and its browser have one each.
    assert_eq!(last["sessions"].0, GUESTS * GUEST_SESSIONS + 1 + 2 * 30 / 5 + 2);
    assert!(last["audit_events"].0 <= (GUESTS + 4) * AUDIT_DAYS);
    assert!(
        app.db.count("sessions WHERE length(refresh_chain) > 250").await == 0 && !last.contains_key("refresh_tokens")
    );
    assert_eq!(app.db.count("audit_events WHERE event = 'refresh_token_reused'").await, 1);
}
