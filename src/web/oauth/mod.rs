//! What a player is asked on behalf of a client.

pub(super) mod device;
