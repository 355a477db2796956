//! The admin pages for what the studio's own servers hear.

pub(super) mod webhooks;
