//! Prints how many Argon2id hashes a second all cores manage with no server in the way: the
//! ceiling for logins. Takes the seconds to run for.

use std::hint::black_box;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::thread;
use std::time::Duration;

use argon2::{Algorithm, Argon2, Block, Params, Version};

const WARM_UP: Duration = Duration::from_millis(200);

fn main() {
    let seconds = std::env::args().find_map(|argument| argument.parse().ok());
    let window = Duration::from_secs(seconds.unwrap_or(3));
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let (hashes, done) = (AtomicU32::new(0), AtomicBool::new(false));

    thread::scope(|scope| {
        for _ in 0..cores {
            scope.spawn(|| hash_until(&done, &hashes));
        }
        thread::sleep(WARM_UP);
        hashes.store(0, Relaxed);
        thread::sleep(window);
        println!("{}", f64::from(hashes.load(Relaxed)) / window.as_secs_f64());
        done.store(true, Relaxed);
    });
}

fn hash_until(done: &AtomicBool, hashes: &AtomicU32) {
    let cost = Params::new(19_456, 2, 1, None).expect("the server's default cost is valid");
    let mut memory = vec![Block::default(); cost.block_count()];
    let argon2 = Argon2::new(Algorithm::Argon2id, Version::V0x13, cost);
    let mut hash = [0; 32];
    while !done.load(Relaxed) {
        argon2
            .hash_password_into_with_memory(b"a password", &[7; 16], &mut hash, &mut memory)
            .expect("the salt, output and memory have valid sizes");
        black_box(&hash);
        hashes.fetch_add(1, Relaxed);
    }
}
