//! The rules for new passwords, and hashing.

pub(crate) mod foreign;
mod hasher;
mod rules;

pub(crate) use self::hasher::{Hasher, Slot, Verdict};
pub(crate) use self::rules::{NewPassword, strength};
