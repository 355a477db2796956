//! What the check of every platform takes, and what it gives.

use futures_util::future::LocalBoxFuture;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::core::spent_proofs::OneUse;
use crate::core::{Refusal, Result, required};
use crate::flows::providers::protocol::{Client, Failure, Profile, quoted};
use crate::ground::clock::Timestamp;
use crate::ground::secret::Secret;
use crate::ground::text::trim_pasted;

pub(super) type Answer<'a, T> = LocalBoxFuture<'a, Result<T, Failure>>;

/// One platform. It knows nothing of accounts.
pub(super) trait Check: Send + Sync {
    /// Whose proof this is. `Failure::Proof` blames the proof, and any other failure the platform or the settings.
    fn verify<'a>(&'a self, game: &'a Game, evidence: &'a Evidence) -> Answer<'a, Verified>;

    /// Tries as much of the settings as can be tried without a proof, and says what it found.
    fn try_out<'a>(&'a self, game: &'a Game) -> Answer<'a, String>;

    fn ensure_complete(&self, evidence: &Evidence) -> Result<()> {
        if evidence.token().is_empty() { Err(Refusal::invalid("token", required()).into()) } else { Ok(()) }
    }

    /// Whether the sender of this can make the server call the platform.
    fn would_call(&self, _: &Evidence) -> bool {
        false
    }

    /// Whether the platform answers only once about a proof.
    fn answers_once(&self) -> bool {
        false
    }

    /// Set where the player's name takes a further call. It is made only if it is awaited.
    fn look_up_name<'a>(&'a self, _: &'a Game, _: &'a Verified) -> Option<Answer<'a, Profile>> {
        None
    }
}

/// The game as the settings describe it to one platform.
pub(super) struct Game {
    pub(super) client: Client,
    pub(super) audiences: Vec<String>,
    pub(super) audiences_setting: &'static str,
}

impl Game {
    pub(super) fn is_another(&self, audience: &str) -> Failure {
        let (audience, setting) = (quoted(audience), self.audiences_setting);
        Failure::Proof(format!("the token is for {audience}, which {setting} does not list"))
    }
}

/// What the platform's SDK gave the game.
#[derive(Default, Deserialize, ToSchema)]
#[schema(as = PlatformProof)]
pub(crate) struct Evidence {
    /// Steam's Web API ticket in hex, the ID token of Apple, Google or Epic, or the server auth code of Play Games.
    pub(crate) token: Option<Secret>,
    /// For Apple and Google: the token must hold this, or its SHA-256 in hex.
    pub(crate) nonce: Option<String>,
    /// For Apple: lets the server revoke the sign-in there when the account is deleted.
    pub(crate) authorization_code: Option<Secret>,
    /// The name of a new account or a nameless guest, where the proof has none, as with Apple and Game Center.
    pub(crate) display_name: Option<String>,
    /// For Game Center: `teamPlayerID`.
    pub(crate) player_id: Option<String>,
    /// For Game Center.
    pub(crate) public_key_url: Option<String>,
    /// For Game Center, in base64.
    pub(crate) signature: Option<String>,
    /// For Game Center, in base64.
    pub(crate) salt: Option<String>,
    /// For Game Center, in milliseconds.
    pub(crate) timestamp: Option<i64>,
}

impl Evidence {
    pub(super) fn token(&self) -> &str {
        self.token.as_ref().map_or("", |token| trim_pasted(token.expose()))
    }
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Verified {
    pub(super) profile: Profile,
    /// Which of the game's ids it was for.
    pub(super) audience: String,
    /// When the platform made it, if it can be used again.
    pub(super) made_at: Option<Timestamp>,
    pub(super) one_use: Option<OneUse>,
    /// Who owns this copy of the game, if the platform says.
    pub(super) game_owner: Option<String>,
    /// For `look_up_name`.
    pub(super) access_token: Secret,
}
