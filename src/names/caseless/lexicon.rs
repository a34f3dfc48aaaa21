//! What dictionaries and labelled text say of a word. `training/caseless/lexicon.py` writes it.

use super::units::plain;
use crate::names::table::{Aligned, Key, Table};

static LEXICON: Table =
    Table(&Aligned(*include_bytes!("../../../assets/model/caseless/lexicon.bin")));

/// The lowest bit of each fact, and its highest level.
const FIELDS: [(u32, u8); FACTS] =
    [(0, 3), (2, 3), (4, 3), (6, 3), (8, 1), (9, 3), (11, 7), (14, 7)];
pub(super) const FACTS: usize = 8;

pub(in crate::names) fn is_known_word(word: &str) -> bool {
    LEXICON.get(Key::of(word.chars().map(|letter| plain(letter).0))).is_some()
}

/// How well a word is attested as a surname, a given name, another name of a person, a place,
/// another proper noun and a common word, and how frequent it is outside Japanese and in it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Facts(pub [u8; FACTS]);

impl Facts {
    pub(super) fn find(key: Key) -> Option<Self> {
        let bits = LEXICON.get(key)?;
        Some(Self(FIELDS.map(|(shift, highest)| (bits >> shift).to_le_bytes()[0] & highest)))
    }

    /// The word is in plain form.
    pub(super) fn of(word: &[char]) -> Self {
        Self::find(Key::of(word.iter().copied())).unwrap_or(Self([0; FACTS]))
    }

    pub(super) fn surname(self) -> u8 {
        self.0[0]
    }

    pub(super) fn given_name(self) -> u8 {
        self.0[1]
    }

    /// A full name, or a word of a foreign one.
    pub(super) fn other_name(self) -> u8 {
        self.0[2]
    }

    pub(super) fn is_name(self) -> bool {
        self.surname() + self.given_name() + self.other_name() > 0
    }
}
