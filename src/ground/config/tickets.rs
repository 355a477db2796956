//! Whom a ticket may be made out to, and what it tells.

use anyhow::Result;

use super::platforms::is_plain;
use super::reader::Reader;

pub(crate) struct TicketRules {
    /// The providers whose ids go into tickets.
    pub(crate) identities: Vec<String>,
    /// Patterns, in which `*` stands for any text. None allows all.
    audiences: Vec<String>,
}

impl TicketRules {
    pub(super) fn read(settings: &Reader) -> Result<Self> {
        let provider = |name: &str| name.chars().all(is_plain).then(|| name.to_ascii_lowercase());
        Ok(Self {
            identities: settings.list("GWAR_TICKET_IDENTITIES", "providers such as steam", provider)?,
            audiences: settings.list("GWAR_TICKET_AUDIENCES", "names", |pattern| Some(pattern.to_owned()))?,
        })
    }

    pub(crate) fn allows(&self, audience: &str) -> bool {
        self.audiences.is_empty() || self.audiences.iter().any(|pattern| matches(pattern, audience))
    }
}

fn matches(pattern: &str, text: &str) -> bool {
    let Some((start, pattern)) = pattern.split_once('*') else { return pattern == text };
    let (middle, end) = pattern.rsplit_once('*').unwrap_or(("", pattern));
    let between = text.strip_prefix(start).and_then(|rest| rest.strip_suffix(end));
    between.and_then(|rest| middle.split('*').try_fold(rest, |rest, part| Some(rest.split_once(part)?.1))).is_some()
}

#[cfg(test)]
mod tests {
    use super::matches;

    #[test]
    fn a_star_stands_for_any_text_and_all_else_for_itself() {
        for (pattern, yes, no) in [
            ("arena", "arena", "arena-1"),
            ("arena-*", "arena-", "my-arena-1"),
            ("*.example.org", "eu.example.org", "eu.example.org.test"),
            ("a*a", "aa", "a"),
            ("eu-*-v*-live", "eu-é-v2-live", "eu-v2-live"),
            ("a.c", "a.c", "abc"),
        ] {
            assert!(matches(pattern, yes) && !matches(pattern, no), "{pattern}");
        }
    }
}
