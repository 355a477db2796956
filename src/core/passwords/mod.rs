//! The rules for new passwords, and hashing.

mod advice;
mod breaches;
pub(crate) mod foreign;
pub(crate) mod guess;
mod hasher;
mod rules;

pub(crate) use self::advice::{Rule, checklist, strength};
pub(crate) use self::hasher::{Hasher, Slot, Verdict};
pub(crate) use self::rules::NewPassword;
