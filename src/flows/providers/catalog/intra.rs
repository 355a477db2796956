//! The intranet of the 42 schools.

use serde_json::Value;

use crate::flows::providers::protocol::profile::{id, text};
use crate::flows::providers::protocol::{Kind, OAuthSpec, Profile, Quirks, Speaks};

pub(super) const KIND: Kind = Kind {
    slug: "42",
    speaks: Speaks::OAuth(OAuthSpec {
        authorize_url: "https://api.intra.42.fr/oauth/authorize",
        token_url: "https://api.intra.42.fr/oauth/token",
        profile_url: "https://api.intra.42.fr/v2/me",
        scope: "public",
        read_profile,
        quirks: Quirks {
            pkce: false,
            profile_calls_per_second: Some(2),
            bad_credentials: Some(
                "the 42 client secret has expired, or is wrong: copy the current one from the \
                 application's page on the intra into INTRA_CLIENT_SECRET",
            ),
            ..Quirks::NONE
        },
    }),
};

fn read_profile(me: &Value) -> Profile {
    let image = &me["image"];
    Profile {
        subject: id(&me["id"]),
        username: text(&me["login"]),
        display_name: text(&me["usual_full_name"]).or_else(|| text(&me["displayname"])),
        avatar_url: [&image["versions"]["medium"], &image["link"], &me["image_url"]].into_iter().find_map(text),
        email: text(&me["email"]),
        // 42 does not say whether an address was ever checked.
        email_vouched: false,
        ..Profile::default()
    }
}
