//! Discord.

use serde_json::Value;

use crate::flows::providers::protocol::profile::{flag, id, text};
use crate::flows::providers::protocol::{Kind, OAuthSpec, Profile, Quirks, Speaks};

pub(super) const KIND: Kind = Kind {
    slug: "discord",
    speaks: Speaks::OAuth(OAuthSpec {
        authorize_url: "https://discord.com/oauth2/authorize",
        token_url: "https://discord.com/api/oauth2/token",
        profile_url: "https://discord.com/api/v10/users/@me",
        scope: "identify email",
        read_profile,
        quirks: Quirks {
            // Discord may block a call whose user agent has another form.
            user_agent: Some(concat!("DiscordBot (gwar-auth, ", env!("CARGO_PKG_VERSION"), ")")),
            prompt: Some("consent"),
            ..Quirks::NONE
        },
    }),
};

fn read_profile(user: &Value) -> Profile {
    let subject = id(&user["id"]);
    Profile {
        avatar_url: text(&user["avatar"])
            .map(|hash| format!("https://cdn.discordapp.com/avatars/{subject}/{hash}.png")),
        subject,
        username: text(&user["username"]),
        display_name: text(&user["global_name"]),
        email: text(&user["email"]),
        email_vouched: flag(&user["verified"]),
        ..Profile::default()
    }
}
