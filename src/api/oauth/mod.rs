//! Signed tokens, the clients, and the routes that OAuth libraries call.

pub(super) mod clients;
pub(super) mod discovery;
pub(super) mod endpoints;
pub(super) mod tokens;
