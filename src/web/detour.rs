//! A mailed link carries no `next`. So the cookie remembers the app's request that the player has left for one.

use super::{Form, Page};
use crate::core::Result;
use crate::flows::oauth::authorize::PATIENCE;
use crate::http::next::login_path;

const WAITING: &str = "waiting_app";

impl Page {
    pub(super) fn begin_detour(&self, address: &str) -> Result<()> {
        self.leave(WAITING, (address, (self.app().now() + PATIENCE).millis()))
    }

    pub(super) fn end_detour(&self) {
        self.take::<(String, i64)>(WAITING);
    }

    fn waiting_app(&self) -> Option<String> {
        let (address, until) = self.peek::<(String, i64)>(WAITING)?;
        (self.app().now().millis() < until).then_some(address)
    }

    /// The form, with that request as its `next` unless it has one.
    pub(super) fn resuming(&self, form: Form) -> Form {
        match self.waiting_app() {
            Some(address) => form.or("next", &address),
            None => form,
        }
    }

    /// Without the public URL's path.
    pub(super) fn back_to_login(&self) -> String {
        login_path(self.waiting_app().as_deref())
    }
}
