//! How fast people are found in text: `cargo bench --bench names -- PAGE.txt...`
//!
//! Each page starts with an empty cache of words, and counts with its fastest run, which is the
//! one that other work on the machine disturbed least. Under `taskset -c 0` it uses one core.

use std::hint::black_box;
use std::time::{Duration, Instant};

const RUNS: usize = 100;

fn best_time(text: &str) -> Duration {
    let times = (0..RUNS).map(|_| {
        let start = Instant::now();
        black_box(whoson::extract_names(black_box(text)));
        start.elapsed()
    });
    times.min().unwrap_or_default()
}

fn main() -> anyhow::Result<()> {
    let (mut bytes, mut time) = (0, Duration::ZERO);
    for path in std::env::args().skip(1).filter(|word| word != "--bench") {
        let text = std::fs::read_to_string(path)?;
        bytes += text.len();
        time += best_time(&text);
    }
    println!("{bytes} bytes in {:.6} s", time.as_secs_f64());
    Ok(())
}
