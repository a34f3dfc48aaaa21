//! Shows `training/evidence.py` the clues that it fits weights to.

use serde_json::{Value, json};

use super::Finder;
use crate::page::Block;

/// Every candidate in a text of one block a line, with its clues, as JSON. Not a stable interface.
#[must_use]
pub fn name_clues(text: &str) -> String {
    let mut finder = Finder::default();
    for (number, line) in (0..).zip(text.lines()) {
        finder.read(&Block { text: line.to_owned(), ..Block::default() }, number, false);
    }
    let rows = finder.candidates().map(
        |(person, clues)| json!({"name": person.naming.name(), "score": person.score, "clues": clues[..]}),
    );
    rows.collect::<Value>().to_string()
}
