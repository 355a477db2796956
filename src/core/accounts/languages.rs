//! The language of an account: the one that its player chose, else the first that they asked for.

use std::sync::Arc;

use super::Account;
use crate::core::{Actor, App, Call, LanguageWish, Result};
use crate::ground::db::{Tx, sql};
use crate::ground::words::{Language, Words, say};

impl Call {
    /// An admin's or a server's language says nothing of the player's.
    pub(crate) fn players_language(&self) -> Option<&LanguageWish> {
        self.language.as_ref().filter(|_| matches!(self.actor, Actor::Player))
    }
}

/// For words that are stored, on the player's own request.
pub(crate) fn of_player<'a>(call: &'a Call, account: &Account) -> &'a Language {
    let (languages, asked) = (&call.config.languages, call.players_language().map(|wish| &wish.language));
    account.locale.as_ref().and_then(|tag| languages.find(tag)).or(asked).unwrap_or(&languages.default)
}

/// `None` for an empty tag, which leaves the choice to each request.
pub(crate) fn parse<'a>(app: &'a App, typed: &str) -> Result<Option<&'a str>, Words> {
    let languages = &app.config.languages;
    match languages.find(typed) {
        None if !typed.trim().is_empty() => Err(say!("reason-language", tags = languages.tags())),
        found => Ok(found.map(|language| language.tag())),
    }
}

pub(crate) async fn choose(tx: &Tx, user_id: &str, tag: Option<&str>) -> Result<()> {
    sql!("UPDATE users SET locale = $2 WHERE id = $1", user_id, tag).run(tx).await?;
    Ok(())
}

/// For a new account, whose first mail may go out before any sign-in.
pub(crate) async fn adopt(call: &Call, tx: &Tx, account: &mut Account) -> Result<()> {
    if let Some(LanguageWish { language, is_chosen }) = call.players_language() {
        account.locale = is_chosen.then(|| language.tag().to_owned());
        let update = "UPDATE users SET first_language = $2, locale = $3 WHERE id = $1";
        sql!(update, account.id, language.tag(), account.locale).run(tx).await?;
    }
    Ok(())
}

/// For mail, which must not follow the language of a stranger or an intruder who causes it.
pub(crate) async fn stored<'a>(app: &'a App, tx: &Tx, user_id: &str) -> Result<Option<&'a Arc<Language>>> {
    let query = sql!("SELECT locale, first_language FROM users WHERE id = $1", user_id);
    let (chosen, first): (Option<String>, Option<String>) = query.first(tx).await?.unwrap_or_default();
    Ok([chosen, first].iter().flatten().find_map(|tag| app.config.languages.find(tag)))
}
