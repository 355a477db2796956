//! Writes the accounts in the columns that the import reads.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result};
use serde::Serialize;
use serde_json::{Value, json};

use super::import::formula;
use crate::core::Call;
use crate::core::accounts::Account;
use crate::core::audit::{self, Event};
use crate::ground::db::columns::Cursor;
use crate::ground::db::sql;
use crate::ground::draft::Draft;

const PAGE_ROWS: i64 = 2000;
const COLUMNS: [&str; 14] = [
    "id",
    "username",
    "email",
    "password_hash",
    "display_name",
    "email_verified",
    "role",
    "created_at",
    "external_id",
    "banned",
    "ban_reason",
    "ban_expires_at",
    "entitlements",
    "restrictions",
];

/// The `with_` counts and the guests are exported accounts that lose a way in or a factor.
#[derive(Default, Serialize)]
pub(crate) struct Summary {
    pub(crate) exported: u64,
    pub(crate) deleted: u64,
    pub(crate) with_two_factor: u64,
    pub(crate) with_passkeys: u64,
    pub(crate) with_providers: u64,
    pub(crate) guests: u64,
}

/// The name's ending chooses JSON or JSON Lines; anything else is CSV.
pub(crate) async fn run(call: &Call, path: &Path) -> Result<Summary> {
    let cannot_write = || format!("cannot write {}", path.display());
    let draft = Draft::create(path).with_context(cannot_write)?;
    let mut writer = Writer::start(path, draft.file()).with_context(cannot_write)?;
    let mut summary = Summary::default();
    let mut last_id = String::new();
    loop {
        let columns = Account::COLUMNS;
        let text = format!("SELECT {columns}, u.password_hash FROM users u WHERE u.id > $1 ORDER BY u.id LIMIT $2");
        let page = sql!(text, last_id, PAGE_ROWS).rows((&call.db).into()).await?;
        if page.is_empty() {
            break;
        }
        for row in page {
            let mut cells = Cursor::new(&row);
            let (account, password_hash): (Account, Option<String>) = (cells.take()?, cells.take()?);
            if account.deleted_at.is_some() {
                summary.deleted += 1;
            } else {
                let values = values(call, &account, password_hash.as_deref());
                writer.write(values).with_context(cannot_write)?;
                summary.exported += 1;
                summary.with_two_factor += u64::from(account.has_totp);
                summary.guests += u64::from(account.guest);
            }
            last_id = account.id;
        }
    }
    writer.finish().with_context(cannot_write)?;
    summary.with_passkeys = owners(call, "passkeys").await?;
    summary.with_providers = owners(call, "identities").await?;
    let detail = format!("{}: {} accounts", path.display(), summary.exported);
    audit::record_alone(call, Event::Exported, None, Some(&detail)).await?;
    draft.publish().with_context(cannot_write)?;
    Ok(summary)
}

async fn owners(call: &Call, table: &str) -> sqlx::Result<u64> {
    let text = format!(
        "SELECT COUNT(DISTINCT user_id) FROM {table} JOIN users u ON u.id = user_id WHERE u.deleted_at IS NULL"
    );
    Ok(sql!(text).long().count(&call.db).await?.unsigned_abs())
}

fn values(call: &Call, account: &Account, password_hash: Option<&str>) -> [Value; COLUMNS.len()] {
    let ban = account.ban_at(call.now());
    // The import would refuse an entitlement that has since left the settings.
    let mut entitlements = account.entitlements.0.clone();
    entitlements.retain(|name, _| call.config.accounts.entitlements.contains_key(name));
    [
        json!(account.id),
        json!(account.username),
        json!(account.email),
        json!(password_hash),
        json!(account.display_name),
        json!(account.email_verified),
        json!(account.role),
        json!(account.created_at),
        json!(account.external_id),
        json!(ban.is_some()),
        json!(ban.map(|ban| &ban.reason)),
        json!(ban.and_then(|ban| ban.expires_at)),
        json!((!entitlements.is_empty()).then_some(entitlements)),
        json!(Some(account.restrictions.at(call.now())).filter(|restrictions| !restrictions.0.is_empty())),
    ]
}

enum Writer<'a> {
    Csv(Box<csv::Writer<&'a File>>),
    Json { out: BufWriter<&'a File>, is_first: bool },
    JsonLines(BufWriter<&'a File>),
}

impl<'a> Writer<'a> {
    fn start(path: &Path, mut file: &'a File) -> Result<Self> {
        Ok(match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("json") => {
                file.write_all(b"[")?;
                Self::Json { out: BufWriter::new(file), is_first: true }
            }
            Some("jsonl" | "ndjson") => Self::JsonLines(BufWriter::new(file)),
            _ => {
                // Quoted, a display name "NULL" is not taken for a missing value.
                let mut csv = csv::WriterBuilder::new().quote_style(csv::QuoteStyle::Always).from_writer(file);
                csv.write_record(COLUMNS)?;
                Self::Csv(Box::new(csv))
            }
        })
    }

    fn write(&mut self, values: [Value; COLUMNS.len()]) -> Result<()> {
        let object = |values| COLUMNS.into_iter().zip(values).collect::<Value>();
        match self {
            Self::Csv(csv) => csv.write_record(values.map(|value| match value {
                Value::Null => String::new(),
                Value::String(text) => formula::defuse(&text),
                other => other.to_string(),
            }))?,
            Self::Json { out, is_first } => {
                write!(out, "{}\n{}", if std::mem::take(is_first) { "" } else { "," }, object(values))?;
            }
            Self::JsonLines(out) => writeln!(out, "{}", object(values))?,
        }
        Ok(())
    }

    fn finish(self) -> std::io::Result<()> {
        match self {
            Self::Csv(mut csv) => csv.flush(),
            Self::Json { mut out, .. } => out.write_all(b"\n]\n").and_then(|()| out.flush()),
            Self::JsonLines(mut out) => out.flush(),
        }
    }
}
