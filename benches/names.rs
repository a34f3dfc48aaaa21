//! How fast people are found in text: `cargo bench --bench names -- PAGE.txt...`
//!
//! Each page starts with an empty cache of words, and counts with the median of its runs.

use std::hint::black_box;
use std::time::{Duration, Instant};

const RUNS: usize = 21;

fn median_time(text: &str) -> Duration {
    let mut times = [(); RUNS].map(|()| {
        let start = Instant::now();
        black_box(whoson::extract_names(black_box(text)));
        start.elapsed()
    });
    times.sort_unstable();
    times[RUNS / 2]
}

fn main() -> anyhow::Result<()> {
    let (mut bytes, mut time) = (0, Duration::ZERO);
    for path in std::env::args().skip(1).filter(|word| word != "--bench") {
        let text = std::fs::read_to_string(path)?;
        bytes += text.len();
        time += median_time(&text);
    }
    println!("{bytes} bytes in {:.6} s", time.as_secs_f64());
    Ok(())
}
