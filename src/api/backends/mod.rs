//! The routes under `/server`, and the admin's routes for webhooks.
//!
//! Input is taken as a `Result`, so that a client without the scope hears that first, whatever it sent.

pub(super) mod events;
pub(super) mod lookups;
pub(super) mod sign_in;
pub(super) mod webhooks;
pub(super) mod writes;
