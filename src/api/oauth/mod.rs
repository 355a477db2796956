//! Signed tokens, and the routes that OAuth libraries call.

pub(super) mod discovery;
pub(super) mod endpoints;
pub(super) mod tokens;
