//! Shows `training/evidence.py` and `training/sieve.py` what they fit weights to.

use serde_json::{Value, json};

use super::Finder;
use super::passages::passages;
use super::tagger::{Tagger, tokenize, view_of};
use crate::page::Block;

/// Every candidate in a text of one block a line, with its clues, as JSON. Not a stable interface.
#[must_use]
pub fn name_clues(text: &str) -> String {
    let mut finder = Finder::default();
    for (number, line) in (0..).zip(text.lines()) {
        finder.read(&Block::of_text(line), number, false);
    }
    let rows = finder.candidates(|person, clues| {
        Some(json!({"name": person.naming.name(), "score": person.score, "clues": clues[..]}))
    });
    Value::from(rows).to_string()
}

/// For each word that would be tagged, the bytes that the sieve sees and then the large network's
/// four chances, as little-endian floats. Not a stable interface.
#[must_use]
pub fn sieve_lessons(text: &str) -> Vec<u8> {
    let (mut tagger, mut lessons) = (Tagger::default(), Vec::new());
    for tokens in text.lines().map(tokenize) {
        for passage in passages(&tokens).into_iter().map(|passage| &tokens[passage]) {
            for tag in tagger.tag_closely(passage) {
                lessons.extend(view_of(passage, tag.token).as_flattened());
                let chances =
                    [tag.begins_person, tag.continues_person, tag.place, tag.organisation];
                lessons.extend(chances.map(f32::to_le_bytes).as_flattened());
            }
        }
    }
    lessons
}
