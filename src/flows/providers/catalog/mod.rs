//! The providers that this server can speak to.

mod discord;
mod github;
mod google;
mod intra;

use super::protocol::{Kind, Speaks};

static ALL: [Kind; 6] = [
    intra::KIND,
    github::KIND,
    google::KIND,
    discord::KIND,
    Kind { slug: "steam", speaks: Speaks::Steam },
    Kind { slug: "oidc", speaks: Speaks::DiscoveredOidc },
];

pub(super) fn find(slug: &str) -> Option<&'static Kind> {
    ALL.iter().find(|kind| kind.slug == slug)
}
