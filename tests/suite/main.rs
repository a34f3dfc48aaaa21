//! Black-box tests: the real program and the library, against servers started on loopback.
//!
//! Tests that need another program or outside data are ignored; `cargo test -- --ignored` runs them.

mod browser;
mod command_line;
mod cookies;
mod corrections;
mod curl;
mod data;
mod documents;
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
mod roles;
mod scripts;
mod sites;
mod stored;
mod structure;
mod tables;
mod text;
mod tls;
