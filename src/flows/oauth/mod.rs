//! What programs ask for: signed tokens, introspection, the device flow and OpenID Connect, and the clients that ask.

pub(crate) mod app_tokens;
pub(crate) mod apps;
pub(crate) mod authorize;
pub(crate) mod clients;
pub(crate) mod code;
pub(crate) mod device;
mod id_token;
pub(crate) mod introspection;
pub(crate) mod logout;
mod params;
pub(crate) mod refresh;
pub(crate) mod tokens;
pub(crate) mod userinfo;
