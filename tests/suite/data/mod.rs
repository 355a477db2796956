//! Moving accounts in and out.

mod backup;
mod export;
mod import;
mod transfer;
mod upgrades;
