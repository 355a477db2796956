//! What programs ask for: signed tokens, introspection and the device flow, and the clients that ask.

pub(crate) mod clients;
pub(crate) mod device;
pub(crate) mod introspection;
mod refresh;
pub(crate) mod tokens;
