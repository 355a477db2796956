//! The ways in and out.

mod admit;
mod bans;
mod captcha;
mod guessing;
mod guests;
mod invites;
mod keyboards;
mod mailed_code;
mod password;
mod register;
mod rush;
mod shared_address;
