//! What operators see and do. The admin pages, the admin routes and the commands all come here.
//!
//! Whatever a page reads is a bounded walk along an index or a small table, so it is quick at any size.
//! Only the search for the middle of a name reads every account.

pub(crate) mod bans;
pub(crate) mod change;
pub(crate) mod entitlements;
pub(crate) mod invites;
pub(crate) mod moderation;
pub(crate) mod notes;
pub(crate) mod overview;
pub(crate) mod paging;
pub(crate) mod players;
pub(crate) mod search;
pub(crate) mod sessions;
pub(crate) mod trail;
