//! Signed tokens, introspection, the device flow and OpenID Connect.

mod algorithms;
mod app_tokens;
mod apps;
mod authorize;
mod clients;
mod device;
mod introspection;
mod keys;
mod logout;
mod plans;
mod refresh;
mod tokens;
