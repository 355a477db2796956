//! The ways in and out. Each way in ends in `admit`.

pub(crate) mod admit;
pub(crate) mod challenge;
pub(crate) mod guest_link;
pub(crate) mod guests;
pub(crate) mod mailed_code;
pub(crate) mod passkeys;
pub(crate) mod password;
pub(crate) mod register;
pub(crate) mod sign_out;
