//! Signed tokens, the clients, and the routes that OAuth libraries call.

pub(super) mod app_origins;
pub(super) mod apps;
pub(super) mod clients;
pub(super) mod discovery;
pub(super) mod endpoints;
pub(super) mod tokens;
pub(super) mod userinfo;
