//! What a player does to their own account, signed in or by a mailed link.

pub(super) mod cards;
pub(super) mod data;
pub(super) mod deletion;
pub(super) mod device_ids;
pub(super) mod email;
pub(super) mod passkeys;
pub(super) mod password;
pub(super) mod profile;
pub(super) mod reauthentication;
pub(super) mod reset;
pub(super) mod sessions;
pub(super) mod terms;
pub(super) mod two_factor;
pub(super) mod verification;
