//! What `check` can find out about the platforms. It touches no account, and uses up nothing here.

use anyhow::{Context, Result, anyhow};
use futures_util::future::join_all;

use super::platform::{Platform, Platforms};
use super::shape::Evidence;
use crate::ground::clock::Clock;
use crate::ground::config::Config;

/// A finding for each platform that is set up.
pub(crate) async fn try_all(config: &Config) -> Vec<(&'static str, Result<String>)> {
    let try_one = async |platform: &Platform| {
        let (game, slug) = (&platform.game, platform.slug());
        let finding = platform.check.try_out(game).await.map_err(|failure| anyhow!("{failure}"));
        let (name, setting) = (&game.client.settings.name, game.audiences_setting);
        (slug, finding.map(|found| format!("{name} {found}. `check --proof {slug}` tries {setting}")))
    };
    join_all(Platforms::new(config, &Clock::system()).0.iter().map(try_one)).await
}

/// Whether a proof from the real game would sign a player in, and else why not.
pub(crate) async fn try_proof(config: &Config, slug: &str, evidence: &Evidence) -> Result<String> {
    let platforms = Platforms::new(config, &Clock::system());
    let set_up: Vec<_> = platforms.0.iter().map(Platform::slug).collect();
    let platform =
        platforms.find(slug).ok().with_context(|| format!("{slug:?} is not among the platforms set up: {set_up:?}"))?;
    platform.check.ensure_complete(evidence).map_err(|error| anyhow!("{error}"))?;
    let verified = platform.ask(evidence).await.map_err(|failure| anyhow!("{failure}"))?;
    Ok(format!("is good: the player {:?}, for {}", verified.profile.subject, verified.audience))
}
