//! Black-box tests: the real program and the library, against servers started on loopback.
//!
//! Tests that need another program or outside data are ignored; `cargo test -- --ignored` runs them.

mod command_line;
mod cookies;
mod curl;
mod explorer;
mod library;
mod limits;
mod names;
mod nginx;
mod output;
mod politeness;
mod print_on_terminal;
mod proxies;
mod redirects;
mod requests;
mod responses;
mod sites;
mod stored;
mod support;
mod text;
mod tls;
