//! A player's own pages: the dashboard, the settings, and what a mailed link opens.

pub(super) mod dashboard;
pub(super) mod data;
pub(super) mod dead_link;
pub(super) mod device_ids;
pub(super) mod email;
pub(super) mod passkeys;
pub(super) mod password;
pub(super) mod password_strength;
pub(super) mod profile;
pub(super) mod reset;
pub(super) mod security;
pub(super) mod sessions;
pub(super) mod terms;
pub(super) mod two_factor;
pub(super) mod verification;
