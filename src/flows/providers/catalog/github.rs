//! GitHub.

use serde_json::Value;

use crate::flows::providers::protocol::profile::{flag, id, text};
use crate::flows::providers::protocol::{EmailList, Kind, OAuthSpec, Profile, Quirks, Speaks};

pub(super) const KIND: Kind = Kind {
    slug: "github",
    speaks: Speaks::OAuth(OAuthSpec {
        authorize_url: "https://github.com/login/oauth/authorize",
        token_url: "https://github.com/login/oauth/access_token",
        profile_url: "https://api.github.com/user",
        scope: "user:email",
        read_profile,
        quirks: Quirks {
            issuers: &["https://github.com/login/oauth"],
            email_list: Some(EmailList { url: "https://api.github.com/user/emails?per_page=100", find_vouched }),
            prompt: Some("select_account"),
            ..Quirks::NONE
        },
    }),
};

fn read_profile(user: &Value) -> Profile {
    Profile {
        subject: id(&user["id"]),
        username: text(&user["login"]),
        display_name: text(&user["name"]),
        avatar_url: text(&user["avatar_url"]),
        email: text(&user["email"]),
        email_vouched: false,
        ..Profile::default()
    }
}

fn find_vouched(emails: &Value) -> Option<String> {
    let entry = emails.as_array()?.iter().find(|entry| flag(&entry["primary"]) && flag(&entry["verified"]))?;
    text(&entry["email"])
}
