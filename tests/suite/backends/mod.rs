//! The studio's own servers: what they may do, and what they hear.

mod events;
mod lookups;
mod sign_in;
mod webhooks;
mod writes;
