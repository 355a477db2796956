//! What the flows share: accounts, sessions, passwords, tokens, the audit trail and limits.

pub(crate) mod accounts;
mod app;
pub(crate) mod apple_grants;
pub(crate) mod apps;
pub(crate) mod audit;
pub(crate) mod bans;
pub(crate) mod captcha;
pub(crate) mod erasure;
pub(crate) mod events;
pub(crate) mod invites;
pub(crate) mod jobs;
pub(crate) mod metrics;
pub(crate) mod outbox;
pub(crate) mod passwords;
pub(crate) mod posting;
mod refusal;
pub(crate) mod restoration;
pub(crate) mod rounds;
pub(crate) mod sessions;
pub(crate) mod signing;
pub(crate) mod spent_proofs;
pub(crate) mod throttle;
pub(crate) mod tokens;
pub(crate) mod user_agent;

pub(crate) use self::app::{Actor, App, Call, LanguageWish, verify_keys};
pub(crate) use self::refusal::{Error, FieldErrors, Refusal, Result, required};
