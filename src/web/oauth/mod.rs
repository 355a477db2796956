//! What a player is asked on behalf of a client.

pub(super) mod clients;
pub(super) mod device;
