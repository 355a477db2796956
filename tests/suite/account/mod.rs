//! What a player does to their own account.

mod cards;
mod dashboard;
mod data;
mod deletion;
mod outsiders;
mod passkeys;
mod password;
mod profile;
mod reauthentication;
mod reset;
mod sessions;
mod two_factor;
mod verification;
