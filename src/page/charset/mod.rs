//! Decodes a body to UTF-8, by its byte-order mark, its declaration or a guess.
//!
//! ASCII reads the same in every encoding but UTF-16, so it passes at once and the choice waits
//! for the first other byte. Pages often declare the wrong one of UTF-8 and a single-byte
//! encoding, and legacy text is almost never valid UTF-8, so between those two the bytes decide.

mod declaration;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{CoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::input::Bytes;
use super::{Error, Format, Labels, format};

/// How far into a document a declaration is looked for.
const DECLARATION_BYTES: usize = 64 * 1024;
/// A guess reads this many bytes, or fewer once it has seen enough that are not ASCII.
const GUESS_BYTES: usize = 256 * 1024;
const GUESS_EVIDENCE: usize = 400;
const MAX_RUN_BYTES: usize = 4096;
/// After this many valid characters, an invalid byte is a stray in a UTF-8 page.
const UTF8_EVIDENCE: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Charset {
    pub declared: Option<&'static Encoding>,
    pub used: &'static Encoding,
}

pub(super) struct Decoder<'a, 'b> {
    bytes: &'a mut Bytes<'b>,
    /// Set once the rest of the body is known to be in one encoding.
    settled: Option<encoding_rs::Decoder>,
    ended: bool,
    declared: Option<&'static Encoding>,
    /// The document so far, while it may still hold a declaration.
    start: Option<Vec<u8>>,
    utf8_characters: usize,
    /// Whether text in windows-1252 was met. UTF-8 is still accepted beside it, since pages
    /// assembled from several sources mix the two.
    is_western: bool,
}

impl<'a, 'b> Decoder<'a, 'b> {
    pub(super) fn new(bytes: &'a mut Bytes<'b>, labels: &Labels) -> Result<Self, Error> {
        let declared = declaration::in_content_type(labels.content_type.as_bytes());
        let start = bytes.at_least(16);
        let marked = Encoding::for_bom(start).map(|(encoding, _)| encoding);
        let settled = marked
            .or_else(|| unmarked_utf16(start))
            .or(declared.filter(|&encoding| is_multi_byte_legacy(encoding)));
        if settled.is_none() {
            format::require_text_content(bytes)?;
        }
        let has_markup = matches!(labels.format(), None | Some(Format::Html | Format::Xml));
        Ok(Self {
            bytes,
            settled: settled.map(Encoding::new_decoder_with_bom_removal),
            ended: false,
            declared,
            start: (declared.is_none() && settled.is_none() && has_markup).then(Vec::new),
            utf8_characters: 0,
            is_western: false,
        })
    }

    /// Appends the next stretch of text, which may be empty. False means the end.
    pub(super) fn decode_some(&mut self, text: &mut String) -> bool {
        if self.ended {
            return false;
        }
        let bytes = self.bytes.at_least(1);
        self.ended = bytes.is_empty();
        let length = if let Some(decoder) = &mut self.settled {
            text.reserve(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or_default());
            let (result, length, _) = decoder.decode_to_string(bytes, text, self.ended);
            debug_assert_eq!(result, CoderResult::InputEmpty);
            length
        } else {
            let length = if self.utf8_characters >= UTF8_EVIDENCE && !self.is_western {
                Encoding::utf8_valid_up_to(bytes)
            } else {
                Encoding::ascii_valid_up_to(bytes)
            };
            if length == 0 && !self.ended {
                self.decode_run(text);
                return true;
            }
            text.push_str(&UTF_8.decode_without_bom_handling(&bytes[..length]).0);
            length
        };
        self.consume(length);
        true
    }

    pub(super) fn charset(&mut self, format: Format) -> Charset {
        self.find_declaration(0);
        let used = match (&self.settled, self.declared) {
            (Some(decoder), _) => decoder.encoding(),
            _ if self.is_western && self.utf8_characters < UTF8_EVIDENCE => WINDOWS_1252,
            _ if self.utf8_characters > 0 => UTF_8,
            (None, Some(declared)) => declared,
            (None, None) if format == Format::Html => WINDOWS_1252,
            (None, None) => UTF_8,
        };
        Charset { declared: self.declared, used }
    }

    /// Decodes one run of bytes outside ASCII, or settles on the encoding that will.
    fn decode_run(&mut self, text: &mut String) {
        let run = self.bytes.until(MAX_RUN_BYTES, |byte| byte.is_ascii());
        let (characters, strays) = count_utf8(run);
        let mut length = run.len();
        if length == MAX_RUN_BYTES {
            let is_lead = |byte: &u8| *byte >= 0xc0;
            length -= run.iter().rev().take(3).position(is_lead).map_or(0, |back| back + 1);
        }
        let is_utf8 = strays == 0 || (characters > strays && length < run.len());
        if self.utf8_characters < UTF8_EVIDENCE && !self.is_western {
            self.find_declaration(0);
            let legacy = match self.declared {
                Some(declared) if is_multi_byte_legacy(declared) => declared,
                _ if is_utf8 => UTF_8,
                _ => self.choose_legacy(),
            };
            self.is_western = legacy == WINDOWS_1252;
            if legacy != UTF_8 && !self.is_western {
                self.settled = Some(legacy.new_decoder_without_bom_handling());
                return;
            }
        }
        let run = &self.bytes.at_least(length)[..length];
        if self.is_western && !is_utf8 {
            text.push_str(&WINDOWS_1252.decode_without_bom_handling(run).0);
        } else {
            for chunk in run.utf8_chunks() {
                text.push_str(chunk.valid());
                text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
            }
            self.utf8_characters += characters;
        }
        self.consume(length);
    }

    /// The encoding of a body whose next bytes are not UTF-8.
    fn choose_legacy(&mut self) -> &'static Encoding {
        let legacy =
            |declared: Option<&'static Encoding>| declared.filter(|e| e.output_encoding() != UTF_8);
        if let Some(declared) = legacy(self.declared) {
            return declared;
        }
        let mut evidence = 0;
        let enough = |byte: u8| {
            evidence += usize::from(!byte.is_ascii());
            evidence >= GUESS_EVIDENCE && byte.is_ascii()
        };
        let length = self.bytes.until(GUESS_BYTES, enough).len();
        self.find_declaration(length);
        let sample = &self.bytes.at_least(length)[..length];
        legacy(self.declared).unwrap_or_else(|| {
            let (characters, strays) = count_utf8(sample);
            if characters > strays {
                return WINDOWS_1252;
            }
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            // The letters before the first odd byte tell as much as those after it.
            detector.feed(b" a", false);
            detector.feed(sample, false);
            detector.guess(None, Utf8Detection::Deny)
        })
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
        if let Some(start) = &mut self.start {
            let kept = length.min(DECLARATION_BYTES - start.len());
            start.extend_from_slice(&self.bytes.at_least(0)[..kept]);
        }
        self.bytes.consume(length);
    }
}

fn is_multi_byte_legacy(encoding: &'static Encoding) -> bool {
    encoding.output_encoding() != UTF_8 && !encoding.is_single_byte()
}

/// How many valid characters outside ASCII, and how many invalid sequences.
fn count_utf8(bytes: &[u8]) -> (usize, usize) {
    bytes.utf8_chunks().fold((0, 0), |(characters, strays), chunk| {
        let leads = chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        (characters + leads, strays + usize::from(!chunk.invalid().is_empty()))
    })
}

/// In UTF-16, Latin, Greek and Cyrillic letters all have one byte below 5.
fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = start[..start.len().min(16)].as_chunks::<2>();
    let fits = |high: usize| {
        let is_text = |unit: &&[u8; 2]| unit[high] < 5 && (unit[high] > 0 || unit[1 - high] > 8);
        units.len() > 2 && units.iter().filter(is_text).count() + units.len() / 8 >= units.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(high, _)| fits(high)).map(|(_, found)| found)
}
