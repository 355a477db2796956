//! Keeping an installation healthy.

pub(crate) mod census;
pub(crate) mod checkup;
pub(crate) mod nodes;
pub(crate) mod sweep;
