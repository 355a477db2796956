//! Signed tokens, introspection and the device flow.

mod algorithms;
mod clients;
mod device;
mod introspection;
mod keys;
mod refresh;
mod tokens;
