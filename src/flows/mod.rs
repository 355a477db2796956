//! The operations. A page, a route and a command that do the same thing call the same one.

pub(crate) mod admin;
pub(crate) mod clients;
pub(crate) mod deletion;
pub(crate) mod device_flow;
pub(crate) mod email_change;
pub(crate) mod guests;
pub(crate) mod introspection;
pub(crate) mod invites;
pub(crate) mod jwt;
pub(crate) mod login;
pub(crate) mod my_data;
pub(crate) mod nodes;
pub(crate) mod passkeys;
pub(crate) mod password_change;
pub(crate) mod profile;
pub(crate) mod providers;
pub(crate) mod reauthentication;
pub(crate) mod register;
pub(crate) mod reset;
pub(crate) mod sign_in;
pub(crate) mod sign_out;
pub(crate) mod sweep;
pub(crate) mod totp;
pub(crate) mod verification;
