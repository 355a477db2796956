//! The checklist and the strength meter for a password that is still being typed. Neither refuses one.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Serialize;

use super::rules::{is_a_name, is_common, normal};
use crate::core::{Call, Result};
use crate::ground::config::Config;
use crate::ground::secret::Secret;
use crate::ground::words::{Words, say};

/// zxcvbn's time grows fast with length, and this much is enough for its top score.
const ESTIMATED_CHARACTERS: usize = 40;
const LENGTH: &str = "length";
const UNCOMMON: &str = "uncommon";

pub(crate) struct Rule {
    pub(crate) name: &'static str,
    pub(crate) text: Words,
}

#[derive(Serialize)]
pub(crate) struct Strength {
    /// From 0 to 4.
    score: u8,
    /// Whether each rule of the checklist is met, by its name.
    rules: BTreeMap<&'static str, bool>,
}

pub(crate) fn checklist(config: &Config) -> Vec<Rule> {
    let rules = &config.passwords;
    let length = Rule { name: LENGTH, text: say!("rule-length", min = rules.min_length, max = rules.max_length) };
    let classes = rules.required.iter().map(|class| Rule { name: class.key(), text: class.rule() });
    let uncommon = Rule { name: UNCOMMON, text: say!("rule-uncommon") };
    [length].into_iter().chain(classes).chain([uncommon]).collect()
}

/// `personal` is the username and the address, as typed so far.
pub(crate) async fn strength(call: &Call, password: &Secret, personal: [String; 2]) -> Result<Strength> {
    call.limit(|limits| limits.strength).await?;
    let (app, password) = (Arc::clone(&call.app), normal(password.expose()));
    call.hasher.slot()?.run(move || assess(&password, personal.each_ref().map(String::as_str), &app.config)).await
}

fn assess(password: &str, personal: [&str; 2], config: &Config) -> Strength {
    let wanted = &config.passwords;
    let uncommon = !is_common(password) && !is_a_name(password, &personal.map(Some), config);
    let fits = (wanted.min_length..=wanted.max_length).contains(&password.chars().count());
    let mut rules = BTreeMap::from([(LENGTH, fits), (UNCOMMON, uncommon)]);
    rules.extend(wanted.required.iter().map(|class| (class.key(), password.chars().any(|c| class.contains(c)))));
    let start: String = password.chars().take(ESTIMATED_CHARACTERS).collect();
    Strength { score: if uncommon { zxcvbn::zxcvbn(&start, &personal).score().into() } else { 0 }, rules }
}
