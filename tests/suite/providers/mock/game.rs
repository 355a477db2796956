//! What each platform's SDK gives a game, and the settings that go with it.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Value, json};

use super::{
    CLIENT_ID, CLIENT_SECRET, Fields, Grant, Mock, Signer, State, apple, game_center, id_token, overlay, random, steam,
};
use crate::support::Install;

pub const PLATFORMS: [&str; 6] = ["steam", "apple", "game-center", "google", "play-games", "epic"];
pub const APP_ID: &str = "480";
pub const BUNDLE_ID: &str = "org.example.game";
const GOOGLE_SERVER: &str = "1-web.apps.googleusercontent.com";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flaw {
    None,
    OtherGame,
    Expired,
    Forged,
}

impl Mock {
    /// The same install, with this platform switched on inside the game.
    pub fn switch_on_in_game(&self, install: &Install) -> Install {
        let base_url = format!("{}_BASE_URL", self.slug.to_uppercase().replace('-', "_"));
        install.with(&[(&base_url, &self.url)]).with(match self.slug {
            // The game's own id is never the first.
            "steam" => &[("STEAM_APP_IDS", "470,480"), ("STEAM_API_KEY", CLIENT_SECRET)],
            "apple" => &[("APPLE_BUNDLE_IDS", "org.example.demo,org.example.game")],
            "game-center" => &[("GAME_CENTER_BUNDLE_IDS", "org.example.demo,org.example.game")],
            "google" => {
                &[("GOOGLE_NATIVE_CLIENT_IDS", "1-ios.apps.googleusercontent.com,1-web.apps.googleusercontent.com")]
            }
            "play-games" => &[
                ("PLAY_GAMES_APP_ID", APP_ID),
                ("PLAY_GAMES_CLIENT_ID", CLIENT_ID),
                ("PLAY_GAMES_CLIENT_SECRET", CLIENT_SECRET),
            ],
            _ => &[("EPIC_CLIENT_IDS", "demo,arcade")],
        })
    }

    /// The fields with which the game proves who is signed in at the platform.
    pub fn proof(&self) -> Value {
        self.flawed_proof(Flaw::None)
    }

    pub fn flawed_proof(&self, flaw: Flaw) -> Value {
        let state = &mut *self.state();
        let made_at = state.clock.unix_seconds() - if flaw == Flaw::Expired { 2 * 60 * 60 } else { 0 };
        let for_game = |own: &'static str, other: &'static str| if flaw == Flaw::OtherGame { other } else { own };
        let (app_id, bundle_id) = (for_game(APP_ID, "730"), for_game(BUNDLE_ID, "org.example.other"));
        let token = |state: &State, own: Value| {
            let mut claims = json!({"iat": made_at, "exp": made_at + 3600});
            for more in [&state.account, &own, &state.claims] {
                overlay(&mut claims, more);
            }
            id_token::sign(if flaw == Flaw::Forged { Signer::Mismatched } else { state.signer }, &claims)
        };
        let code = |state: &mut State, game: &str| {
            let (code, request) = (random(), Fields::from([("game".into(), game.into())]));
            if flaw != Flaw::Forged {
                state.codes.insert(code.clone(), Grant { request, account: state.account.clone(), made_at });
            }
            code
        };
        match self.slug {
            "steam" => json!({"token": steam::new_ticket(state, app_id, made_at, flaw != Flaw::Forged)}),
            "apple" => {
                let own = json!({"iss": apple::ISSUER, "aud": bundle_id, "nonce_supported": true});
                json!({"token": token(state, own), "authorization_code": code(state, bundle_id)})
            }
            "game-center" => {
                let (player, salt, millis) = (state.account["sub"].as_str().unwrap(), random(), made_at * 1000);
                let covered = if flaw == Flaw::Forged { "T:_someone_else" } else { player };
                let signed =
                    [covered.as_bytes(), bundle_id.as_bytes(), &millis.to_be_bytes(), salt.as_bytes()].concat();
                json!({
                    "player_id": player, "public_key_url": format!("https://static.gc.apple.com{}", game_center::PATH),
                    "signature": STANDARD.encode(id_token::signature_of(&signed, "RS256")),
                    "salt": STANDARD.encode(salt), "timestamp": millis,
                })
            }
            // As on Android, where `azp` is not the audience.
            "google" => json!({"token": token(state, json!({
                "iss": "accounts.google.com", "azp": "1-android.apps.googleusercontent.com",
                "aud": for_game(GOOGLE_SERVER, "2-web.apps.googleusercontent.com"),
            }))}),
            "play-games" => json!({"token": code(state, app_id)}),
            _ => json!({"token": token(state, json!({
                "iss": "https://api.epicgames.dev/epic/oauth/v2", "aud": for_game(CLIENT_ID, "other"), "pfdid": "live",
            }))}),
        }
    }
}
