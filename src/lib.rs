//! Who's on this page? Lists the people that a web page names.

mod disk;
mod harmless;
mod http;
mod names;
mod page;
mod source;
mod units;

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
