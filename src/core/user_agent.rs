//! Turns a User-Agent header into words that a player recognises.

use std::fmt;

use serde::Serialize;
use utoipa::ToSchema;

use crate::ground::words::{Words, say};

#[derive(Clone, Default, Serialize, ToSchema)]
pub(crate) struct Device {
    /// "Firefox", or the product name of a client that is no browser.
    pub(crate) browser: Option<String>,
    pub(crate) system: Option<String>,
}

impl Device {
    pub(crate) fn of(user_agent: Option<&str>) -> Self {
        let Some(user_agent) = user_agent else {
            return Self::default();
        };
        let parsed = woothee::parser::Parser::new().parse(user_agent).unwrap_or_default();
        let known = |name: &str| (!matches!(name, "" | "UNKNOWN" | "HTTP Library")).then(|| name.to_owned());
        // Plain words only: this goes into mail, where a stranger's link must not.
        let product = user_agent.split(['/', ' ']).next().filter(|name| {
            (1..=30).contains(&name.len())
                && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
                && *name != "Mozilla"
        });
        let system = match parsed.os {
            "Mac OSX" => "macOS",
            // Browsers report every newer Windows as 10.
            "Windows 10" => "Windows",
            other => other,
        };
        Self { browser: known(parsed.name).or(product.map(str::to_owned)), system: known(system) }
    }

    pub(crate) fn words(&self) -> Words {
        match (&self.browser, &self.system) {
            (Some(browser), Some(system)) => say!("device-name", browser = browser, system = system),
            (Some(name), None) | (None, Some(name)) => name.into(),
            (None, None) => say!("device-name-unknown"),
        }
    }
}

impl fmt::Display for Device {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.words().fmt(formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::Device;
    use crate::ground::fuzz;

    #[test]
    fn any_user_agent_becomes_a_few_plain_words() {
        let samples = [
            "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/126.0 Safari/537.36",
            "Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15 Version/17.5 Safari/604.1",
            "Mozilla/5.0 (Android 14; Mobile; rv:128.0) Gecko/128.0 Firefox/128.0",
            "UnityPlayer/2022.3.1f1 (UnityWebRequest/1.0, libcurl/8.1.1)",
        ];
        fuzz::text(&samples, |header| {
            let device = Device::of(Some(header));
            let words = device.to_string();
            assert!(
                words.len() < 80 && words.chars().all(|c| c.is_ascii_alphanumeric() || " -.".contains(c)),
                "{words}"
            );
            device.browser.is_some()
        });
    }
}
