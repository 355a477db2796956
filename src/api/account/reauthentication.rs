//! The body of a change that needs nothing but a recent sign-in.

use serde::Deserialize;
use utoipa::ToSchema;

use crate::ground::secret::Secret;

#[derive(Deserialize, ToSchema)]
pub(in crate::api) struct Reauthentication {
    /// Needed once the sign-in is 10 minutes old; else 403 `reauthentication_required`.
    pub(in crate::api) current_password: Option<Secret>,
}
