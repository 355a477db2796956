//! Signed tokens, introspection and the device flow.

mod device;
mod introspection;
mod rotation;
mod tokens;
