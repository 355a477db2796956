//! Moving accounts in and out.

mod backup;
mod export;
mod import;
mod migrations;
mod transfer;
mod upgrades;
