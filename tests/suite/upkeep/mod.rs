//! Starting, setting up and running a server.

mod database;
mod operation;
mod settings;
mod smtp;
