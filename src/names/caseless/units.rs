//! Cuts text into what is tagged: a character of Chinese, Japanese or Korean, or else a word.
//! `training/caseless/units.py` must agree.

use std::ops::Range;

/// For each character of the first plane, its class and the bits by which its plain form differs.
static LETTERS: &[u8] = include_bytes!("../../../assets/model/caseless/letters.bin");

/// The Hebrew letters whose sound an apostrophe changes.
const TAKES_GERESH: [char; 6] = ['ג', 'ז', 'צ', 'ץ', 'ח', 'ת'];

/// From `Arabic` on, a run of letters is one unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub(super) enum Class {
    /// A vowel point, or a mark that does not show.
    Ignored,
    Space,
    Symbol,
    Han,
    Hiragana,
    Katakana,
    Hangul,
    Arabic,
    Hebrew,
    Devanagari,
    Digit,
    OtherLetter,
}

/// A family of scripts that one network reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Writing {
    Han,
    Hangul,
    Words,
}

impl Class {
    #[rustfmt::skip]
    const ALL: [Self; 12] = [
        Self::Ignored, Self::Space, Self::Symbol, Self::Han, Self::Hiragana, Self::Katakana,
        Self::Hangul, Self::Arabic, Self::Hebrew, Self::Devanagari, Self::Digit, Self::OtherLetter,
    ];

    pub(super) fn writing(self) -> Option<Writing> {
        match self {
            Self::Han | Self::Hiragana | Self::Katakana => Some(Writing::Han),
            Self::Hangul => Some(Writing::Hangul),
            Self::Arabic | Self::Hebrew | Self::Devanagari => Some(Writing::Words),
            _ => None,
        }
    }
}

/// One form for all widths and variants of a character, such as the simplified one of Han.
/// Any digit is `0`, and any letter of another script `A` or `a`.
pub(super) fn plain(character: char) -> (char, Class) {
    let code = u32::from(character);
    match LETTERS.as_chunks().0.get(code as usize) {
        _ if character == '\n' => (' ', Class::Space),
        Some(&[class, low, high]) => {
            let form = char::from_u32(code ^ u32::from(u16::from_le_bytes([low, high])));
            (form.unwrap_or(character), Class::ALL[usize::from(class)])
        }
        None if code >> 17 == 1 => ('〇', Class::Han),
        // Selects a variant of the Han character before it.
        None if code >> 16 == 14 => (character, Class::Ignored),
        None => ('★', Class::Symbol),
    }
}

#[derive(Clone, Debug)]
pub(super) struct Unit {
    pub letters: Range<usize>,
    pub class: Class,
    /// Whether it starts the text, or follows a space or a seam.
    pub spaced: bool,
}

/// The units of one block. It is filled anew for each, which saves allocating.
#[derive(Default)]
pub(super) struct Line {
    pub units: Vec<Unit>,
    /// In plain form, without spaces.
    pub letters: Vec<char>,
    /// Where each of the letters is in the text, with its marks.
    pub bytes: Vec<Range<usize>>,
}

impl Line {
    pub(super) fn read(&mut self, text: &str, seams: &[usize]) {
        self.units.clear();
        self.letters.clear();
        self.bytes.clear();
        let mut seams = seams.iter().peekable();
        let mut spaced = true;
        for (start, character) in text.char_indices() {
            while seams.next_if(|&&seam| seam <= start).is_some() {
                spaced = true;
            }
            let end = start + character.len_utf8();
            match plain(character) {
                (_, Class::Space) => spaced = true,
                (_, Class::Ignored) => {
                    if let Some(last) =
                        self.bytes.last_mut().filter(|_| !spaced && shows(character))
                    {
                        last.end = end;
                    }
                }
                (letter, class) => {
                    let is_hebrew = !spaced && self.continues_hebrew(letter, &text[end..]);
                    self.push(letter, if is_hebrew { Class::Hebrew } else { class }, spaced);
                    self.bytes.push(start..end);
                    spaced = false;
                }
            }
        }
    }

    fn push(&mut self, letter: char, class: Class, spaced: bool) {
        let at = self.letters.len();
        self.letters.push(letter);
        match self.units.last_mut() {
            Some(last) if !spaced && class >= Class::Arabic && class == last.class => {
                last.letters.end += 1;
            }
            _ => self.units.push(Unit { letters: at..at + 1, class, spaced }),
        }
    }

    /// An apostrophe may modify a letter, and a quotation mark precedes an abbreviation's last.
    fn continues_hebrew(&self, letter: char, rest: &str) -> bool {
        match letter {
            '\'' => self.letters.last().is_some_and(|last| TAKES_GERESH.contains(last)),
            '"' if self.units.last().is_some_and(|last| last.class == Class::Hebrew) => {
                let classes = rest.chars().map(|c| plain(c).1).filter(|&c| c != Class::Ignored);
                classes.take(2).take_while(|&class| class == Class::Hebrew).count() == 1
            }
            _ => false,
        }
    }

    pub(super) fn letters_of(&self, unit: usize) -> &[char] {
        &self.letters[self.units[unit].letters.clone()]
    }

    /// The positions of the letters of some units.
    pub(super) fn letters_in(&self, units: &Range<usize>) -> Range<usize> {
        self.units[units.start].letters.start..self.units[units.end - 1].letters.end
    }

    pub(super) fn bytes_of(&self, letters: &Range<usize>) -> Range<usize> {
        self.bytes[letters.start].start..self.bytes[letters.end - 1].end
    }

    /// The units that start within some bytes of the text.
    pub(super) fn units_in(&self, bytes: &Range<usize>) -> Range<usize> {
        let before = |at| self.units.partition_point(|u| self.bytes[u.letters.start].start < at);
        before(bytes.start)..before(bytes.end)
    }
}

/// False for joiners and marks of direction, which are no part of the name before them.
fn shows(mark: char) -> bool {
    !matches!(mark, '\u{61c}' | '\u{2000}'..='\u{206f}' | '\u{feff}')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn units(text: &str, seams: &[usize]) -> Vec<String> {
        let mut line = Line::default();
        line.read(text, seams);
        (0..line.units.len()).map(|at| line.letters_of(at).iter().collect()).collect()
    }

    #[test]
    fn characters_and_words_are_units_in_plain_form() {
        assert_eq!(units("張Ida２０年 ｱ", &[]), ["张", "Aaa", "00", "年", "ア"]);
        assert_eq!(units("أَحْمَد، ज़ोया", &[]), ["احمد", ",", "जोया"]);
    }

    #[test]
    fn hebrew_keeps_its_own_apostrophes_and_a_seam_parts_a_word() {
        assert_eq!(units("ד״ר ג'ון ו\"דן\"", &[]), ["ד\"ר", "ג'ון", "ו", "\"", "דן", "\""]);
        assert_eq!(units("ודן", &[2]), ["ו", "דן"]);
    }
}
