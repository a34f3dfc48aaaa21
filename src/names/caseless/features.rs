//! What a network is told of each unit. `training/caseless/features.py` must agree.

use super::lexicon::{FACTS, Facts};
use super::units::{Class, Line, Writing};
use crate::names::table::{Aligned, Key, Table};

static PIECES: Table =
    Table(&Aligned(*include_bytes!("../../../assets/model/caseless/pieces.bin")));
static PIECE_VECTORS: &Aligned<[u8]> =
    &Aligned(*include_bytes!("../../../assets/model/caseless/piece-vectors.bin"));

const OWN: usize = 32;
const PIECE: usize = 16;
const FIRST_FACT: usize = OWN + 4 * PIECE;
pub(super) const INPUTS: usize = FIRST_FACT + 6 * FACTS;
/// The byte that stands for 0 in a signed vector.
const ZERO: u8 = 64;
const STEPS_TO_A_LEVEL: u8 = 16;

const LONGEST_PIECE: u8 = 8;
const LONGEST_PHRASE: usize = 3;
const LONGEST_AFFIX: usize = 3;
const INNER_PAIRS: usize = 7;
/// The prepositions, conjunctions and article that Arabic and Hebrew join to the next word.
const PREFIXES: [char; 12] = ['و', 'ف', 'ب', 'ل', 'ك', 'ו', 'ב', 'ל', 'מ', 'ש', 'כ', 'ה'];
const WORD_START: Key = Key::EMPTY.then(' ');

/// The sum of a unit's own vectors, the vectors of four pretrained pieces around it, and facts
/// about the words that it is part of.
pub(super) type Input = [u8; INPUTS];

/// The vectors that one network has learnt for characters, words, their ends and their settings.
pub(super) struct Symbols {
    pub rows: Table,
    pub vectors: &'static [u8],
}

/// The part that a unit has in a word of the lexicon.
#[derive(Clone, Copy)]
enum Role {
    Whole,
    /// The first of two characters, or a word without a prefix of one letter.
    Second,
    /// The last of two characters, or a word without a prefix of two.
    Third,
    Begins,
    Inside,
    Ends,
}

pub(super) fn describe(
    line: &Line,
    writing: Writing,
    is_japanese: bool,
    symbols: &Symbols,
    inputs: &mut Vec<Input>,
) {
    let mut blank = [0; INPUTS];
    blank[..FIRST_FACT].fill(ZERO);
    inputs.clear();
    inputs.resize(line.units.len(), blank);
    for (at, unit) in line.units.iter().enumerate() {
        let is_word = writing == Writing::Words && unit.class.writing() == Some(writing);
        inputs[at][..OWN].copy_from_slice(&own_vector(line, at, is_word, is_japanese, symbols));
        if is_word {
            describe_word(line.letters_of(at), &mut inputs[at]);
            describe_phrases(line, at, inputs);
        }
    }
    if writing != Writing::Words {
        describe_characters(line, inputs);
    }
}

fn own_vector(
    line: &Line,
    at: usize,
    is_word: bool,
    is_japanese: bool,
    symbols: &Symbols,
) -> [u8; OWN] {
    let mut sums = [i16::from(ZERO); OWN];
    let mut add = |key: Key| {
        if let Some(row) = symbols.rows.get(key) {
            let vector = &symbols.vectors.as_chunks::<OWN>().0[row as usize];
            for (sum, value) in sums.iter_mut().zip(vector) {
                *sum += i16::from(value.cast_signed());
            }
        }
    };
    let (unit, word) = (&line.units[at], line.letters_of(at));
    let length = u8::try_from(word.len()).unwrap_or(u8::MAX).min(LONGEST_PIECE);
    add(extended(Key::EMPTY, word));
    add(Key::of(['#', char::from(unit.class as u8 * 16 + length)]));
    add(Key::of(['@', char::from(u8::from(unit.spaced) + 2 * u8::from(is_japanese))]));
    if is_word {
        for size in 1..word.len().min(LONGEST_AFFIX + 1) {
            add(extended(Key::of(['<']), &word[..size]));
            add(extended(Key::of(['>']), &word[word.len() - size..]));
        }
        for pair in word[..word.len() - 1].windows(2).skip(1).take(INNER_PAIRS) {
            add(extended(Key::of(['=']), pair));
        }
    }
    sums.map(|sum| sum.clamp(1, 127).to_le_bytes()[0])
}

/// Looks up every stretch of characters. Each keeps the longest piece that it is, that it begins,
/// that it ends and that it lies inside.
fn describe_characters(line: &Line, inputs: &mut [Input]) {
    let longest = |class| match class {
        Class::Han | Class::Hangul => 6,
        Class::Hiragana => 4,
        Class::Katakana => usize::from(LONGEST_PIECE),
        _ => 0,
    };
    let mut piece_lengths = vec![[0; 4]; inputs.len()];
    for (start, first) in line.units.iter().enumerate() {
        let starts_word = first.class == Class::Hangul
            && (first.spaced || line.units[start - 1].class != Class::Hangul);
        let (mut word, mut piece) = (Key::EMPTY, if starts_word { WORD_START } else { Key::EMPTY });
        for (end, unit) in line.units.iter().enumerate().skip(start).take(longest(first.class)) {
            if end > start && (unit.spaced || longest(unit.class) == 0) {
                break;
            }
            let letter = line.letters[unit.letters.start];
            (word, piece) = (word.then(letter), piece.then(letter));
            match (Facts::find(word), &mut inputs[start..=end]) {
                (None, _) => {}
                (Some(facts), [only]) => note(only, Role::Whole, facts),
                (Some(facts), [first, last]) => {
                    note(first, Role::Second, facts);
                    note(last, Role::Third, facts);
                }
                (Some(facts), stretch) => note_stretch(stretch, facts),
            }
            let Some(row) = PIECES.get(piece) else { continue };
            for at in start..=end {
                let slot = match (at == start, at == end) {
                    (true, true) => 0,
                    (true, false) => 1,
                    (false, true) => 2,
                    (false, false) => 3,
                };
                if end - start >= piece_lengths[at][slot] {
                    piece_lengths[at][slot] = end - start + 1;
                    set_piece(&mut inputs[at], slot, Some(row));
                }
            }
        }
    }
}

/// Its pieces are the word itself, the word without a prefix, and else its longest two ends.
fn describe_word(word: &[char], input: &mut Input) {
    let piece = |start: Key, letters: &[char]| PIECES.get(extended(start, letters));
    let mut without_prefix = None;
    note(input, Role::Whole, Facts::of(word));
    for (cut, role) in [(1, Role::Second), (2, Role::Third)] {
        if word.len() < cut + 2 || !PREFIXES.contains(&word[cut - 1]) {
            break;
        }
        note(input, role, Facts::of(&word[cut..]));
        without_prefix = without_prefix.or_else(|| piece(WORD_START, &word[cut..]));
    }
    let whole = piece(WORD_START, word);
    set_piece(input, 0, whole);
    set_piece(input, 1, without_prefix);
    if whole.is_none() {
        let sizes = || (2..word.len().min(usize::from(LONGEST_PIECE) + 1)).rev();
        set_piece(input, 2, sizes().find_map(|size| piece(WORD_START, &word[..size])));
        set_piece(input, 3, sizes().find_map(|size| piece(Key::EMPTY, &word[word.len() - size..])));
    }
}

fn describe_phrases(line: &Line, start: usize, inputs: &mut [Input]) {
    let mut phrase = extended(Key::EMPTY, line.letters_of(start));
    for end in start + 1..inputs.len().min(start + LONGEST_PHRASE) {
        if line.units[end].class.writing() != Some(Writing::Words) {
            break;
        }
        phrase = extended(phrase.then(' '), line.letters_of(end));
        if let Some(facts) = Facts::find(phrase) {
            note_stretch(&mut inputs[start..=end], facts);
        }
    }
}

pub(super) fn extended(key: Key, letters: &[char]) -> Key {
    letters.iter().copied().fold(key, Key::then)
}

fn set_piece(input: &mut Input, slot: usize, row: Option<u32>) {
    if let Some(row) = row {
        let vector = &PIECE_VECTORS.0.as_chunks::<PIECE>().0[row as usize];
        input[OWN + slot * PIECE..][..PIECE].copy_from_slice(vector);
    }
}

fn note(input: &mut Input, role: Role, facts: Facts) {
    let held = &mut input[FIRST_FACT + role as usize * FACTS..][..FACTS];
    for (held, level) in held.iter_mut().zip(facts.0) {
        *held = (level * STEPS_TO_A_LEVEL).max(*held);
    }
}

fn note_stretch(inputs: &mut [Input], facts: Facts) {
    if let [first, inside @ .., last] = inputs {
        note(first, Role::Begins, facts);
        for input in inside {
            note(input, Role::Inside, facts);
        }
        note(last, Role::Ends, facts);
    }
}
