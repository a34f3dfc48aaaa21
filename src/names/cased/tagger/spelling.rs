//! Describes a word to the network by its pieces and traits, as `training/features.py` does.

use super::lexicon::{Facts, lower};
use super::network::{PIECE, SPELLING, ZERO};
use super::tokens::{MAX_WORD_CHARACTERS, Shape, Token, is_stress_mark};
use crate::names::table::{Aligned, Key, Table};

static PIECES: Table = Table(&Aligned(*include_bytes!("../../../../assets/model/pieces.bin")));
static VECTORS: &[u8] = include_bytes!("../../../../assets/model/vectors.bin");

const MAX_PIECE_CHARACTERS: usize = 16;
const MAX_MIDDLE_PIECES: usize = 4;
/// Pieces that do not start a word are written with this in front.
const CONTINUATION: Key = Key::EMPTY.then('#').then('#');
/// The byte for 1.0.
pub(super) const ONE: u8 = 32;

/// A list as long as the longest word, off the heap.
#[derive(Clone, Copy)]
struct Short<T> {
    items: [T; MAX_WORD_CHARACTERS],
    length: u8,
}

impl<T: Copy + Default> Short<T> {
    fn of(items: impl IntoIterator<Item = T>) -> Self {
        let mut list = Self { items: [T::default(); MAX_WORD_CHARACTERS], length: 0 };
        for (place, item) in list.items.iter_mut().zip(items) {
            *place = item;
            list.length += 1;
        }
        list
    }

    fn all(&self) -> &[T] {
        &self.items[..usize::from(self.length)]
    }
}

/// The vectors of the first and last piece, the first piece in lower case and the mean of the
/// middle pieces, then the traits.
pub(super) fn spell(token: &Token<'_>) -> [u8; SPELLING] {
    let characters = token.text.chars().enumerate();
    let unstressed = characters.filter(|&(at, c)| at == 0 || !is_stress_mark(c));
    let mut word = Short::of(unstressed.map(|(_, c)| plain_symbol(c)));
    let lower_case = Short::of(word.all().iter().copied().map(lower));
    let facts = Facts::of(Key::of(lower_case.all().iter().copied()));
    if token.shape == Shape::Upper {
        word.items[1..].copy_from_slice(&lower_case.items[1..]);
    }
    let pieces = split(word.all());
    let lower_pieces = if token.shape.has_capital() { split(lower_case.all()) } else { pieces };

    let mut spelling = [0; SPELLING];
    let (vectors, traits) = spelling.split_at_mut(4 * PIECE);
    let last = usize::from(pieces.length.max(1)) - 1;
    vectors.as_chunks_mut().0.copy_from_slice(&[
        *vector(pieces.items[0]),
        *vector(pieces.items[last]),
        *vector(lower_pieces.items[0]),
        mean(&pieces.items[last.min(1)..last.min(MAX_MIDDLE_PIECES + 1)]),
    ]);

    let (count, lower_count) = (pieces.length.max(1), lower_pieces.length.max(1));
    write_facts_and_shape(traits, facts, token.shape).copy_from_slice(&[
        ONE * u8::from(token.spaced),
        ONE * u8::from(count == 1),
        ONE * u8::from(lower_count == 1),
        8 * count.min(8),
        8 * lower_count.min(8),
        2 * word.length,
        ONE * u8::from(facts.lower_case() > 0),
        ONE * u8::from(facts.given_name() > 0),
        ONE * u8::from(facts.surname() > 0),
        ONE * u8::from(facts.place() > 0),
    ]);
    spelling
}

/// Writes the first traits, which the sieve has too, over zeros. Gives the room for the others.
pub(super) fn write_facts_and_shape(traits: &mut [u8], facts: Facts, shape: Shape) -> &mut [u8] {
    let (known, rest) = traits.split_at_mut(Facts::COUNT);
    let (shapes, rest) = rest.split_at_mut(Shape::Symbol as usize + 1);
    known.copy_from_slice(&facts.levels().map(|level| 4 * level));
    shapes[shape as usize] = ONE;
    rest
}

fn plain_symbol(character: char) -> char {
    match character {
        '’' | '‘' | '`' | '´' => '\'',
        '“' | '”' | '„' => '"',
        '–' | '—' | '‐' | '‑' | '−' => '-',
        '…' => '.',
        '\t' => '|',
        _ => character,
    }
}

/// Takes the longest known piece each time, skipping a character that starts none.
fn split(word: &[char]) -> Short<u32> {
    let mut start = 0;
    Short::of(std::iter::from_fn(|| {
        while start < word.len() {
            let prefix = if start == 0 { Key::EMPTY } else { CONTINUATION };
            let piece = longest_piece(prefix, &word[start..]);
            start += piece.map_or(1, |(_, length)| length);
            if let Some((id, _)) = piece {
                return Some(id);
            }
        }
        None
    }))
}

fn longest_piece(mut key: Key, text: &[char]) -> Option<(u32, usize)> {
    let mut keys = [key; MAX_PIECE_CHARACTERS];
    for (place, &character) in keys.iter_mut().zip(text) {
        key = key.then(character);
        *place = key;
    }
    let mut lengths = (1..=text.len().min(MAX_PIECE_CHARACTERS)).rev();
    lengths.find_map(|length| Some((PIECES.get(keys[length - 1])?, length)))
}

/// Piece 0 stands for none.
fn vector(piece: u32) -> &'static [u8; PIECE] {
    &VECTORS.as_chunks().0[piece as usize]
}

fn mean(pieces: &[u32]) -> [u8; PIECE] {
    let (mut sums, mut count) = ([0_u16; PIECE], 0);
    for &piece in pieces {
        for (sum, &value) in sums.iter_mut().zip(vector(piece)) {
            *sum += u16::from(value);
        }
        count += 1;
    }
    // Constant divisors become multiplications.
    match count {
        0 => [ZERO; PIECE],
        1 => sums.map(|sum| sum.to_le_bytes()[0]),
        2 => sums.map(|sum| sum.div_ceil(2).to_le_bytes()[0]),
        3 => sums.map(|sum| ((sum + 1) / 3).to_le_bytes()[0]),
        _ => sums.map(|sum| ((sum + 2) / 4).to_le_bytes()[0]),
    }
}
