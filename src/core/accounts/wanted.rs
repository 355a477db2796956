//! Finding many accounts in one query, each by something that is exactly its own.

use super::names::{as_meant, email_key};
use super::{Account, store};
use crate::core::{App, Refusal, Result};
use crate::ground::db::{Sql, placeholders};
use crate::ground::text::fold;
use crate::ground::words::say;

const MOST: usize = 100;

type ToKey = fn(&str) -> String;

#[derive(Default)]
pub(crate) struct Wanted<'a> {
    pub(crate) ids: &'a [String],
    pub(crate) usernames: &'a [String],
    pub(crate) external_ids: &'a [String],
    pub(crate) emails: &'a [String],
    /// Provider, issuer and subject.
    pub(crate) identities: &'a [[String; 3]],
}

impl Wanted<'_> {
    /// Each once, by id. Deleted ones are among them.
    pub(crate) async fn find(&self, app: &App) -> Result<Vec<Account>> {
        let lists: [(_, _, _, ToKey); 4] = [
            ("ids", self.ids, "id", |id| as_meant(id).to_ascii_lowercase()),
            ("usernames", self.usernames, "username_key", |name| fold(&as_meant(name))),
            ("external_ids", self.external_ids, "external_id", str::to_owned),
            ("emails", self.emails, "email_key", email_key),
        ];
        let counts = lists.map(|(field, list, ..)| (list.len(), field));
        let counts = [counts.as_slice(), &[(self.identities.len(), "identities")]].concat();
        if let Some((_, longest)) =
            counts.iter().max().filter(|_| counts.iter().map(|(count, _)| count).sum::<usize>() > MOST)
        {
            return Err(Refusal::invalid(longest, say!("reason-too-many-players", max = MOST)).into());
        }
        let (mut selects, mut values) = (Vec::new(), Vec::new());
        for (_, list, column, key) in lists.into_iter().filter(|(_, list, ..)| !list.is_empty()) {
            selects.push(format!("SELECT id FROM users WHERE {column} IN {}", placeholders(values.len(), list.len())));
            values.extend(list.iter().map(|typed| key(typed)));
        }
        for identity in self.identities {
            let key = placeholders(values.len(), identity.len());
            selects.push(format!("SELECT user_id FROM identities WHERE (provider, issuer, subject) = {key}"));
            values.extend_from_slice(identity);
        }
        if selects.is_empty() {
            return Ok(Vec::new());
        }
        let query = store::select(&format!("WHERE u.id IN ({}) ORDER BY u.id", selects.join(" UNION ALL ")));
        store::fetch(&app.db, values.iter().fold(query, Sql::bind)).await
    }
}
