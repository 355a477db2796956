//! The mail that a server without SMTP writes to `mail/*.eml`.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Mutex;

use mail_parser::MessageParser;

use super::{Install, eventually};

pub struct Mailbox {
    install: Install,
    read: Mutex<HashSet<PathBuf>>,
}

#[derive(Debug)]
pub struct Mail {
    pub to: String,
    pub subject: String,
    pub text: String,
    pub html: String,
    pub raw: String,
    path: PathBuf,
}

impl Mailbox {
    pub(super) fn new(install: &Install) -> Self {
        Self { install: install.clone(), read: Mutex::default() }
    }

    /// Waits for a mail to `address` with these words that no earlier call has returned.
    pub async fn next(&self, address: &str, words: &str) -> Mail {
        let mail = eventually(&format!("a mail to {address} about {words:?}"), async || {
            let read = self.read.lock().unwrap();
            self.delivered().into_iter().find(|mail| mail.is(address, words) && !read.contains(&mail.path))
        })
        .await;
        self.read.lock().unwrap().insert(mail.path.clone());
        mail
    }

    /// How many mails to `address` have these words, once nothing is left in the queue.
    pub async fn count(&self, address: &str, words: &str) -> usize {
        self.all().await.iter().filter(|mail| mail.is(address, words)).count()
    }

    /// Every mail, once nothing is left in the queue.
    pub async fn all(&self) -> Vec<Mail> {
        let empty = async || (self.install.db.count("mail WHERE content IS NOT NULL").await == 0).then_some(());
        eventually("the mail queue to empty", empty).await;
        self.delivered()
    }

    fn delivered(&self) -> Vec<Mail> {
        let files = std::fs::read_dir(self.install.folder().join("mail")).into_iter().flatten();
        let mut paths: Vec<_> = files.map(|file| file.unwrap().path()).collect();
        paths.retain(|path| path.extension().is_some_and(|extension| extension == "eml"));
        paths.sort();
        paths.into_iter().map(Mail::read).collect()
    }
}

impl Mail {
    fn read(path: PathBuf) -> Self {
        let raw = std::fs::read_to_string(&path).unwrap();
        let message = MessageParser::default().parse(&raw).expect("a mail file is whole");
        Self {
            to: message.to().unwrap().first().unwrap().address().unwrap().into(),
            subject: message.subject().unwrap().into(),
            text: message.body_text(0).unwrap().into(),
            html: message.body_html(0).unwrap().into(),
            raw: raw.clone(),
            path,
        }
    }

    fn is(&self, address: &str, words: &str) -> bool {
        let content = format!("{} {}", self.subject, self.text).to_lowercase();
        self.to.eq_ignore_ascii_case(address) && content.contains(&words.to_lowercase())
    }

    /// The link that carries a token.
    pub fn link(&self) -> String {
        let link = self.text.split_whitespace().find(|word| word.contains("?token="));
        link.unwrap_or_else(|| panic!("no link in {}", self.text)).into()
    }

    pub fn token(&self) -> String {
        self.link().split_once("?token=").unwrap().1.into()
    }

    /// The code: 6 digits to verify, 8 to sign in.
    pub fn code(&self) -> String {
        let mut words = self.text.split_whitespace().map(|word| word.trim_end_matches('.'));
        let code = words.find(|word| [6, 8].contains(&word.len()) && word.bytes().all(|byte| byte.is_ascii_digit()));
        code.unwrap_or_else(|| panic!("no code in {}", self.text)).into()
    }
}
