//! Black-box tests: each starts a real server on a real port, with a database of its own.
//!
//! They use SQLite, or PostgreSQL when `TEST_POSTGRES_URL` is set.

mod admin;
mod api_errors;
mod audit_trail;
mod backup;
mod commands;
mod consoles;
mod export;
mod forward_auth;
mod guards;
mod guessing;
mod guests;
mod hardening;
mod hosting;
mod import;
mod introspection;
mod login;
mod manual;
mod operation;
mod pages;
mod passkeys;
mod privacy;
mod properties;
mod providers;
mod rate_limits;
mod registration;
mod reset;
mod self_service;
mod sessions;
mod settings;
mod signed_tokens;
mod support;
mod transfer;
mod two_factor;
mod upgrades;
mod verification;
mod ways_in;
