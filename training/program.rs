//! Shows the training code what the program makes of some pages.
//!
//! Each line of the input is a page's text as a JSON string. With `clues`, it gives one line of
//! candidates for `evidence.py`; with `sieve`, the binary lessons for `sieve.py`.

use std::io::{Write, stdin, stdout};

fn main() -> anyhow::Result<()> {
    let show: fn(&str) -> Vec<u8> = match std::env::args().nth(1).as_deref() {
        Some("clues") => |text| (whoson::name_clues(text) + "\n").into(),
        Some("sieve") => whoson::sieve_lessons,
        _ => anyhow::bail!("give one argument: clues or sieve"),
    };
    for line in stdin().lines() {
        stdout().write_all(&show(&serde_json::from_str::<String>(&line?)?))?;
    }
    Ok(())
}
