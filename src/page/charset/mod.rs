//! Decodes a body to UTF-8. One rule decides its encoding:
//!
//! 1. A byte-order mark counts first, and then the look of UTF-16.
//! 2. ASCII reads the same in all other encodings, so it passes at once, and the choice waits for
//!    the first other byte or for the escape of ISO-2022-JP.
//! 3. Legacy text is hardly ever valid UTF-8, so what is valid is UTF-8 whatever was declared,
//!    unless there is so little of it that another reading is more legible.
//! 4. What is not valid is in the declared legacy encoding, or else in the most legible one.
//! 5. UTF-8 and windows-1252 may mix within a page. Any other choice holds to its end.

mod declaration;
mod guess;
mod legibility;
#[cfg(test)]
mod tests;
mod utf16;
mod western;

use encoding_rs::{CoderResult, Encoding, ISO_2022_JP, UTF_8, WINDOWS_1252};

use super::input::Bytes;
use super::{Error, Format, Labels, format};
use western::Run;

/// How far into a document a declaration is looked for.
const DECLARATION_BYTES: usize = 64 * 1024;
/// A guess reads this many bytes, or fewer once it has seen enough that are not ASCII.
const GUESS_BYTES: usize = 256 * 1024;
const GUESS_EVIDENCE: usize = 400;
const MAX_RUN_BYTES: usize = 4096;
const MAX_WORD_BYTES: usize = 32;
/// After this many valid characters, an invalid byte is a stray in a UTF-8 page.
const UTF8_EVIDENCE: usize = 8;
const ESCAPE: u8 = 0x1b;

/// Tells whether a word is known.
type Lexicon = fn(&str) -> bool;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Charset {
    pub declared: Option<&'static Encoding>,
    pub used: &'static Encoding,
}

enum Choice {
    Open,
    /// With any stray byte read as windows-1252.
    Utf8,
    /// windows-1252, with any runs of UTF-8.
    Western,
    Other(encoding_rs::Decoder),
}

pub(super) struct Decoder<'a, 'b> {
    bytes: &'a mut Bytes<'b>,
    choice: Choice,
    ended: bool,
    declared: Option<&'static Encoding>,
    /// The document so far, while it may still hold a declaration.
    start: Option<Vec<u8>>,
    /// The ASCII letters just before the unread bytes.
    word: Vec<u8>,
    utf8_characters: usize,
    lexicon: Option<Lexicon>,
}

impl<'a, 'b> Decoder<'a, 'b> {
    pub(super) fn new(bytes: &'a mut Bytes<'b>, labels: &Labels) -> Result<Self, Error> {
        let declared = declaration::in_content_type(labels.content_type.as_bytes());
        let marked = Encoding::for_bom(bytes.at_least(3)).map(|(encoding, _)| encoding);
        let known = marked.or_else(|| utf16::unmarked(bytes, declared));
        if known.is_none() {
            format::require_text_content(bytes)?;
        }
        let has_markup = matches!(labels.format(), None | Some(Format::Html | Format::Xml));
        Ok(Self {
            bytes,
            choice: known
                .map(Encoding::new_decoder_with_bom_removal)
                .map_or(Choice::Open, Choice::Other),
            ended: false,
            declared,
            start: (declared.is_none() && known.is_none() && has_markup).then(Vec::new),
            word: Vec::new(),
            utf8_characters: 0,
            lexicon: labels.lexicon,
        })
    }

    /// Appends the next stretch of text, which may be empty. False means the end.
    pub(super) fn decode_some(&mut self, text: &mut String) -> bool {
        if self.ended {
            return false;
        }
        let bytes = self.bytes.at_least(1);
        self.ended = bytes.is_empty();
        let length = match &mut self.choice {
            Choice::Other(decoder) => {
                text.reserve(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or_default());
                let (result, length, _) = decoder.decode_to_string(bytes, text, self.ended);
                debug_assert_eq!(result, CoderResult::InputEmpty);
                self.bytes.consume(length);
                return true;
            }
            Choice::Utf8 => Encoding::utf8_valid_up_to(bytes),
            Choice::Western => Encoding::ascii_valid_up_to(bytes),
            Choice::Open => {
                let ascii = Encoding::ascii_valid_up_to(bytes);
                memchr::memchr(ESCAPE, &bytes[..ascii]).unwrap_or(ascii)
            }
        };
        match bytes.first() {
            Some(&ESCAPE) if length == 0 => self.decode_escape(text),
            Some(_) if length == 0 => self.decode_run(text),
            _ => {
                text.push_str(&UTF_8.decode_without_bom_handling(&bytes[..length]).0);
                self.consume(length);
            }
        }
        true
    }

    pub(super) fn charset(&mut self, format: Format) -> Charset {
        self.find_declaration(0);
        let used = match (&self.choice, self.declared) {
            (Choice::Other(decoder), _) => decoder.encoding(),
            (Choice::Western, _) if self.utf8_characters < UTF8_EVIDENCE => WINDOWS_1252,
            (Choice::Western | Choice::Utf8, _) => UTF_8,
            _ if self.utf8_characters > 0 => UTF_8,
            (_, Some(declared)) => declared.output_encoding(),
            (_, None) if format == Format::Html => WINDOWS_1252,
            (_, None) => UTF_8,
        };
        Charset { declared: self.declared, used }
    }

    /// Only ISO-2022-JP changes to kanji so. The other escapes are also those of terminals.
    fn decode_escape(&mut self, text: &mut String) {
        let start = self.bytes.at_least(3);
        let (is_kanji, is_kana) = (
            matches!(start, [_, b'$', b'@' | b'B', ..]),
            matches!(start, [_, b'(', b'I' | b'J', ..]),
        );
        if is_kana {
            self.find_declaration(0);
        }
        if (is_kanji && self.utf8_characters == 0)
            || (is_kana && self.declared == Some(ISO_2022_JP))
        {
            self.choice = Choice::Other(ISO_2022_JP.new_decoder_without_bom_handling());
        } else {
            text.push(ESCAPE.into());
            self.consume(1);
        }
    }

    /// Decodes one run of bytes outside ASCII, or chooses the encoding that will.
    fn decode_run(&mut self, text: &mut String) {
        if matches!(self.choice, Choice::Open) {
            self.choice = self.choose();
        }
        let run = next_run(self.bytes, &self.word);
        let (characters, strays) = count_utf8(run.bytes);
        let is_utf8 = match self.choice {
            Choice::Other(_) => return,
            Choice::Open | Choice::Utf8 => true,
            Choice::Western if self.utf8_characters >= UTF8_EVIDENCE / 2 => characters > strays,
            Choice::Western => run.is_inserted_utf8(),
        };
        if is_utf8 {
            western::push_utf8(text, run.bytes);
            self.utf8_characters += characters;
        } else {
            western::push_legacy(text, run.bytes);
        }
        let length = run.bytes.len();
        self.consume(length);
        if matches!(self.choice, Choice::Open) && self.utf8_characters >= UTF8_EVIDENCE {
            self.choice = Choice::Utf8;
        }
    }

    /// Waits for more of the body only if the next run leaves a doubt.
    fn choose(&mut self) -> Choice {
        self.find_declaration(0);
        let declared = self.declared_legacy();
        let run = next_run(self.bytes, &self.word);
        let is_valid = str::from_utf8(run.bytes).is_ok();
        let encoding = match declared {
            Some(declared) if !is_valid => declared,
            _ if run.is_usual_utf8()
                && declared.is_none_or(|declared| declared == WINDOWS_1252) =>
            {
                return Choice::Open;
            }
            _ => {
                let sample = self.sample();
                guess::encoding(&sample, self.declared_legacy(), self.lexicon)
            }
        };
        match encoding {
            _ if encoding == UTF_8 => Choice::Utf8,
            _ if encoding == WINDOWS_1252 => Choice::Western,
            _ => Choice::Other(encoding.new_decoder_without_bom_handling()),
        }
    }

    /// From the start of the current word, up to enough to tell the encoding by.
    fn sample(&mut self) -> Vec<u8> {
        let mut length_with = |wanted: usize| {
            let mut evidence = 0;
            let sample = self.bytes.until(GUESS_BYTES, |byte| {
                evidence += usize::from(!byte.is_ascii());
                evidence >= wanted && byte.is_ascii() && !byte.is_ascii_alphabetic()
            });
            (sample.len(), str::from_utf8(sample).is_ok())
        };
        let (length, _) = match length_with(guess::SURE_UTF8_BYTES) {
            (_, false) => length_with(GUESS_EVIDENCE),
            valid => valid,
        };
        self.find_declaration(length);
        [&self.word, &self.bytes.at_least(length)[..length]].concat()
    }

    /// The declared encoding, if it has bytes outside ASCII and is not Unicode.
    fn declared_legacy(&self) -> Option<&'static Encoding> {
        self.declared.filter(|&encoding| encoding != UTF_8 && encoding.is_ascii_compatible())
    }

    /// Looks in what was read so far and in the next `ahead` bytes.
    fn find_declaration(&mut self, ahead: usize) {
        if let Some(start) = &self.start {
            let ahead = &self.bytes.at_least(ahead)[..ahead.min(DECLARATION_BYTES - start.len())];
            self.declared = declaration::in_document(&[start, ahead].concat());
            if self.declared.is_some() || start.len() == DECLARATION_BYTES {
                self.start = None;
            }
        }
    }

    fn consume(&mut self, length: usize) {
        let read = &self.bytes.at_least(0)[..length];
        if let Some(start) = &mut self.start {
            start.extend_from_slice(&read[..length.min(DECLARATION_BYTES - start.len())]);
        }
        let letters =
            read.iter().rev().take(MAX_WORD_BYTES).take_while(|b| b.is_ascii_alphabetic()).count();
        let kept = if letters == length { MAX_WORD_BYTES - letters } else { 0 };
        self.word.drain(..self.word.len().saturating_sub(kept));
        self.word.extend_from_slice(&read[length - letters..]);
        self.bytes.consume(length);
    }
}

/// The bytes outside ASCII that come next, after `word`. A very long run is cut between characters.
fn next_run<'a>(bytes: &'a mut Bytes<'_>, word: &[u8]) -> Run<'a> {
    let before = word.last().copied().unwrap_or(b' ');
    match bytes.until(MAX_RUN_BYTES, |byte| byte.is_ascii()) {
        [bytes @ .., after] if after.is_ascii() => Run { before, bytes, after: *after },
        long if long.len() == MAX_RUN_BYTES => {
            let cut = long.iter().rev().take(3).position(|&byte| byte >= 0xc0);
            Run { before, bytes: &long[..long.len() - cut.map_or(0, |back| back + 1)], after: b' ' }
        }
        bytes => Run { before, bytes, after: b' ' },
    }
}

/// How many valid characters outside ASCII, and how many invalid sequences.
fn count_utf8(bytes: &[u8]) -> (usize, usize) {
    bytes.utf8_chunks().fold((0, 0), |(characters, strays), chunk| {
        let leads = chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        (characters + leads, strays + usize::from(!chunk.invalid().is_empty()))
    })
}
