//! The ways in and out.

mod admit;
mod bans;
mod guessing;
mod guests;
mod invites;
mod keyboards;
mod password;
mod register;
mod rush;
mod shared_address;
