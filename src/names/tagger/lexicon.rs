//! What is known of a word before any context: how it is usually written, and what it names.

use super::table::{Key, Table};

static LEXICON: Table = Table(include_bytes!("../../../assets/model/lexicon.bin"));

/// Levels from 0 to 15 on a logarithmic scale, in the order of `FACTS` in `training/lexicon.py`.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::names) struct Facts(u64);

impl Facts {
    pub const COUNT: usize = 12;

    /// Takes the key of a word in lower case.
    pub fn of(word: Key) -> Self {
        Self(LEXICON.get(word).unwrap_or(0))
    }

    pub fn levels(self) -> [u8; Self::COUNT] {
        std::array::from_fn(|place| (self.0 >> (4 * place)).to_le_bytes()[0] & 15)
    }

    pub fn lower_case(self) -> u8 {
        self.levels()[0]
    }

    pub fn given_name(self) -> u8 {
        self.levels()[3]
    }

    pub fn surname(self) -> u8 {
        self.levels()[4]
    }

    pub fn place(self) -> u8 {
        self.levels()[5]
    }
}

/// One letter for one, unlike `to_lowercase`, which turns "İ" into two.
pub(super) fn lower(letter: char) -> char {
    if letter.is_ascii() {
        letter.to_ascii_lowercase()
    } else {
        letter.to_lowercase().next().unwrap_or(letter)
    }
}

/// The key under which the lexicon and the page's word counts know a word.
pub(in crate::names) fn lower_case_key(word: &str) -> Key {
    Key::of(word.chars().map(lower))
}
