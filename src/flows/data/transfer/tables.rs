//! The tables of an installation, and how one is copied. Their columns are asked of the database.

use anyhow::{Result, ensure};

use crate::ground::db::{Db, On, Row, Sql, Tx, from_row, placeholders, sql};

const PAGE_ROWS: usize = 2000;
/// SQLite's time to bind a statement grows with the square of its values.
const VALUES_PER_STATEMENT: usize = 500;

pub(super) struct Table {
    pub name: &'static str,
    primary_key: &'static [&'static str],
}

/// Each comes after those it refers to. Only `nodes` stays behind: it describes processes, not data.
pub(super) const TABLES: [Table; 33] = [
    Table::new("users", &["id"]),
    Table::new("sessions", &["number"]),
    Table::new("refresh_tokens", &["token_hash"]),
    Table::new("tokens", &["token_hash"]),
    Table::new("recovery_codes", &["user_id", "code_hash"]),
    Table::new("passkeys", &["id"]),
    Table::new("identities", &["provider", "issuer", "subject"]),
    Table::new("accepted_terms", &["user_id", "version"]),
    Table::new("device_ids", &["key_hash"]),
    Table::new("erased_imports", &["origin_hash"]),
    Table::new("held_identities", &["identity_hash"]),
    Table::new("spent_proofs", &["proof_hash"]),
    Table::new("apple_grants", &["id"]),
    Table::new("known_browsers", &["user_id", "browser_hash"]),
    Table::new("login_failures", &["counter_hash"]),
    Table::new("audit_events", &["id"]),
    Table::new("daily_counts", &["day", "event", "share"]),
    Table::new("mail", &["id"]),
    Table::new("signing_keys", &["id"]),
    Table::new("clients", &["id"]),
    Table::new("consents", &["user_id", "client_id"]),
    Table::new("app_sign_ins", &["sid"]),
    Table::new("app_logouts", &["sid"]),
    Table::new("events", &["number"]),
    Table::new("unnumbered_events", &["serial"]),
    Table::new("webhooks", &["id"]),
    Table::new("deliveries", &["event_number", "webhook_id"]),
    Table::new("kept_answers", &["key_hash"]),
    Table::new("left_bans", &["identity_hash"]),
    Table::new("earlier_names", &["id"]),
    Table::new("notes", &["id"]),
    Table::new("invites", &["id"]),
    Table::new("facts", &["name"]),
];

/// Every table that `db` has, but the ledger of migrations.
pub(super) async fn names(db: &Db, on: On<'_>) -> Result<Vec<String>> {
    let query = if db.is_postgres() {
        sql!("SELECT CAST(tablename AS TEXT) FROM pg_tables WHERE schemaname = current_schema() ORDER BY 1")
    } else {
        sql!("SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*' ORDER BY 1")
    };
    let names: Vec<(String,)> = query.all(on).await?;
    Ok(names.into_iter().map(|(name,)| name).filter(|name| name != "_sqlx_migrations").collect())
}

struct Column {
    name: String,
    kind: String,
}

from_row!(Column { name, kind });

impl Column {
    /// By the column's type, since PostgreSQL needs the type of a NULL too.
    fn bind(&self, statement: Sql, row: &Row) -> Result<Sql> {
        let name = self.name.as_str();
        Ok(match self.kind.as_str() {
            "bigint" => statement.bind(&row.named::<Option<i64>>(name)?),
            "text" => statement.bind(&row.named::<Option<String>>(name)?),
            _ => statement.bind(&row.named::<Option<Vec<u8>>>(name)?),
        })
    }
}

impl Table {
    const fn new(name: &'static str, primary_key: &'static [&'static str]) -> Self {
        Self { name, primary_key }
    }

    pub async fn copy(&self, source: &Db, reading: &Tx, writing: &Tx) -> Result<u64> {
        let columns = self.columns(source, reading).await?;
        let mut copied = 0;
        let mut last = None;
        loop {
            let mut page = self.page_after(&columns, last.as_ref())?.rows(reading.into()).await?;
            for rows in page.chunks(VALUES_PER_STATEMENT / columns.len()) {
                copied += self.insert(&columns, rows)?.run(writing).await?;
            }
            last = page.pop();
            if last.is_none() {
                break;
            }
        }
        let expected = sql!(format!("SELECT COUNT(*) FROM {}", self.name)).count(reading).await?;
        ensure!(copied.cast_signed() == expected, "it has {expected} rows, but {copied} arrived");
        Ok(copied)
    }

    async fn columns(&self, db: &Db, tx: &Tx) -> Result<Vec<Column>> {
        let text = if db.is_postgres() {
            "SELECT CAST(column_name AS TEXT) AS name, CAST(data_type AS TEXT) AS kind FROM information_schema.columns \
             WHERE table_schema = current_schema() AND table_name = $1"
        } else {
            "SELECT name, replace(lower(type), 'integer', 'bigint') AS kind FROM pragma_table_info($1)"
        };
        let columns: Vec<Column> = sql!(text, self.name).all(tx).await?;
        ensure!(!columns.is_empty(), "the source does not have it");
        Ok(columns)
    }

    fn page_after(&self, columns: &[Column], last: Option<&Row>) -> Result<Sql> {
        let (name, key) = (self.name, self.primary_key.join(", "));
        let Some(last) = last else {
            return Ok(sql!(format!("SELECT * FROM {name} ORDER BY {key} LIMIT {PAGE_ROWS}")));
        };
        let values = placeholders(0, self.primary_key.len());
        let query = sql!(format!("SELECT * FROM {name} WHERE ({key}) > {values} ORDER BY {key} LIMIT {PAGE_ROWS}"));
        let mut key_columns =
            self.primary_key.iter().filter_map(|part| columns.iter().find(|column| column.name == *part));
        key_columns.try_fold(query, |query, column| column.bind(query, last))
    }

    fn insert(&self, columns: &[Column], rows: &[Row]) -> Result<Sql> {
        let names: Vec<_> = columns.iter().map(|column| column.name.as_str()).collect();
        let values: Vec<_> = (0..rows.len()).map(|row| placeholders(row * columns.len(), columns.len())).collect();
        let mut statement =
            sql!(format!("INSERT INTO {} ({}) VALUES {}", self.name, names.join(", "), values.join(", ")));
        for row in rows {
            statement = columns.iter().try_fold(statement, |statement, column| column.bind(statement, row))?;
        }
        Ok(statement)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ground::db::migrate;

    #[tokio::test]
    async fn the_list_has_every_table_with_its_primary_key_after_those_it_refers_to() {
        let folder = tempfile::tempdir().unwrap();
        let db = Db::in_folder(folder.path()).await;
        migrate::run(&db).await.unwrap();
        let mut listed: Vec<_> = TABLES.iter().map(|table| table.name).chain(["nodes"]).collect();
        listed.sort_unstable();
        assert_eq!(names(&db, (&db).into()).await.unwrap(), listed);

        let tx = db.begin().await.unwrap();
        let texts = async |text, table: &Table| -> Vec<String> {
            sql!(text, table.name).all::<(String,)>(&tx).await.unwrap().into_iter().map(|(text,)| text).collect()
        };
        for (position, table) in TABLES.iter().enumerate() {
            assert_eq!(
                texts("SELECT name FROM pragma_table_info($1) WHERE pk > 0 ORDER BY pk", table).await,
                table.primary_key
            );
            for parent in texts(r#"SELECT "table" FROM pragma_foreign_key_list($1)"#, table).await {
                assert!(
                    TABLES[..position].iter().any(|earlier| earlier.name == parent),
                    "{} needs {parent}",
                    table.name
                );
            }
            for Column { name, kind } in table.columns(&db, &tx).await.unwrap() {
                assert!(["bigint", "text", "blob"].contains(&kind.as_str()), "{}.{name} is {kind}", table.name);
            }
        }
    }
}
