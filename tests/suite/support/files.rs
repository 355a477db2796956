//! Files of accounts, as another system would hand them over.

use super::Install;
use super::install::Outcome;

/// The password of every hash in `tests/samples`.
pub const SAMPLE_PASSWORD: &str = "cafe\u{301} comet 7 ";
pub const SAMPLE_HASH: &str = "$2b$04$qPA4b4RY0IOkUCaM3LuRxOlxh2WDnkr2FGuyMo59hu4ezdCLDEOSW";

pub fn accounts_csv(rows: i64) -> String {
    let lines: Vec<_> = (0..rows).map(|row| format!("old{row},old{row}@example.org,{SAMPLE_HASH}\n")).collect();
    format!("username,email,password_hash\n{}", lines.concat())
}

impl Install {
    /// Writes a file into the working folder of commands.
    pub fn save(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.folder().join(name), content).unwrap();
    }

    /// Imports a file with this content, with `--json`.
    pub async fn import(&self, content: impl AsRef<[u8]>) -> Outcome {
        self.save("imported.txt", content);
        self.run("import imported.txt --json").await
    }
}
