//! What pages and API share.

mod api_errors;
mod forward;
mod guards;
mod hardening;
mod hosting;
mod pages;
mod properties;
mod rate_limits;
