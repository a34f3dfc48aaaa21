//! Who's on this page? Lists the people that a web page names.
//!
//! [`names()`] fetches a page and gives its people, [`extract_names`] does the same for text that
//! you already have, and [`get`] gives a page's body. Names are found by a small model inside the
//! crate, so nothing is downloaded but the page.

mod browser;
mod cli;
mod cores;
mod crawl;
mod disk;
mod explorer;
mod form;
#[cfg(any(fuzzing, test))]
#[expect(clippy::missing_panics_doc, reason = "a panic is how each check fails")]
pub mod fuzzing;
mod harmless;
mod http;
mod library;
mod load;
mod names;
mod packed;
mod page;
mod people;
mod platform;
mod source;
mod store;
mod units;

#[doc(hidden)]
pub use cli::main;
pub use library::{Error, blocking, extract_names, get, names};
#[doc(hidden)]
pub use names::cased::{name_clues, sieve_lessons};

/// Property tests try the same cases on every run.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(7),
        failure_persistence: None,
        ..Default::default()
    }
}
