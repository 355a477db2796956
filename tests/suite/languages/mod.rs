//! Every word that a player reads is in their language.

mod choice;
mod files;
mod mail;
mod own_files;
mod pseudo;

use crate::project::read;
use crate::support::{Actor, Install, Reply};

const SHIPPED: [&str; 12] = ["en", "de", "fr", "es", "pt-BR", "pl", "ru", "tr", "zh-Hans", "ja", "ko", "ar"];

/// A shipped message that has one line, up to its first variable.
fn phrase(tag: &str, id: &str) -> String {
    let file = read(format!("locales/{tag}.ftl"));
    let line = file.lines().find_map(|line| line.strip_prefix(&format!("{id} = "))).unwrap();
    let words = line.split('{').next().unwrap().trim();
    assert!(!words.is_empty(), "{id} starts with a variable in {tag}");
    words.into()
}

fn with_files(install: &Install, files: &[(&str, &[u8])]) -> Install {
    let folder = tempfile::tempdir_in(install.folder()).unwrap().keep();
    for (name, content) in files {
        std::fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
        std::fs::write(folder.join(name), content).unwrap();
    }
    install.with(&[("GWAR_LOCALES_DIR", folder.to_str().unwrap())])
}

impl Actor {
    fn speaking(&self, header: &str) -> Self {
        self.with_header("accept-language", header)
    }
}

impl Reply {
    fn language(&self) -> String {
        self.tags("html")[0]["lang"].clone()
    }
}
