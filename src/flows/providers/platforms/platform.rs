//! A platform that is set up: bounds what its check may cost, and turns a failure into a refusal and a line of the log.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::checks;
use super::shape::{Check, Evidence, Game, Verified};
use crate::core::throttle::Places;
use crate::core::{Call, Refusal, Result};
use crate::flows::providers::protocol::{Client, Failure, Http, Profile};
use crate::ground::clock::Clock;
use crate::ground::config::{Config, PlatformSettings};

/// A rush keeps many calls under way, and each new connection costs a handshake.
const IDLE_CONNECTIONS: usize = 64;
/// The player is proved by then, and only waits for a name.
const NAME_PATIENCE: Duration = Duration::from_secs(3);
const REPEAT_LINE_AFTER_SECONDS: i64 = 10;
const REMEMBERED_LINES: usize = 16;

/// The platforms that are switched on. One per process, since they hold caches.
pub(crate) struct Platforms(pub(super) Vec<Platform>);

impl Platforms {
    pub(crate) fn new(config: &Config, clock: &Clock) -> Self {
        let http = Arc::new(Http::keeping(IDLE_CONNECTIONS));
        let set_up = |settings: &PlatformSettings| Platform {
            game: Game {
                client: Client::new(&settings.provider, &http, clock),
                audiences: settings.audiences.clone(),
                audiences_setting: settings.audiences_setting,
            },
            check: checks::of(&settings.kind, &config.lifetimes),
            calls: Places::new(config.sign_in_queue),
            errands: Places::new(config.sign_in_queue),
            recent_lines: Mutex::default(),
        };
        Self(config.platforms.iter().map(set_up).collect())
    }

    pub(crate) fn find(&self, slug: &str) -> Result<&Platform> {
        self.0.iter().find(|platform| platform.slug() == slug).ok_or_else(|| Refusal::NotFound.into())
    }
}

pub(crate) struct Platform {
    pub(super) game: Game,
    pub(super) check: Box<dyn Check>,
    /// For players who wait for it. They are its own, so that a slow platform keeps no other sign-in out.
    calls: Places,
    /// For calls that nobody waits for.
    pub(super) errands: Places,
    recent_lines: Mutex<Vec<(i64, String)>>,
}

impl Platform {
    pub(super) fn slug(&self) -> &'static str {
        self.game.client.settings.slug
    }

    /// A good proof that can be checked without a call passes, whatever others at its address have sent.
    pub(super) async fn verify(&self, call: &Call, evidence: &Evidence) -> Result<Verified> {
        if self.check.would_call(evidence) {
            call.ensure_within(|limits| limits.platform).await?;
        }
        let _place = self.calls.take().map_err(|_| Refusal::PlatformAway)?;
        let failure = match self.ask(evidence).await {
            Ok(verified) => return Ok(verified),
            Err(failure) => failure,
        };
        if matches!(failure, Failure::Proof(_) | Failure::Unwelcome(_)) {
            call.limit(|limits| limits.platform).await?;
        }
        self.log(&failure);
        Err(match failure {
            Failure::Proof(_) => Refusal::InvalidPlatformToken,
            Failure::Unwelcome(why) => Refusal::PlatformRefused(why.clone()),
            Failure::Credentials(_) => Refusal::PlatformMisconfigured,
            _ => Refusal::PlatformAway,
        }
        .into())
    }

    pub(super) async fn ask(&self, evidence: &Evidence) -> Result<Verified, Failure> {
        let verified = self.check.verify(&self.game, evidence).await?;
        let profile = verified.profile.checked().map_err(|_| Failure::Proof("it has no usable id".into()))?;
        Ok(Verified { profile, ..verified })
    }

    pub(super) fn tells_names_apart(&self, verified: &Verified) -> bool {
        self.check.look_up_name(&self.game, verified).is_some()
    }

    /// Whatever goes wrong, the player still gets in.
    pub(super) async fn add_name(&self, verified: &mut Verified) {
        let (Some(look_up), Ok(_place)) = (self.check.look_up_name(&self.game, verified), self.errands.take()) else {
            return;
        };
        let found = tokio::time::timeout(NAME_PATIENCE, look_up).await.unwrap_or(Err(Failure::Slow));
        match found.and_then(|found| Profile { subject: verified.profile.subject.clone(), ..found }.checked()) {
            Ok(profile) => verified.profile = profile,
            Err(cause) => tracing::warn!(platform = self.slug(), "no name for the player: {cause}"),
        }
    }

    /// The game is told little, so this is the only place with the cause. In a rush, one line stands for many.
    fn log(&self, failure: &Failure) {
        let (now, line) = (self.game.client.clock.unix_seconds(), failure.to_string());
        let mut recent = self.recent_lines.lock().unwrap_or_else(PoisonError::into_inner);
        recent.retain(|(at, _)| now - at < REPEAT_LINE_AFTER_SECONDS);
        if recent.iter().any(|(_, logged)| *logged == line) {
            return;
        }
        match failure {
            Failure::Credentials(_) => tracing::error!(platform = self.slug(), "{line}"),
            Failure::Unwelcome(_) => tracing::info!(platform = self.slug(), "refused by STEAM_REFUSE: {line}"),
            _ => tracing::warn!(platform = self.slug(), "sign-in in the game failed: {line}"),
        }
        if recent.len() < REMEMBERED_LINES {
            recent.push((now, line));
        }
    }
}
