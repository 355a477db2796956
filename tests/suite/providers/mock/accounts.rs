//! Invented accounts, in each provider's own JSON.

use serde_json::{Value, json};

pub const PERSONAL_TENANT: &str = "9188040d-6c67-4c5b-b112-36a304b66dad";

/// A player who has filled in everything.
pub fn pia(slug: &str) -> Value {
    match slug {
        "42" => json!({
            "id": 900_042, "login": "pquill", "email": "pia@example.org",
            "displayname": "Piamaria Quill", "usual_full_name": "Pia Quill", "usual_first_name": null,
            "image": {"link": "https://avatars.example/large.png", "versions": {"medium": "https://avatars.example/pia.png"}},
            "kind": "student", "staff?": false, "active?": true,
            "campus": [{"id": 901, "name": "Exampleville"}],
        }),
        "github" => json!({
            "id": 9_000_000_042_u64, "login": "pquill", "name": "Pia Quill", "email": null,
            "avatar_url": "https://avatars.example/pia.png",
        }),
        "google" => json!({
            "sub": "100000000000000000042", "email": "pia@example.org", "email_verified": true, "hd": "example.org",
            "name": "Pia Quill", "picture": "https://avatars.example/pia.png",
        }),
        "discord" => json!({
            "id": "1900000000000000042", "username": "pquill", "discriminator": "0", "global_name": "Pia Quill",
            "avatar": "0a1b", "email": "pia@example.org", "verified": true, "locale": "fr",
        }),
        "steam" => json!({
            "steamid": "76561190000000042", "personaname": "Pia Quill", "communityvisibilitystate": 1,
            "avatarfull": "https://avatars.example/pia.png",
        }),
        "apple" => json!({
            "sub": "000123.0123456789abcdef0123456789abcdef.0042", "email": "x7k@privaterelay.appleid.com",
            "email_verified": "true", "is_private_email": "true",
        }),
        "microsoft" => json!({
            "sub": "one-for-each-app", "oid": "00000000-0000-0000-66f3-3332eca7ea81", "tid": PERSONAL_TENANT,
            "name": "Pia Quill", "preferred_username": "pia@example.org", "email": "pia@example.org", "xms_edov": true,
        }),
        "twitch" => json!({
            "sub": "713936733", "preferred_username": "pquill", "email": "pia@example.org", "email_verified": true,
            "picture": "https://avatars.example/pia.png",
        }),
        "game-center" => json!({"sub": "T:_0123456789abcdef0123456789abcdef"}),
        "play-games" => json!({"sub": "a_4200000000000000042", "name": "Pia Quill"}),
        "epic" => json!({"sub": "0123456789abcdef0123456789abcdef", "dn": "Pia Quill"}),
        _ => json!({
            "sub": "7c1e0a52-demo", "preferred_username": "pquill", "name": "Pia Quill",
            "email": "pia@example.org", "email_verified": true, "picture": "https://avatars.example/pia.png",
        }),
    }
}

pub fn github_emails() -> Value {
    json!([
        {"email": "old@example.org", "primary": false, "verified": true, "visibility": null},
        {"email": "pia@example.org", "primary": true, "verified": true, "visibility": "private"},
    ])
}

/// A player about whom the provider tells nothing but an id.
pub fn bare(slug: &str, number: u64) -> Value {
    match slug {
        "42" => json!({
            "id": number, "login": null, "email": null, "usual_full_name": null,
            "image": {"link": null, "versions": {"large": null, "medium": null}},
        }),
        "github" => json!({"id": number, "login": "", "name": null, "email": null}),
        "discord" => json!({"id": number.to_string(), "global_name": null, "avatar": null, "email": null}),
        "steam" => json!({"steamid": (76_561_198_000_000_000 + number).to_string()}),
        "microsoft" => json!({"sub": "another", "oid": number.to_string(), "tid": PERSONAL_TENANT}),
        _ => json!({"sub": number.to_string()}),
    }
}
