//! The commands that move accounts in and out: import, export, backup and transfer.

use std::path::{Path, PathBuf, absolute};

use anyhow::{Result, anyhow, ensure};
use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{Args, Subcommand};
use encoding_rs::Encoding;
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::json;

use super::open;
use super::output::{Answer, note};
use crate::core::Call;
use crate::flows::data::import::{self, DateOrder, Progress};
use crate::flows::data::{backup, export, transfer};
use crate::ground::config::{Config, Database};

/// Standard error names them all; a report that did would grow with the file.
const MAX_LEFT_OUT_IN_JSON: usize = 1000;

const IMPORT_HELP: &str = "\
Columns:
  Required    username, email, password_hash (the last two may be empty)
  Optional    id, external_id, display_name, email_verified, role, created_at,
              banned, ban_reason, ban_expires_at, entitlements

Hashes: salt:hex (SHA-256), bcrypt, Argon2, Django's PBKDF2 and Argon2, Werkzeug's scrypt and PBKDF2.

Each row that is left out is named with its line and reason, and the exit status is then 1.
Accounts that are already here stay as they are, so it is safe to import a file again.";

#[derive(Subcommand)]
pub(super) enum Command {
    /// Bring in another system's accounts, with their passwords
    #[command(after_help = IMPORT_HELP)]
    Import(Import),
    /// Write the accounts, with their password hashes, in the columns that `import` reads
    Export {
        /// A new file; it is CSV unless the name ends in .json or .jsonl
        #[arg(value_parser = new_file())]
        file: PathBuf,
    },
    /// Copy the SQLite database as it is at one moment, while the server runs
    #[command(after_help = "To restore, point DATABASE_URL at the copy, and put the key file beside it.")]
    Backup {
        /// A new file
        #[arg(value_parser = new_file())]
        file: PathBuf,
    },
    /// Copy everything from DATABASE_URL to an empty SQLite or PostgreSQL database
    #[command(after_help = "Stop every node first. The source keeps its data, and players stay signed in.")]
    Transfer {
        /// Such as postgres://gwar@localhost/accounts or sqlite:accounts.db
        #[arg(long, value_name = "DATABASE_URL")]
        to: String,
    },
}

#[derive(Args)]
pub(super) struct Import {
    /// CSV, JSON or JSON Lines
    file: PathBuf,
    /// Report what would happen, and import nothing
    #[arg(long)]
    dry_run: bool,
    /// For a file that is not UTF-8, UTF-16 or Windows-1252, such as windows-1251
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<&'static Encoding>,
    /// How to read 01/02/2024 if the file does not show it: day-first or month-first
    #[arg(long, value_name = "ORDER", value_parser = date_order)]
    date_order: Option<DateOrder>,
}

/// Whoever types `-` wants standard output, not password hashes in a file of that name.
fn new_file() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(|path| {
        if path == Path::new("-") {
            Err("name a file; this command does not write to standard output")
        } else {
            Ok(path)
        }
    })
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes()).ok_or("use a name such as utf-8, windows-1251 or shift_jis")
}

fn date_order(name: &str) -> Result<DateOrder, &'static str> {
    match name {
        "day-first" => Ok(DateOrder::DayFirst),
        "month-first" => Ok(DateOrder::MonthFirst),
        _ => Err("use day-first or month-first"),
    }
}

pub(super) async fn run(command: Command) -> Result<Answer> {
    match command {
        Command::Import(arguments) => import(&open().await?, arguments).await,
        Command::Export { file } => export(&open_existing().await?, &file).await,
        Command::Backup { file } => backup(&open_existing().await?, &file).await,
        Command::Transfer { to } => transfer(&open_existing().await?, &Database::parse("--to", &to.into())?).await,
    }
}

/// Run in the wrong folder, a nightly backup would otherwise make an empty database and copy that.
async fn open_existing() -> Result<Call> {
    if let Database::Sqlite(path) = Config::from_environment()?.database {
        ensure!(path.exists(), "there is no database at {}; DATABASE_URL names it", absolute(&path)?.display());
    }
    open().await
}

async fn import(call: &Call, Import { file, dry_run, encoding, date_order }: Import) -> Result<Answer> {
    let style = ProgressStyle::with_template("{wide_bar} {human_pos} of {human_len} rows, {eta} left")?;
    let bar = ProgressBar::no_length().with_style(style);
    let mut left_out_rows = Vec::new();
    let options = import::Options { dry_run, encoding, date_order };
    let summary = import::run(call, &file, &options, |progress| {
        show(&bar, &progress);
        left_out_rows.extend(progress.left_out.into_iter().take(MAX_LEFT_OUT_IN_JSON - left_out_rows.len()));
    });
    let summary = summary.await?;
    bar.finish_and_clear();

    let import::Summary { imported, already_present, left_out, admins, moderators, without_password, .. } = summary;
    let verb = if dry_run { "Would import" } else { "Imported" };
    let mut lines =
        vec![format!("{verb} {}; {already_present} already here, {left_out} left out.", accounts(imported))];
    for (role, count) in [("admin", admins), ("moderator", moderators)].into_iter().filter(|(_, count)| *count > 0) {
        lines.push(format!("With the {role} role: {}.", accounts(count)));
    }
    if without_password > 0 {
        lines.push(format!("Without a password until it is reset: {}.", accounts(without_password)));
    }
    if summary.encoding != "UTF-8" {
        lines.push(format!("The file was read as {}.", summary.encoding));
    }
    if !summary.ignored_columns.is_empty() {
        lines.push(format!("Ignored columns: {}.", summary.ignored_columns.join(", ")));
    }
    let rows = match (dry_run, left_out) {
        (true, 1) => "row would be",
        (true, _) => "rows would be",
        (false, 1) => "row was",
        (false, _) => "rows were",
    };
    let failure = left_out_rows
        .first()
        .map(|first| anyhow!("{left_out} {rows} left out, first line {}: {}", first.line, first.reason));
    let mut report = json!(summary);
    report["left_out_rows"] = json!(left_out_rows);
    Ok(Answer::new(lines.join("\n"), &report)?.failing(failure))
}

/// A bar on a terminal. A log gets a line at each tenth of the way.
fn show(bar: &ProgressBar, progress: &Progress) {
    let Progress { rows_done, rows, ref left_out } = *progress;
    if !left_out.is_empty() {
        bar.suspend(|| left_out.iter().for_each(|row| note(&format!("line {}: {}", row.line, row.reason))));
    }
    if bar.is_hidden() && rows_done < rows && rows_done * 10 / rows > bar.position() * 10 / rows {
        note(&format!("{rows_done} of {rows} rows"));
    }
    bar.set_length(rows);
    bar.set_position(rows_done);
}

async fn export(call: &Call, file: &Path) -> Result<Answer> {
    let summary = export::run(call, file).await?;
    let losses = [
        (summary.with_two_factor, "with a second factor"),
        (summary.with_passkeys, "with passkeys"),
        (summary.with_providers, "with providers"),
        (summary.guests, "with a guest key"),
    ];
    let losses: Vec<_> =
        losses.iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!("{count} {what}")).collect();
    if !losses.is_empty() {
        note(&format!("warning: these accounts have what only a backup carries: {}", losses.join(", ")));
    }
    let text = format!(
        "Exported {} to {}; {} deleted and left out.\nThe file holds password hashes: keep it private.",
        accounts(summary.exported),
        file.display(),
        summary.deleted
    );
    Answer::new(text, &summary)
}

async fn backup(call: &Call, file: &Path) -> Result<Answer> {
    let summary = backup::run(call, file).await?;
    let (key_file, keys) = keys(&call.config)?;
    let text = format!(
        "Backed up {} to {}.\nKeep {keys} with it: the backup cannot be restored otherwise.",
        accounts(summary.accounts),
        file.display()
    );
    let report = json!({"accounts": summary.accounts, "bytes": summary.bytes, "key_file": key_file});
    Answer::new(text, &report)
}

async fn transfer(call: &Call, to: &Database) -> Result<Answer> {
    let rows = transfer::run(call, to, |table| note(&format!("Copying {table}"))).await?;
    let (key_file, keys) = keys(&call.config)?;
    let text = format!(
        "Transferred {} rows to {to}.\nNow point DATABASE_URL there. Every node needs {keys}{}.",
        rows.values().sum::<u64>(),
        if key_file.is_some() { " (GWAR_DATA_DIR names its folder)" } else { "" }
    );
    Answer::new(text, &json!({"rows": rows, "key_file": key_file}))
}

/// The key file if it is in use, and in words where the keys are.
fn keys(config: &Config) -> Result<(Option<String>, String)> {
    let file = absolute(config.key_file())?.display().to_string();
    let words = match (&config.session_secret, &config.encryption_key) {
        (Some(_), Some(_)) => return Ok((None, "the values of SESSION_SECRET and TOTP_ENCRYPTION_KEY".into())),
        (Some(_), None) => format!("the value of SESSION_SECRET and the key file {file}"),
        (None, Some(_)) => format!("the value of TOTP_ENCRYPTION_KEY and the key file {file}"),
        (None, None) => format!("the key file {file}"),
    };
    Ok((Some(file), words))
}

fn accounts(count: u64) -> String {
    format!("{count} account{}", if count == 1 { "" } else { "s" })
}
