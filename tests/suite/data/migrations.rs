//! What the faults of release 0.1.0 left in its data is mended by the upgrade.

use gwar_auth::Clock;
use serde_json::json;

use super::upgrades::{left_by, releases, start};
use crate::support::{Install, PASSWORD};

async fn first_release_with(changes: &str) -> Install {
    let install = left_by(&releases().join("0.1.0")).await;
    install.db.execute(changes).await;
    install
}

#[tokio::test]
async fn addresses_in_full_width_and_display_names_get_todays_keys() {
    let install = first_release_with(
        "UPDATE users SET email = 'noor@ｅxample.org', email_key = 'noor@ｅxample.org', display_name = 'İpek ΣΟΦΟΣ' \
         WHERE username = 'noor'; UPDATE tokens SET recipient = 'noor@ｅxample.org' WHERE recipient IS NOT NULL; \
         UPDATE users SET email = 'mira@ｅxample.org', email_key = 'mira@ｅxample.org' WHERE username = 'vega'",
    )
    .await;
    let app = start(&install, 240).await;
    for typed in ["noor@ｅxample.org", "noor@example.org"] {
        app.stranger().log_in(typed, PASSWORD).await.is(200);
    }
    assert_eq!(app.db.count("tokens WHERE recipient = 'noor@example.org'").await, 2);
    assert_eq!(app.stranger().log_in("mira@example.org", PASSWORD).await.json()["requires_2fa"], true);
    for part in ["ipek", "σοφος"] {
        assert_eq!(app.run(&format!("user list {part} --json")).await.json()["users"][0]["username"], "noor");
    }
}

#[tokio::test]
async fn an_outsiders_place_a_stray_picture_and_an_address_from_before_a_reset_are_gone() {
    let event = |id: &str, event: &str, name: &str| {
        format!(
            "INSERT INTO audit_events (id, event, user_id, actor, address, created_at) \
             SELECT '{id}', '{event}', id, 'player', 'place of {id}', created_at FROM users WHERE username = '{name}';"
        )
    };
    let changes = [
        "UPDATE users SET avatar_url = 'https://avatars.example/7', pending_email = 'a@b.example', pending_email_key = 'a@b.example';".into(),
        "INSERT INTO identities (provider, issuer, subject, user_id, created_at) SELECT 'steam', '', '7', id, 0 FROM users WHERE username = 'mira';".into(),
        event("z1", "email_change_requested", "noor"),
        event("z2", "password_reset", "noor"),
        event("z3", "password_reset", "mira"),
        event("z4", "email_change_requested", "mira"),
        event("z5", "email_disowned", "vega"),
    ];
    let app = start(&first_release_with(&changes.concat()).await, 240).await;
    for (name, avatar, pending) in
        [("noor", json!(null), json!(null)), ("mira", json!("https://avatars.example/7"), json!("a@b.example"))]
    {
        let player = app.run(&format!("user show {name} --json")).await.json();
        assert_eq!((&player["avatar_url"], &player["pending_email"]), (&avatar, &pending));
    }
    assert_eq!(app.db.texts("SELECT avatar_url FROM identities").await, ["https://avatars.example/7"]);
    assert_eq!(app.db.count("audit_events WHERE address LIKE 'place of %'").await, 4);
}

#[tokio::test]
async fn a_command_does_not_migrate_under_a_server_of_an_older_release() {
    let beat =
        format!("INSERT INTO nodes (id, seen_at) VALUES ('old', {})", Clock::system().unix_seconds() * 1000 + 5000);
    let install = first_release_with(&beat).await;
    install.run("user list").await.fails_with("an older release is serving");
    assert_eq!(install.db.count("_sqlx_migrations").await, 1);
    install.db.execute("DELETE FROM nodes").await;
    install.run("user list").await.succeeds();
}
