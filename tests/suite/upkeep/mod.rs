//! Starting, setting up and running a server.

mod operation;
mod settings;
