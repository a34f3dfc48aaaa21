//! Black-box tests: the real program and the library, against servers started on loopback.
//!
//! Tests that need another program or outside data are ignored; `cargo test -- --ignored` runs them.

mod sites;
mod support;
