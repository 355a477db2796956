//! Prints how many RS256 signatures a second all cores manage with no server in the way: the
//! ceiling for tickets. Takes the seconds to run for.

use std::hint::black_box;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::thread;
use std::time::Duration;

use aws_lc_rs::rand::SystemRandom;
use aws_lc_rs::rsa::{KeyPair, KeySize};
use aws_lc_rs::signature::RSA_PKCS1_SHA256;

const WARM_UP: Duration = Duration::from_millis(200);
/// About as long as a ticket's header and claims.
const MESSAGE: [u8; 400] = [7; 400];

fn main() {
    let seconds = std::env::args().find_map(|argument| argument.parse().ok());
    let window = Duration::from_secs(seconds.unwrap_or(3));
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let key = KeyPair::generate(KeySize::Rsa2048).expect("the system has randomness");
    let (signatures, done) = (AtomicU32::new(0), AtomicBool::new(false));

    thread::scope(|scope| {
        for _ in 0..cores {
            scope.spawn(|| sign_until(&done, &key, &signatures));
        }
        thread::sleep(WARM_UP);
        signatures.store(0, Relaxed);
        thread::sleep(window);
        println!("{}", f64::from(signatures.load(Relaxed)) / window.as_secs_f64());
        done.store(true, Relaxed);
    });
}

fn sign_until(done: &AtomicBool, key: &KeyPair, signatures: &AtomicU32) {
    let random = SystemRandom::new();
    let mut signature = vec![0; key.public_modulus_len()];
    while !done.load(Relaxed) {
        key.sign(&RSA_PKCS1_SHA256, &random, &MESSAGE, &mut signature).expect("the output has the key's size");
        black_box(&signature);
        signatures.fetch_add(1, Relaxed);
    }
}
