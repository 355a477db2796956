mod core;
mod flows;
mod ground;
mod http;
