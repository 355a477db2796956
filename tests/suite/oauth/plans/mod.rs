//! What the OpenID Foundation's certification plans check. Each test names the modules that it stands for.

mod basic;
mod config;
mod logout;
