//! What lets a test read as a story: a running server, people who visit it, and their mail.

mod actor;
mod app;
mod backend;
mod console;
mod database;
mod files;
mod html;
mod install;
mod mail;
mod party;
mod passkey;
mod player;
mod receiver;
mod reply;
mod tokens;
mod totp;

use std::time::Duration;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

pub use actor::{Actor, Request};
pub use app::TestApp;
pub use backend::{ALL_SCOPES, Backend, Follower};
pub use console::Console;
pub use files::{SAMPLE_HASH, SAMPLE_PASSWORD, accounts_csv};
pub use html::text as visible_text;
pub use install::{Install, Outcome};
pub use mail::Mail;
pub use party::{Answer, CALLBACK, FAREWELL, PKCE, Party, VERIFIER, with_query};
pub use passkey::Passkey;
pub use player::{NEW_PASSWORD, PASSWORD, Player};
pub use receiver::{Manner, Received, Receiver};
pub use reply::{Reply, Text, count};
pub use tokens::{base64url, claims, token_header};
pub use totp::Authenticator;

pub const SECOND: Duration = Duration::from_secs(1);
pub const MINUTE: Duration = Duration::from_mins(1);
pub const HOUR: Duration = Duration::from_hours(1);
pub const DAY: Duration = Duration::from_hours(24);

/// Generous, since it is only ever spent by a test that is about to fail.
pub const PATIENCE: Duration = Duration::from_mins(2);

/// Waits for something that the server does in the background.
pub async fn eventually<T>(what: &str, mut look: impl AsyncFnMut() -> Option<T>) -> T {
    let found = tokio::time::timeout(PATIENCE, async {
        loop {
            if let Some(found) = look().await {
                return found;
            }
            tokio::time::sleep(Duration::from_millis(15)).await;
        }
    });
    found.await.unwrap_or_else(|_| panic!("gave up waiting for {what}"))
}

/// Draws the same `count` values from `strategy` on every run.
pub fn samples<S: Strategy>(strategy: &S, count: usize) -> Vec<S::Value> {
    let mut runner = TestRunner::deterministic();
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}
