//! What pages and API share.

mod api_errors;
mod bearers;
mod bodies;
mod connections;
mod cookies;
mod forward;
mod guards;
mod hardening;
mod hosting;
mod origins;
mod pages;
mod paths;
mod properties;
mod rate_limits;
