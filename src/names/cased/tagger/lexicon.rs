//! What is known of a word before any context: how it is usually written, and what it names.

use crate::names::table::{Aligned, Key, Table};

static LEXICON: Table = Table(&Aligned(*include_bytes!("../../../../assets/model/lexicon.bin")));
/// The distinct sets of facts, to which the lexicon points.
static FACTS: &[u8] = include_bytes!("../../../../assets/model/facts.bin");

/// Levels from 0 to 15 on a logarithmic scale, in the order of `Facts` in `training/lexicon.py`.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::names) struct Facts([u8; Self::COUNT / 2]);

impl Facts {
    pub const COUNT: usize = 14;

    /// Takes the key of a word in lower case.
    pub fn of(word: Key) -> Self {
        let row = LEXICON.get(word);
        row.map_or_else(Self::default, |row| Self(FACTS.as_chunks().0[row as usize]))
    }

    pub fn levels(self) -> [u8; Self::COUNT] {
        std::array::from_fn(|place| self.0[place / 2] >> (4 * (place % 2)) & 15)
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

    /// Above 0 for a word that is more often a given name, and below for a surname.
    pub fn leaning(self) -> i16 {
        i16::from(self.given_name()) - i16::from(self.surname())
    }

    pub fn place(self) -> u8 {
        self.levels()[5]
    }

    /// How common the word is in the language that uses it most.
    pub fn frequency(self) -> u8 {
        self.levels()[7]
    }

    pub fn is_mostly_english(self) -> bool {
        self.levels()[9] + 1 >= self.frequency()
    }

    /// Whether some language's dictionary has it in lower case.
    pub fn is_ordinary_word(self) -> bool {
        self.levels()[11] > 0
    }
}

/// Whether the lexicon has the word, whatever its case.
pub(crate) fn is_known_word(word: &str) -> bool {
    LEXICON.get(lower_case_key(word)).is_some()
}

/// One letter for one, unlike `to_lowercase`, which turns "İ" into two.
pub(super) fn lower(letter: char) -> char {
    match letter {
        '\0'..='\x7f' => letter.to_ascii_lowercase(),
        // These spare most text a search of the Unicode tables.
        'ß'..='ÿ' | 'а'..='џ' | '\u{2000}'..='\u{206f}' | '\u{2e80}'..='\u{9fff}' => letter,
        _ => letter.to_lowercase().next().unwrap_or(letter),
    }
}

/// The key under which the lexicon and the page's word counts know a word.
pub(in crate::names) fn lower_case_key(word: &str) -> Key {
    Key::of(word.chars().map(lower))
}
