//! Figures and states as the admin pages word them.

use crate::core::audit::{self, Event};
use crate::core::user_agent::Device;
use crate::flows::admin::trail::Entry;
use crate::flows::upkeep::census::{Accuracy, Count};
use crate::ground::words::Words;

/// "1,204,500"
pub(super) fn thousands(number: i64) -> String {
    let digits = number.unsigned_abs().to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    format!("{}{}", if number < 0 { "-" } else { "" }, groups.join(","))
}

impl Count {
    pub(super) fn figure(&self) -> String {
        thousands(self.value) + if self.accuracy == Accuracy::AtLeast { "+" } else { "" }
    }
}

impl Entry {
    pub(super) fn label(&self) -> Words {
        audit::label(&self.event)
    }

    /// Who acted, where that is not someone with a name.
    pub(super) fn actor_in_words(&self) -> &'static str {
        let open_to_anyone = [Event::LoginFailed, Event::Locked, Event::ResetRequested, Event::EmailDisowned];
        match self.actor.as_str() {
            "player" if open_to_anyone.iter().any(|event| event.name() == self.event) => "A visitor",
            "player" => "The player",
            "admin" => "A former admin",
            "moderator" => "A former moderator",
            "command_line" => "Command line",
            _ => "Automatic",
        }
    }
}

pub(super) fn device(user_agent: Option<&str>) -> String {
    Device::of(user_agent).to_string()
}
