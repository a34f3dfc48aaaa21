//! Prints the candidates on some pages with their clues, for `evidence.py` to fit weights to.
//!
//! Each line of the input is a page's text as a JSON string, and gives one line of output.
#![allow(dead_code, unused_imports, reason = "it uses little of the modules")]

#[path = "../src/harmless.rs"]
mod harmless;
#[path = "../src/names/mod.rs"]
mod names;
#[path = "../src/page/mod.rs"]
mod page;
#[path = "../src/units.rs"]
mod units;

use serde_json::{Value, json};

fn main() -> std::io::Result<()> {
    for line in std::io::stdin().lines() {
        let text: String = serde_json::from_str(&line?)?;
        let mut census = names::cased::Finder::default();
        for line in text.lines() {
            census.read(&page::Block { text: line.to_owned(), ..page::Block::default() }, None);
        }
        let candidates = census.candidates().map(
            |(person, clues)| json!({"name": person.name, "score": person.score, "clues": clues[..]}),
        );
        println!("{}", candidates.collect::<Value>());
    }
    Ok(())
}
