//! Which versions of the terms a player has accepted, and when.

use serde::Serialize;
use utoipa::ToSchema;

use super::Account;
use crate::core::{App, FieldErrors, Result};
use crate::ground::clock::Timestamp;
use crate::ground::config::Config;
use crate::ground::db::{Tx, from_row, sql};
use crate::ground::words::{Words, say};

#[derive(Serialize, ToSchema)]
pub(crate) struct Acceptance {
    version: String,
    accepted_at: Timestamp,
}

from_row!(Acceptance { version, accepted_at });

impl Account {
    pub(crate) fn owes_terms(&self, app: &App) -> bool {
        app.config.terms.version.is_some() && self.terms_version != app.config.terms.version
    }
}

/// The start of a request's field errors: empty, unless there are terms and they were not accepted.
pub(crate) fn objection(config: &Config, accepts: bool) -> FieldErrors {
    let mut errors = FieldErrors::default();
    if config.terms.version.is_some() && !accepts {
        errors.add("accept_terms", say!("reason-terms"));
    }
    errors
}

/// What the player agrees to. A page puts links in the place of the two names.
pub(crate) fn sentence(config: &Config) -> Words {
    let (terms, privacy) = (say!("terms-link-terms"), say!("terms-link-privacy"));
    match (config.terms.minimum_age, config.terms.privacy_url.is_some()) {
        (None, false) => say!("terms-accept", terms = terms),
        (None, true) => say!("terms-accept-privacy", terms = terms, privacy = privacy),
        (Some(age), false) => say!("terms-accept-age", age = age, terms = terms),
        (Some(age), true) => say!("terms-accept-age-privacy", age = age, terms = terms, privacy = privacy),
    }
}

/// Records the current version, if there is one. The first time of a version stands.
pub(crate) async fn record(app: &App, tx: &Tx, account: &mut Account) -> Result<()> {
    if account.owes_terms(app) {
        account.terms_version.clone_from(&app.config.terms.version);
        let latest = sql!("UPDATE users SET terms_version = $2 WHERE id = $1", account.id, account.terms_version);
        let insert =
            "INSERT INTO accepted_terms (user_id, version, accepted_at) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING";
        tx.run_together(vec![latest], sql!(insert, account.id, account.terms_version, app.now())).await?;
    }
    Ok(())
}

pub(crate) async fn list(app: &App, user_id: &str) -> Result<Vec<Acceptance>> {
    let all = "SELECT version, accepted_at FROM accepted_terms WHERE user_id = $1 ORDER BY accepted_at";
    Ok(sql!(all, user_id).all(&app.db).await?)
}
