//! Plays random sequences of what players, strangers and admins can do, and checks after each step what must always hold.
//!
//! A new feature adds its steps to `steps::ALL`. `MODEL_SEEDS=100..140` plays other sequences, and `MODEL_STEPS` longer ones.

mod checks;
mod platforms;
mod steps;
mod world;

use std::collections::BTreeMap;
use std::ops::Range;

use self::world::World;

fn seeds() -> Option<Range<u64>> {
    let range = std::env::var("MODEL_SEEDS").ok()?;
    let (start, end) = range.split_once("..").expect("MODEL_SEEDS is a range such as 100..140");
    Some(start.parse().unwrap()..end.parse().unwrap())
}

async fn play(require_verified: bool) {
    let length = std::env::var("MODEL_STEPS").map_or(45, |steps| steps.parse().unwrap());
    let mut taken = BTreeMap::new();
    let asked = seeds();
    for seed in asked.clone().unwrap_or(0..8) {
        // Two seeds, and more only until each step has had its turn.
        if asked.is_none() && seed >= 2 && taken.len() == steps::ALL.len() {
            break;
        }
        let mut world = World::new(seed, require_verified).await;
        let mut played = 0;
        while played < length {
            // The rarest of three, or steps that seldom make sense would hardly be played.
            let drawn = [(); 3].map(|()| *world.pick(steps::ALL));
            let step = drawn.into_iter().min_by_key(|step| taken.get(step)).unwrap();
            if world.take(step).await {
                // The output of a test is shown when it fails, and ends with the step that did it.
                println!("seed {seed}, step {played}: {step:?} on {}", world.last_name());
                world.check().await;
                *taken.entry(step).or_insert(0) += 1;
                played += 1;
            }
        }
    }
    let missed: Vec<_> = steps::ALL.iter().filter(|step| !taken.contains_key(step)).collect();
    assert!(missed.is_empty(), "these seeds never got to {missed:?}");
}

#[tokio::test]
async fn the_rules_hold_whatever_happens() {
    play(false).await;
}

#[tokio::test]
async fn the_rules_hold_whatever_happens_where_addresses_must_be_verified() {
    play(true).await;
}
