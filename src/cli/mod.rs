//! The command line.

use std::process::ExitCode;

use crate::ground::config::Config;
use crate::server;

/// Runs the command that the process was started with.
#[must_use]
pub fn run() -> ExitCode {
    let served = Config::from_environment().and_then(|config| {
        server::logging::init(&config);
        server::serve(config)
    });
    served.inspect_err(|error| eprintln!("{error:#}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
