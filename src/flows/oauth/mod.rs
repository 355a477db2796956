//! What programs ask for: signed tokens, introspection and the device flow, and the clients that ask.

pub(crate) mod clients;
pub(crate) mod device;
pub(crate) mod introspection;
pub(crate) mod refresh;
pub(crate) mod tokens;
