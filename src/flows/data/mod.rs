//! Moving accounts in and out.

pub(crate) mod backup;
pub(crate) mod export;
pub(crate) mod import;
pub(crate) mod transfer;
