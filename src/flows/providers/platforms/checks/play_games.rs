//! Google Play Games Services: the code of `requestServerSideAccess`.

use std::time::Duration;

use reqwest::Method;
use serde_json::Value;

use crate::core::spent_proofs::OneUse;
use crate::flows::providers::catalog::google::SPEC;
use crate::flows::providers::platforms::shape::{Answer, Check, Evidence, Game, Verified};
use crate::flows::providers::protocol::profile::text;
use crate::flows::providers::protocol::{Failure, Profile, code_flow, description, fetch};
use crate::ground::secret::Digest;

const APPLICATIONS_URL: &str = "https://games.googleapis.com/games/v1/applications";
const PLAYER_URL: &str = "https://www.googleapis.com/games/v1/players/me";
const LONGEST_CODE: usize = 2048;
/// Longer than a code lives at Google, and than its answer is kept here.
const REMEMBER_SPENT: Duration = Duration::from_hours(1);

pub(super) struct PlayGames;

impl Check for PlayGames {
    fn verify<'a>(&'a self, game: &'a Game, evidence: &'a Evidence) -> Answer<'a, Verified> {
        Box::pin(async move {
            let (client, code) = (&game.client, evidence.token());
            if code.len() > LONGEST_CODE {
                return Err(Failure::Proof(format!("a code has at most {LONGEST_CODE} characters")));
            }
            let traded = code_flow::trade_native(client, SPEC.token_url, &client.settings.client_id, code).await;
            let tokens = traded.map_err(|failure| match failure {
                Failure::Proof(cause) => Failure::Proof(format!(
                    "{cause} (the code is used or old, or the game asked for it with another id than PLAY_GAMES_CLIENT_ID)"
                )),
                other => other,
            })?;
            let (access_token, audience) = (code_flow::token(&tokens, "access_token")?, game.audiences.concat());
            let subject = player_id(game, &audience, access_token).await?;
            let hash = Digest::of(&format!("play-games {code}"));
            Ok(Verified {
                profile: Profile { subject, ..Profile::default() },
                audience,
                one_use: Some(OneUse { hash, until: client.clock.now() + REMEMBER_SPENT }),
                access_token: access_token.into(),
                ..Verified::default()
            })
        })
    }

    fn try_out<'a>(&'a self, game: &'a Game) -> Answer<'a, String> {
        Box::pin(async move {
            code_flow::try_credentials(&game.client, SPEC.token_url, &game.client.settings.client_id).await?;
            Ok("accepts the client id and secret".into())
        })
    }

    fn would_call(&self, _: &Evidence) -> bool {
        true
    }

    fn answers_once(&self) -> bool {
        true
    }

    fn look_up_name<'a>(&'a self, game: &'a Game, verified: &'a Verified) -> Option<Answer<'a, Profile>> {
        Some(Box::pin(async move {
            let player = game.client.fetch_json(PLAYER_URL, Some(verified.access_token.expose())).await?;
            let (display_name, avatar_url) = (text(&player["displayName"]), text(&player["avatarImageUrl"]));
            Ok(Profile { display_name, avatar_url, ..Profile::default() })
        }))
    }
}

/// This call also proves that the token is for this game.
async fn player_id(game: &Game, app_id: &str, access_token: &str) -> Result<String, Failure> {
    let url = game.client.url(&format!("{APPLICATIONS_URL}/{app_id}/verify"))?;
    let request = game.client.request(Method::GET, url).await?.bearer_auth(access_token);
    let reply = fetch::send(request, &[access_token]).await?;
    if reply.status.is_client_error() {
        let body: Value = serde_json::from_slice(&reply.body).unwrap_or_default();
        let why = description(body["error"]["message"].as_str(), &[access_token]);
        return Err(match body["error"]["errors"][0]["reason"].as_str().unwrap_or_default() {
            "accessNotConfigured" => {
                Failure::Credentials(format!("switch on the Play Games Services API in the Cloud project{why}"))
            }
            "dailyLimitExceeded" | "quotaExceeded" | "rateLimitExceeded" | "userRateLimitExceeded" => {
                Failure::RateLimited
            }
            _ => Failure::Proof(format!("Google does not confirm it for PLAY_GAMES_APP_ID={app_id}{why}")),
        });
    }
    text(&reply.json()?["player_id"]).ok_or_else(|| Failure::invalid("it names no player"))
}
