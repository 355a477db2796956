//! The operations. A page, a route and a command that do the same thing call the same one.

pub(crate) mod account;
pub(crate) mod admin;
pub(crate) mod backends;
pub(crate) mod data;
pub(crate) mod entrance;
pub(crate) mod oauth;
pub(crate) mod providers;
pub(crate) mod upkeep;
