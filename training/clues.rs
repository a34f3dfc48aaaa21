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

fn main() -> std::io::Result<()> {
    for line in std::io::stdin().lines() {
        let text: String = serde_json::from_str(&line?)?;
        println!("{}", names::cased::name_clues(&text));
    }
    Ok(())
}
