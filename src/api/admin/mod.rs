//! The routes under `/admin`.
//!
//! Input is taken as a `Result`, so that whoever may not call a route hears that first, whatever they sent.

pub(super) mod ban_requests;
pub(super) mod bans;
pub(super) mod entitlements;
pub(super) mod invites;
pub(super) mod moderation;
pub(super) mod notes;
pub(super) mod overview;
pub(super) mod players;
pub(super) mod sessions;
pub(super) mod trail;

use serde::Deserialize;
use utoipa::IntoParams;

use crate::flows::admin::paging::Window;

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Paging {
    /// The `next_cursor` of the page before.
    cursor: Option<String>,
    /// Rows per page; 50 unless given.
    #[param(minimum = 1, maximum = 1000)]
    limit: Option<u16>,
}

impl Paging {
    fn window(&self) -> Window<'_> {
        Window { cursor: self.cursor.as_deref().unwrap_or_default(), limit: self.limit }
    }
}
