//! What a player is asked on behalf of a client.

pub(super) mod apps;
pub(super) mod authorize;
pub(super) mod clients;
pub(super) mod device;
pub(super) mod logout;
