//! A database of its own for each test, and a view into it.

use std::path::Path;

use sqlx::any::AnyRow;
use sqlx::{AnyConnection, AssertSqlSafe, Column, Connection, Row};
use url::Url;

/// A SQLite file, or a new database on the server at `TEST_POSTGRES_URL`.
pub struct Database {
    /// What the product is given. With `TEST_PGBOUNCER_PORT`, it leads through that PgBouncer.
    pub url: String,
    direct_url: String,
    postgres: Option<Postgres>,
}

struct Postgres {
    server_url: String,
    name: String,
}

impl Database {
    pub async fn create(folder: &Path) -> Self {
        match std::env::var("TEST_POSTGRES_URL") {
            Ok(server_url) if !server_url.is_empty() => Self::postgres(server_url).await,
            _ => Self::sqlite(folder),
        }
    }

    pub fn sqlite(folder: &Path) -> Self {
        let url = format!("sqlite:{}", folder.join("accounts.db").display());
        Self { direct_url: url.clone(), url, postgres: None }
    }

    async fn postgres(server_url: String) -> Self {
        let name = format!("gwar_test_{}", uuid::Uuid::new_v4().simple());
        run(&server_url, &format!("CREATE DATABASE {name}")).await;
        let mut url = Url::parse(&server_url).expect("TEST_POSTGRES_URL is a URL");
        url.set_path(&name);
        let direct_url = url.to_string();
        if let Ok(port) = std::env::var("TEST_PGBOUNCER_PORT") {
            url.set_port(Some(port.parse().expect("TEST_PGBOUNCER_PORT is a port"))).unwrap();
        }
        Self { url: url.into(), direct_url, postgres: Some(Postgres { server_url, name }) }
    }

    pub fn is_postgres(&self) -> bool {
        self.postgres.is_some()
    }

    pub async fn execute(&self, sql: &str) {
        run(&self.direct_url, sql).await;
    }

    /// Runs `sql` in a transaction that keeps its locks until the connection is dropped.
    pub async fn hold(&self, sql: &str) -> AnyConnection {
        let mut connection = connect(&self.direct_url).await;
        sqlx::raw_sql(AssertSqlSafe(format!("BEGIN; {sql}"))).execute(&mut connection).await.unwrap();
        connection
    }

    /// Runs `sql` before each insert into `table` for whose `NEW` row `condition` holds.
    pub async fn before_insert(&self, table: &str, condition: &str, sql: &str) {
        let trigger = format!("CREATE TRIGGER meddle BEFORE INSERT ON {table} FOR EACH ROW WHEN ({condition})");
        self.execute(&if self.is_postgres() {
            format!(
                "CREATE FUNCTION meddle() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN {sql}; RETURN NEW; END $$; \
                 {trigger} EXECUTE FUNCTION meddle()"
            )
        } else {
            format!("{trigger} BEGIN {sql}; END")
        })
        .await;
    }

    /// Holds up every write to `table` until the connection is dropped.
    pub async fn hold_writes(&self, table: &str) -> AnyConnection {
        let lock = format!("LOCK TABLE {table} IN EXCLUSIVE MODE");
        self.hold(if self.is_postgres() { &lock } else { "UPDATE facts SET value = value" }).await
    }

    /// Fills a database that no server has opened yet.
    pub async fn load(&self, dump: &str) {
        let create = if self.is_postgres() { "" } else { "?mode=rwc" };
        run(&format!("{}{create}", self.direct_url), dump).await;
    }

    /// The first column of the first row.
    pub async fn number(&self, sql: &str) -> i64 {
        run(&self.direct_url, sql).await[0].get(0)
    }

    /// The first column of every row.
    pub async fn texts(&self, sql: &str) -> Vec<String> {
        run(&self.direct_url, sql).await.iter().map(|row| cell(row, 0)).collect()
    }

    /// The opcodes that SQLite compiles `sql` to.
    pub async fn program(&self, sql: &str) -> Vec<String> {
        run(&self.direct_url, &format!("EXPLAIN {sql}")).await.iter().map(|row| cell(row, 1)).collect()
    }

    /// The number of rows in `from`: a table, perhaps with a `WHERE`.
    pub async fn count(&self, from: &str) -> i64 {
        self.number(&format!("SELECT COUNT(*) FROM {from}")).await
    }

    /// Every row of the product's tables as a line of text that starts with the table's name.
    pub async fn dump(&self) -> Vec<String> {
        let tables = if self.is_postgres() {
            "SELECT CAST(tablename AS TEXT) FROM pg_tables WHERE schemaname = 'public'"
        } else {
            "SELECT name FROM sqlite_master WHERE type = 'table'"
        };
        let mut lines = Vec::new();
        for table in self.texts(tables).await {
            if table.starts_with("_sqlx") || table.starts_with("sqlite_") {
                continue;
            }
            for row in run(&self.direct_url, &format!("SELECT * FROM {table}")).await {
                // By name, since the two databases may order a table's columns differently.
                let mut columns: Vec<_> = (0..row.len()).collect();
                columns.sort_by_key(|column| row.column(*column).name());
                let cells: Vec<_> = columns.into_iter().map(|column| cell(&row, column)).collect();
                lines.push(format!("{table}: {}", cells.join(" | ")));
            }
        }
        lines
    }
}

impl Drop for Database {
    fn drop(&mut self) {
        let Some(Postgres { server_url, name }) = self.postgres.take() else { return };
        // The test's own runtime cannot be blocked on from inside itself.
        let dropping = std::thread::spawn(move || {
            let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
            let sql = format!("DROP DATABASE {name} WITH (FORCE)");
            runtime.unwrap().block_on(run(&server_url, &sql));
        });
        assert!(dropping.join().is_ok() || std::thread::panicking());
    }
}

async fn connect(url: &str) -> AnyConnection {
    sqlx::any::install_default_drivers();
    AnyConnection::connect(url).await.expect("the database is reachable")
}

async fn run(url: &str, sql: &str) -> Vec<AnyRow> {
    let mut connection = connect(url).await;
    let rows = sqlx::raw_sql(AssertSqlSafe(sql.to_owned())).fetch_all(&mut connection).await;
    connection.close().await.unwrap();
    rows.unwrap_or_else(|error| panic!("{sql}: {error}"))
}

/// Bytes are read as text too, so that a secret cannot hide in a binary column.
fn cell(row: &AnyRow, column: usize) -> String {
    if let Ok(text) = row.try_get::<Option<String>, _>(column) {
        text.unwrap_or_default()
    } else if let Ok(bytes) = row.try_get::<Vec<u8>, _>(column) {
        String::from_utf8_lossy(&bytes).into_owned()
    } else {
        row.get::<i64, _>(column).to_string()
    }
}
