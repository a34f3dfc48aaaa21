//! Splits text into runs of letters, runs of digits and single symbols, as `training/text.py` does.

use super::lexicon::{Facts, lower_case_key};
use crate::names::table::Key;

/// The tagger reads no further into a word.
pub(super) const MAX_WORD_CHARACTERS: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::names) enum Shape {
    Lower,
    Title,
    Upper,
    Initial,
    /// Such as `McBride`.
    Mixed,
    /// Such as `iPhone`.
    InnerCapital,
    Digits,
    Symbol,
}

impl Shape {
    pub fn has_capital(self) -> bool {
        !matches!(self, Self::Lower | Self::Digits | Self::Symbol)
    }
}

#[derive(Clone, Copy, Debug)]
pub(in crate::names) struct Token<'a> {
    pub text: &'a str,
    pub start: usize,
    pub shape: Shape,
    /// Whether white space or the start of the text comes before it.
    pub spaced: bool,
    /// Of the text in lower case.
    pub key: Key,
}

impl Token<'_> {
    /// What parts two table cells, or two links that only a style sheet keeps apart.
    pub const fn divider(start: usize) -> Self {
        Self { text: "\t", start, shape: Shape::Symbol, spaced: true, key: Key::EMPTY.then('\t') }
    }

    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn facts(&self) -> Facts {
        Facts::of(self.key)
    }

    pub fn is_quote(&self) -> bool {
        matches!(self.text, "\"" | "“" | "”" | "„" | "«" | "»")
    }

    pub fn is_hyphen(&self) -> bool {
        matches!(self.text, "-" | "‐" | "‑")
    }

    pub fn is_apostrophe(&self) -> bool {
        matches!(self.text, "'" | "’" | "‘" | "´" | "`")
    }
}

pub(super) fn is_stress_mark(character: char) -> bool {
    ('\u{300}'..'\u{370}').contains(&character)
}

pub(in crate::names) fn tokenize(text: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::with_capacity(text.len() / 4 + 1);
    let (mut start, mut spaced) = (0, true);
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        if first.is_whitespace() {
            tokens.extend((first == '\t').then_some(Token::divider(start)));
            (start, spaced) = (start + first.len_utf8(), true);
            continue;
        }
        let (length, shape, key) = plain_word_at(rest.as_bytes()).unwrap_or_else(|| {
            let (length, shape) = if is_letter(first) {
                word_at(rest, first)
            } else if first.is_ascii_digit() {
                let digits = rest.bytes().take_while(u8::is_ascii_digit);
                (digits.count(), Shape::Digits)
            } else {
                (first.len_utf8(), Shape::Symbol)
            };
            (length, shape, lower_case_key(&rest[..length]))
        });
        tokens.push(Token { text: &rest[..length], start, shape, spaced, key });
        // The usual single space needs no round of its own.
        spaced = rest.as_bytes().get(length) == Some(&b' ');
        start += length + usize::from(spaced);
    }
    tokens
}

/// Reads the commonest kind of word in one pass: ASCII letters, of which only the first is a capital.
fn plain_word_at(text: &[u8]) -> Option<(usize, Shape, Key)> {
    let first = text.first().filter(|first| first.is_ascii_alphabetic())?;
    let (mut length, mut key) = (1, Key::EMPTY.then(first.to_ascii_lowercase().into()));
    while let Some(&letter @ b'a'..=b'z') = text.get(length) {
        (length, key) = (length + 1, key.then(letter.into()));
    }
    let shape = match length {
        _ if text.get(length).is_some_and(|next| next.is_ascii_uppercase() || !next.is_ascii()) => {
            return None;
        }
        _ if first.is_ascii_lowercase() => Shape::Lower,
        1 => Shape::Initial,
        _ => Shape::Title,
    };
    Some((length, shape, key))
}

/// Answers for the common scripts without a search of the Unicode tables.
fn is_letter(character: char) -> bool {
    match character {
        'a'..='z'
        | 'A'..='Z'
        | 'À'..='Ö'
        | 'Ø'..='ö'
        | 'ø'..='ɏ'
        | 'Ѐ'..='ҁ'
        | 'ぁ'..='ゖ'
        | 'ァ'..='ヺ'
        | '一'..='\u{9fff}'
        | '가'..='힣' => true,
        '\0'..='\x7f' | '«' | '»' | '\u{2000}'..='\u{206f}' => false,
        _ => character.is_alphabetic(),
    }
}

/// Scripts without capitals put no space before a Latin name, nor before an ending after it.
fn is_caseless(letter: char) -> bool {
    matches!(letter, '\u{590}'..='\u{1cff}' | '\u{2e80}'..='\u{faff}' | '\u{fb1d}'..)
}

/// The length and shape of the word that `text` starts with.
fn word_at(text: &str, first: char) -> (usize, Shape) {
    let (mut length, mut letters, mut capitals) = (0, 0, 0);
    for character in text.chars() {
        if !is_stress_mark(character) {
            if !is_letter(character) || is_caseless(character) != is_caseless(first) {
                break;
            }
            if letters < MAX_WORD_CHARACTERS {
                letters += 1;
                capitals += usize::from(character.is_uppercase());
            }
        }
        length += character.len_utf8();
    }
    let shape = match (first.is_uppercase(), capitals) {
        (false, 0) => Shape::Lower,
        (false, _) => Shape::InnerCapital,
        (true, _) if letters == 1 => Shape::Initial,
        (true, 1) => Shape::Title,
        (true, _) if capitals == letters => Shape::Upper,
        (true, _) => Shape::Mixed,
    };
    (length, shape)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::lexicon::lower;
    use super::{Shape::*, is_letter, lower_case_key, tokenize, word_at};

    #[test]
    fn the_short_cuts_agree_with_the_unicode_tables() {
        for character in '\0'..='\u{ffff}' {
            assert_eq!(is_letter(character), character.is_alphabetic(), "{character:?}");
            assert_eq!(Some(lower(character)), character.to_lowercase().next());
        }
    }

    proptest! {
        #![proptest_config(crate::seeded(200))]

        #[test]
        fn a_plain_word_is_read_as_any_other(text in "[abABéÉ\u{301}я据1 \t.’]{0,16}") {
            for token in tokenize(&text) {
                prop_assert_eq!(token.key, lower_case_key(token.text));
                let (before, rest) = text.split_at(token.start);
                if let Some(first) = rest.chars().next().filter(|&first| is_letter(first)) {
                    prop_assert_eq!((token.text.len(), token.shape), word_at(rest, first));
                    prop_assert_eq!(token.spaced, before.is_empty() || before.ends_with([' ', '\t']));
                }
            }
        }
    }

    #[test]
    fn words_numbers_and_symbols_come_apart() {
        let tokens = tokenize("Él, McKay-2\tИва\u{301}н  eBay X ONU");
        let found: Vec<_> = tokens.iter().map(|t| (t.text, t.shape, t.spaced)).collect();
        let expected = [
            ("Él", Title, true),
            (",", Symbol, false),
            ("McKay", Mixed, true),
            ("-", Symbol, false),
            ("2", Digits, false),
            ("\t", Symbol, true),
            ("Ива\u{301}н", Title, true),
            ("eBay", InnerCapital, true),
            ("X", Initial, true),
            ("ONU", Upper, true),
        ];
        assert_eq!(found, expected);
    }

    #[test]
    fn a_word_ends_where_a_script_without_capitals_begins() {
        let words: Vec<_> = tokenize("据Ida Voss는 وIda").iter().map(|token| token.text).collect();
        assert_eq!(words, ["据", "Ida", "Voss", "는", "و", "Ida"]);
    }
}
