//! The platforms that this server can check, one to a file.

mod apple;
mod epic;
mod game_center;
mod game_center_keys;
mod google;
mod native_token;
mod play_games;
mod steam;

use super::shape::Check;
use crate::ground::config::{Lifetimes, PlatformKind};

pub(super) fn of(kind: &PlatformKind, lifetimes: &Lifetimes) -> Box<dyn Check> {
    match kind {
        PlatformKind::Steam(rules) => Box::new(steam::Steam::new(rules.clone(), lifetimes.spent_steam_ticket)),
        PlatformKind::Apple => Box::new(apple::Apple::default()),
        PlatformKind::GameCenter => Box::new(game_center::GameCenter::new(lifetimes.game_center_proof)),
        PlatformKind::Google => Box::new(google::Google::default()),
        PlatformKind::PlayGames => Box::new(play_games::PlayGames),
        PlatformKind::Epic(deployments) => Box::new(epic::Epic::new(deployments.clone())),
    }
}
