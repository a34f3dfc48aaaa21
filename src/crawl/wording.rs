//! Compares the text of a link with known phrases.

use std::collections::HashSet;

use crate::names::fold;

/// A longer text is a headline or a sentence, and is not looked up.
const MAX_PHRASE_BYTES: usize = 80;

pub(super) struct Phrases(HashSet<String>);

impl Phrases {
    /// From phrases between commas.
    pub(super) fn new(list: &str) -> Self {
        Self(list.split(',').map(letters).collect())
    }

    /// Whether `text` is one of them, whatever its case, accents, spaces and signs.
    pub(super) fn contain(&self, text: &str) -> bool {
        text.len() <= MAX_PHRASE_BYTES && self.0.contains(&letters(text))
    }
}

fn letters(text: &str) -> String {
    fold(text).chars().filter(|c| c.is_alphabetic()).collect()
}
