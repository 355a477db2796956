//! gwar-auth, the account server for online games.
//!
//! The supported interfaces are HTTP, the command line and the settings. These exports are for `main` and the tests.

mod api;
mod cli;
mod core;
mod flows;
mod ground;
mod http;
mod server;
mod web;

pub use self::cli::run;
pub use self::ground::clock::Clock;
pub use self::server::Server;
