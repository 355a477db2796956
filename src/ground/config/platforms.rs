//! Which platforms a game can sign in with from the inside.

use anyhow::{Result, ensure};

use super::apple_key::AppleKey;
use super::providers::{ProviderSettings, timeout};
use super::reader::Reader;

/// Steam has refused a longer one, and one with a colon.
const LONGEST_IDENTITY: usize = 30;

pub(crate) struct PlatformSettings {
    pub(crate) kind: PlatformKind,
    /// The games that a proof may be for. They never come from a request.
    pub(crate) audiences: Vec<String>,
    /// The setting that lists them.
    pub(crate) audiences_setting: &'static str,
    pub(crate) provider: ProviderSettings,
}

pub(crate) enum PlatformKind {
    Steam(SteamRules),
    Apple,
    GameCenter,
    Google,
    PlayGames,
    /// With the deployments that count. None means all.
    Epic(Vec<String>),
}

#[derive(Clone)]
pub(crate) struct SteamRules {
    pub(crate) identity: String,
    /// Only Steam's partner host needs one.
    pub(crate) has_publisher_key: bool,
    pub(crate) refuses_borrowed: bool,
    pub(crate) refuses_publisher_banned: bool,
}

pub(super) fn read(settings: &Reader) -> Result<Vec<PlatformSettings>> {
    let of = |kind, slug, audiences_setting: &'static str, (allowed, fits): Shape| -> Result<PlatformSettings> {
        let prefix = str::to_uppercase(slug).replace('-', "_");
        let audiences = settings.list(audiences_setting, allowed, |id| id.chars().all(fits).then(|| id.to_owned()))?;
        let base_url = settings.url(&format!("{prefix}_BASE_URL"))?;
        let provider = ProviderSettings { base_url, timeout: timeout(settings)?, ..ProviderSettings::named(slug) };
        Ok(PlatformSettings { kind, audiences, audiences_setting, provider })
    };

    let mut steam = of(PlatformKind::Steam(steam_rules(settings)?), "steam", "STEAM_APP_IDS", APP_IDS)?;
    steam.provider.client_secret = settings.secret("STEAM_API_KEY")?.unwrap_or_default();
    ensure!(
        steam.audiences.is_empty() || !steam.provider.client_secret.is_empty(),
        "STEAM_APP_IDS needs STEAM_API_KEY too"
    );

    let mut apple = of(PlatformKind::Apple, "apple", "APPLE_BUNDLE_IDS", BUNDLE_IDS)?;
    apple.provider.apple_key = AppleKey::read(settings, !apple.audiences.is_empty())?;

    let mut play = of(PlatformKind::PlayGames, "play-games", "PLAY_GAMES_APP_ID", APP_IDS)?;
    play.provider.client_id = settings.text("PLAY_GAMES_CLIENT_ID").unwrap_or_default();
    play.provider.client_secret = settings.secret("PLAY_GAMES_CLIENT_SECRET")?.unwrap_or_default();
    let unset = [play.audiences.is_empty(), play.provider.client_id.is_empty(), play.provider.client_secret.is_empty()];
    ensure!(
        unset == [true; 3] || unset == [false; 3],
        "set all of PLAY_GAMES_APP_ID, PLAY_GAMES_CLIENT_ID and PLAY_GAMES_CLIENT_SECRET, or none"
    );
    ensure!(play.audiences.len() <= 1, "PLAY_GAMES_APP_ID must be one id");

    let deployments = settings.list("EPIC_DEPLOYMENT_IDS", "ids", |id| Some(id.to_owned()))?;
    let all = [
        steam,
        apple,
        of(PlatformKind::GameCenter, "game-center", "GAME_CENTER_BUNDLE_IDS", BUNDLE_IDS)?,
        of(PlatformKind::Google, "google", "GOOGLE_NATIVE_CLIENT_IDS", CLIENT_IDS)?,
        play,
        of(PlatformKind::Epic(deployments), "epic", "EPIC_CLIENT_IDS", CLIENT_IDS)?,
    ];
    Ok(all.into_iter().filter(|platform| !platform.audiences.is_empty()).collect())
}

/// What a list holds, in words, and the characters of its items.
type Shape = (&'static str, fn(char) -> bool);

const APP_IDS: Shape = ("app ids in digits", |c| c.is_ascii_digit());
const BUNDLE_IDS: Shape = ("bundle ids such as org.example.game", is_plain);
const CLIENT_IDS: Shape = ("client ids", |c| c.is_ascii_graphic());

pub(super) fn is_plain(character: char) -> bool {
    character.is_ascii_alphanumeric() || "-_.".contains(character)
}

fn steam_rules(settings: &Reader) -> Result<SteamRules> {
    let identity = settings.parsed(
        "STEAM_TICKET_IDENTITY",
        &format!("at most {LONGEST_IDENTITY} letters, digits, dots, dashes and underscores"),
        |text| (text.len() <= LONGEST_IDENTITY && text.chars().all(is_plain)).then(|| text.to_owned()),
    )?;
    let refused = settings.list("STEAM_REFUSE", "borrowed and publisher-banned", |word| {
        ["borrowed", "publisher-banned"].into_iter().find(|known| known.eq_ignore_ascii_case(word))
    })?;
    Ok(SteamRules {
        identity: identity.unwrap_or_else(|| "gwar-auth".into()),
        has_publisher_key: settings.choice("STEAM_KEY_KIND", &[("publisher", true), ("user", false)])?,
        refuses_borrowed: refused.contains(&"borrowed"),
        refuses_publisher_banned: refused.contains(&"publisher-banned"),
    })
}
