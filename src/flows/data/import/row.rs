//! The columns of an import, and the account that one row describes.

use std::collections::BTreeMap;

use serde::Deserialize;
use uuid::Uuid;

use super::dates::{self, DateOrder};
use super::read::Fields;
use crate::core::App;
use crate::core::accounts::{
    Ban, Bans, DisplayName, Email, Entitlement, Entitlements, MOST_RESTRICTIONS, NewAccount, Role, Username,
};
use crate::core::passwords::foreign::ForeignHash;
use crate::ground::clock::Timestamp;
use crate::ground::named::{SHORT_NAME, is_short_name};
use crate::ground::text::{is_control, one_line};

/// A column's own name, then what other systems call it. The first that a file has is read.
type Names = &'static [&'static str];

const USERNAME: Names = &["username", "login"];
const EMAIL: Names = &["email", "email_address", "mail"];
const PASSWORD_HASH: Names = &["password_hash", "hashed_password", "encrypted_password", "password_digest", "password"];
const ID: Names = &["id", "user_id", "uuid"];
const EXTERNAL_ID: Names = &["external_id"];
const DISPLAY_NAME: Names = &["display_name"];
const EMAIL_VERIFIED: Names = &["email_verified"];
const ROLE: Names = &["role"];
const CREATED_AT: Names = &["created_at", "created", "date_joined"];
const BANNED: Names = &["banned", "is_banned"];
const BAN_REASON: Names = &["ban_reason"];
const BAN_EXPIRES_AT: Names = &["ban_expires_at", "banned_until"];
const ENTITLEMENTS: Names = &["entitlements"];
const RESTRICTIONS: Names = &["restrictions"];

pub(super) const REQUIRED: [Names; 3] = [USERNAME, EMAIL, PASSWORD_HASH];
pub(super) const DATES: [Names; 2] = [CREATED_AT, BAN_EXPIRES_AT];
pub(super) const COLUMNS: [Names; 14] = [
    USERNAME,
    EMAIL,
    PASSWORD_HASH,
    ID,
    EXTERNAL_ID,
    DISPLAY_NAME,
    EMAIL_VERIFIED,
    ROLE,
    CREATED_AT,
    BANNED,
    BAN_REASON,
    BAN_EXPIRES_AT,
    ENTITLEMENTS,
    RESTRICTIONS,
];

const MAX_ID_BYTES: usize = 255;
const MAX_HASH_BYTES: usize = 1024;
const MAX_REASON_CHARACTERS: usize = 1000;

/// The columns of `users` that no two accounts share, and what an operator calls each.
pub(super) const UNIQUE: [(&str, &str); 5] = [
    ("id", "id"),
    ("external_id", "id"),
    ("username_skeleton", "username (or one that looks like it)"),
    ("username_shape", "username (or one that looks like it)"),
    ("email_key", "email"),
];

/// Values in the order of [`UNIQUE`].
pub(super) type Keys = [Option<String>; UNIQUE.len()];

pub(super) struct Row {
    pub line: u64,
    pub account: NewAccount,
    /// Has an id only if the file gave one.
    pub keys: Keys,
}

impl Row {
    /// The error names the column and the cause.
    pub fn parse(app: &App, line: u64, fields: &Fields, order: DateOrder) -> Result<Self, String> {
        let config = &app.config;
        let username = cell(fields, USERNAME, |text| Username::parse_allowing_reserved(text, config))?;
        let username = username.ok_or("it has no username")?;
        let created_at = cell(fields, CREATED_AT, |text| time(text, order))?.unwrap_or_else(|| app.now());
        let email = cell(fields, EMAIL, Email::parse)?;
        let (id, external_id) = ids(fields)?;
        let keys = [
            id.clone(),
            external_id.clone(),
            Some(username.skeleton()),
            Some(username.shape()),
            email.as_ref().map(Email::key),
        ];
        let blank = NewAccount::named(username, created_at);
        let account = NewAccount {
            id: id.unwrap_or(blank.id),
            external_id,
            display_name: cell(fields, DISPLAY_NAME, |text| DisplayName::parse(text, config))?.flatten(),
            email_verified: cell(fields, EMAIL_VERIFIED, flag)?.unwrap_or(false) && email.is_some(),
            email,
            password_hash: password_hash(fields).map_err(|reason| format!("password_hash: {reason}"))?,
            role: cell(fields, ROLE, Role::parse)?.unwrap_or_default(),
            ban: ban(fields, order)?,
            restrictions: cell(fields, RESTRICTIONS, restrictions)?.unwrap_or_default(),
            entitlements: entitlements(app, fields)?,
            ..blank
        };
        Ok(Self { line, account, keys })
    }

    pub fn brings_id(&self) -> bool {
        self.keys[0].is_some()
    }
}

fn cell<T>(
    fields: &Fields,
    names: &[&str],
    parse: impl FnOnce(&str) -> Result<T, String>,
) -> Result<Option<T>, String> {
    let parse = |text| parse(text).map_err(|reason| format!("{} \"{}\": {reason}", names[0], one_line(text, 60)));
    fields.get(names).map(parse).transpose()
}

/// Tools such as pandas write 7 as 7.0 once its column has a gap.
fn without_point_zero(text: &str) -> &str {
    text.strip_suffix(".0").filter(|whole| whole.parse::<i64>().is_ok()).unwrap_or(text)
}

fn whole_number(text: &str) -> Result<i64, String> {
    without_point_zero(text).parse().map_err(|_| "Write a whole number in plain digits, such as 1200.".into())
}

fn flag(text: &str) -> Result<bool, String> {
    match without_point_zero(text).to_ascii_lowercase().as_str() {
        "true" | "t" | "yes" | "y" | "1" => Ok(true),
        "false" | "f" | "no" | "n" | "0" => Ok(false),
        _ => Err("Write true or false.".into()),
    }
}

fn time(text: &str, order: DateOrder) -> Result<Timestamp, String> {
    let seconds =
        dates::parse(text, order).ok_or("Write a date from 1970 on, such as 2024-03-13 or 2024-03-13T10:00:00Z.")?;
    Ok(Timestamp::from_millis(seconds * 1000))
}

/// The account's id and its external id.
fn ids(fields: &Fields) -> Result<(Option<String>, Option<String>), String> {
    let external_id = cell(fields, EXTERNAL_ID, old_id)?;
    match cell(fields, ID, |text| old_id(without_point_zero(text)))? {
        // Another spelling of a UUID stays an external id, since the game knows the player by that spelling.
        Some(id) if id.len() == 36 && Uuid::try_parse(&id).is_ok() => Ok((Some(id.to_ascii_lowercase()), external_id)),
        Some(id) if external_id.as_ref().is_some_and(|other| *other != id) => {
            Err("its id is no UUID, so it would become the external_id, but it has one of those too".into())
        }
        id => Ok((None, id.or(external_id))),
    }
}

fn old_id(text: &str) -> Result<String, String> {
    if text.len() > MAX_ID_BYTES || text.contains(is_control) {
        Err(format!("An id has at most {MAX_ID_BYTES} bytes, and no control characters."))
    } else if text.to_ascii_uppercase().contains("E+") && text.replace(',', ".").parse::<f64>().is_ok() {
        Err("A spreadsheet has rounded this id. Use the file as the old system wrote it.".into())
    } else {
        Ok(text.to_owned())
    }
}

/// The reason never quotes the value, which could be a plain password.
fn password_hash(fields: &Fields) -> Result<Option<String>, String> {
    let Some(text) = fields.get(PASSWORD_HASH) else { return Ok(None) };
    if text.len() > MAX_HASH_BYTES || text.contains(char::is_control) {
        return Err(format!("a hash has at most {MAX_HASH_BYTES} bytes, and no control characters"));
    }
    // Django writes "!" and 40 random characters for an account without a password.
    if text
        .strip_prefix('!')
        .is_some_and(|rest| matches!(rest.len(), 0 | 40) && rest.chars().all(char::is_alphanumeric))
    {
        return Ok(None);
    }
    ForeignHash::parse(text).map(|_| Some(text.to_owned())).map_err(|unusable| unusable.to_string())
}

fn ban(fields: &Fields, order: DateOrder) -> Result<Option<Ban>, String> {
    let reason = fields.get(BAN_REASON);
    let expires_at = cell(fields, BAN_EXPIRES_AT, |text| time(text, order))?;
    let banned = cell(fields, BANNED, flag)?.unwrap_or(reason.is_some() || expires_at.is_some());
    Ok(banned.then(|| imported_ban(reason, expires_at)))
}

/// It counts as an admin's.
fn imported_ban(reason: Option<&str>, expires_at: Option<Timestamp>) -> Ban {
    Ban { reason: one_line(reason.unwrap_or("None was recorded."), MAX_REASON_CHARACTERS), expires_at, liftable: false }
}

fn restrictions(text: &str) -> Result<Bans, String> {
    #[derive(Deserialize)]
    struct Written {
        reason: Option<String>,
        expires_at: Option<Timestamp>,
    }

    let written: BTreeMap<String, Written> = serde_json::from_str(text)
        .map_err(|_| r#"Write JSON such as {"chat": {"reason": "Spam", "expires_at": "2030-01-31T12:00:00Z"}}."#)?;
    if written.len() > MOST_RESTRICTIONS || !written.keys().all(|scope| is_short_name(scope)) {
        return Err(format!("Name {MOST_RESTRICTIONS} scopes at most. {SHORT_NAME}"));
    }
    Ok(Bans(
        written.into_iter().map(|(scope, ban)| (scope, imported_ban(ban.reason.as_deref(), ban.expires_at))).collect(),
    ))
}

/// From the `entitlements` column, and from columns that are named after one.
fn entitlements(app: &App, fields: &Fields) -> Result<Entitlements, String> {
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Written {
        Value(i64),
        Whole(Entitlement),
    }

    let known = &app.config.accounts.entitlements;
    let parse_all = |text: &str| {
        let written: BTreeMap<String, Written> = serde_json::from_str(text).map_err(
            |_| r#"Write JSON such as {"bank_slots": 80} or {"bank_slots": {"value": 80, "expires_at": "2030-01-31T12:00:00Z"}}."#,
        )?;
        match written.keys().find(|name| !known.contains_key(*name)) {
            Some(name) => {
                Err(format!("There is no entitlement \"{}\"; GWAR_ENTITLEMENTS adds one.", one_line(name, 64)))
            }
            None => Ok(written),
        }
    };
    let mut written = cell(fields, ENTITLEMENTS, parse_all)?.unwrap_or_default();
    for name in known.keys() {
        if let Some(value) = cell(fields, &[name], whole_number)? {
            written.insert(name.clone(), Written::Value(value));
        }
    }
    let entries = written.into_iter().map(|(name, entry)| match entry {
        Written::Value(value) => (name, Entitlement { value, expires_at: None }),
        Written::Whole(entitlement) => (name, entitlement),
    });
    Ok(Entitlements(entries.collect()))
}

#[cfg(test)]
mod tests {
    use super::{App, DateOrder, Row, is_control};
    use crate::flows::data::import::read::Records;
    use crate::ground::clock::Clock;
    use crate::ground::config::Config;
    use crate::ground::fuzz;

    #[tokio::test]
    async fn any_row_is_left_out_with_a_one_line_reason_or_has_only_plain_values() {
        let folder = tempfile::tempdir().unwrap();
        let database = ("DATABASE_URL".into(), format!("sqlite:{}", folder.path().join("test.db").display()));
        let app = App::open(Config::from_settings([database]).unwrap(), Clock::system()).await.unwrap();
        let header = "username,email,id,role,created_at,ban_reason,ban_expires_at,bank_slots,entitlements";
        let sample = r#"Zoë,z@example.org,17,admin,2024-03-13,Spam,1910352800,80,"{""patron_tier"":{""value"":1}}""#;
        fuzz::text(&[sample], |line| {
            let file = format!("{header}\n{line}");
            let record = Records::open(file.as_bytes(), encoding_rs::UTF_8, |headings| headings.len() > 1)
                .and_then(|mut records| records.next());
            let Some(fields) = record.ok().flatten().and_then(|record| record.fields.ok()) else {
                return false;
            };
            let row = Row::parse(&app, 2, &fields, DateOrder::DayFirst);
            let texts = match &row {
                Ok(Row { account, .. }) => [account.external_id.as_ref(), account.ban.as_ref().map(|ban| &ban.reason)],
                Err(reason) => [Some(reason), None],
            };
            assert!(!texts.into_iter().flatten().any(|text| text.contains(is_control)));
            row.is_ok()
        });
    }
}
