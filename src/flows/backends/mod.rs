//! What the studio's own servers do, each as a client with scopes, and how they hear of changes.

pub(crate) mod events;
pub(crate) mod lookups;
pub(crate) mod sign_in;
pub(crate) mod webhooks;
pub(crate) mod writes;
