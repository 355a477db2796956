//! The providers that this server can speak to.

pub(super) mod apple;
mod discord;
mod github;
pub(super) mod google;
mod intra;
mod microsoft;
mod twitch;

use super::protocol::{Kind, Speaks};

static ALL: [Kind; 9] = [
    intra::KIND,
    github::KIND,
    google::KIND,
    apple::KIND,
    microsoft::KIND,
    discord::KIND,
    twitch::KIND,
    Kind { slug: "steam", speaks: Speaks::Steam },
    Kind { slug: "oidc", speaks: Speaks::DiscoveredOidc },
];

pub(super) fn find(slug: &str) -> Option<&'static Kind> {
    ALL.iter().find(|kind| kind.slug == slug)
}
