//! What a player does to their own account.

mod breaches;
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
mod terms;
mod two_factor;
mod verification;
