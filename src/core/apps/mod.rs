//! What a player has with the apps that sign in here: the scopes that they allowed, and where they are signed in.

pub(crate) mod consents;
mod scopes;
pub(crate) mod sign_ins;

pub(crate) use self::scopes::{AppScope, Scopes};

/// Whom an app's requests for a player count against, so that it cannot use up what the game needs.
pub(crate) fn rate_key(client_id: &str, user_id: &str) -> String {
    [client_id, " ", user_id].concat()
}
