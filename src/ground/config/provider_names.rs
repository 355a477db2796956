//! What people call each sign-in provider.

use super::Config;

const NAMES: [(&str, &str); 5] = [
    ("github", "GitHub"),
    ("google", "Google"),
    ("discord", "Discord"),
    ("steam", "Steam"),
    ("oidc", "Single sign-on"),
];

impl Config {
    /// A provider's name for people, even if it has been switched off.
    pub(crate) fn provider_name(&self, slug: &str) -> String {
        let renamed = self.providers.iter().find(|on| on.slug == slug).and_then(|on| on.name.as_deref());
        renamed.or(NAMES.iter().find(|(known, _)| *known == slug).map(|(_, name)| *name)).unwrap_or(slug).to_owned()
    }
}
