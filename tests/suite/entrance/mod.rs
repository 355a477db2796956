//! The ways in and out.

mod admit;
mod guessing;
mod guests;
mod password;
mod register;
