//! What a player does to their own account, signed in or by a mailed link.

pub(crate) mod cards;
pub(crate) mod data;
pub(crate) mod deletion;
pub(crate) mod device_ids;
pub(crate) mod email;
pub(crate) mod passkeys;
pub(crate) mod password;
pub(crate) mod profile;
pub(crate) mod reauthentication;
pub(crate) mod reset;
pub(crate) mod terms;
pub(crate) mod two_factor;
pub(crate) mod verification;
