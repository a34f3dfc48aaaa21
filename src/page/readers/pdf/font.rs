//! Turns the bytes of a shown string into letters and their widths.

use std::ops::RangeInclusive;
use std::rc::Rc;

use encoding_rs::Encoding;
use foldhash::HashMap;
use hayro_cmap::{BfString, CMap, WritingMode};
use hayro_syntax::object::{Array, Dict, Name, Object, Stream};
use unicode_normalization::UnicodeNormalization;

use super::{encoding, streams};
use crate::page::error::Fault;
use crate::page::readers::guard::Allowance;

#[derive(Clone)]
pub(super) struct Letter {
    /// Empty if the font does not say.
    pub text: Rc<str>,
    /// As a share of the font's size.
    pub width: f32,
    /// Whether word spacing applies to it.
    pub is_space_code: bool,
}

pub(super) struct Font {
    codes: Codes,
    to_unicode: Option<CMap>,
    known: HashMap<u32, Letter>,
    pub is_bold: bool,
    pub is_vertical: bool,
    /// How tall the letters are at size 1. Only a Type 3 font chooses its own scale.
    pub height: f32,
}

enum Codes {
    Simple { letters: Vec<String>, widths: Vec<f32> },
    Composite { scheme: Scheme, widths: Vec<(RangeInclusive<u32>, f32)>, usual_width: f32 },
}

/// How a composite font's codes are cut from a string.
enum Scheme {
    Identity,
    Embedded(Box<CMap>),
    /// A predefined map whose codes are those of a text encoding.
    Text(&'static Encoding),
}

impl Font {
    pub(super) fn load(font: &Dict<'_>, allowance: &Allowance) -> Result<Self, Fault> {
        let contents = |owner: &Dict<'_>, key: &str| match owner.get::<Stream<'_>>(key) {
            Some(stream) => streams::decode(&stream, allowance).map(|stream| Some(stream.bytes)),
            None => Ok(None),
        };
        let map = |key| {
            Ok(contents(font, key)?.and_then(|map| CMap::parse_with_base(&map, CMap::identity_h())))
        };
        let name = font.get::<Name<'_>>("BaseFont").map(|name| name.as_str().to_lowercase());
        let name = name.unwrap_or_default();
        let to_unicode = map("ToUnicode")?;
        let descendants = font.get::<Array<'_>>("DescendantFonts").unwrap_or_default();
        let (mut is_vertical, mut height) = (false, 1.0);
        let codes = if let Some(descendant) = descendants.iter::<Dict<'_>>().next() {
            let predefined = font.get::<Name<'_>>("Encoding");
            let predefined = predefined.as_ref().map_or("", Name::as_str);
            let embedded = map("Encoding")?;
            let mode = embedded.as_ref().and_then(|map| map.metadata().writing_mode);
            is_vertical = predefined.ends_with('V') || mode == Some(WritingMode::Vertical);
            let scheme =
                embedded.map_or_else(|| scheme(predefined), |map| Scheme::Embedded(map.into()));
            let usual_width = descendant.get::<f32>("DW").unwrap_or(1000.0) / 1000.0;
            Codes::Composite { scheme, widths: composite_widths(&descendant), usual_width }
        } else {
            let descriptor = font.get::<Dict<'_>>("FontDescriptor").unwrap_or_default();
            let program =
                if to_unicode.is_none() { contents(&descriptor, "FontFile")? } else { None };
            let letters = encoding::letters(font, &name, &program.unwrap_or_default());
            let widths = simple_widths(font, &name, &letters);
            if font.contains_key("FontMatrix") {
                let widest = widths.iter().copied().fold(0.0, f32::max);
                height = if (0.2..2.5).contains(&widest) || widest == 0.0 { 1.0 } else { widest };
            }
            Codes::Simple { letters, widths }
        };
        let is_bold = ["bold", "black", "heavy", "cmbx"].iter().any(|word| name.contains(word));
        Ok(Self { codes, to_unicode, known: HashMap::default(), is_bold, is_vertical, height })
    }

    /// Takes the first code off `bytes`.
    pub(super) fn next_letter(&mut self, bytes: &mut &[u8]) -> Option<Letter> {
        let length = self.code_length(bytes)?;
        let code = bytes.split_off(..length)?;
        if let Some(letter) = self.known.get(&number(code)) {
            return Some(letter.clone());
        }
        let letter = self.look_up(code);
        self.known.insert(number(code), letter.clone());
        Some(letter)
    }

    fn code_length(&self, bytes: &[u8]) -> Option<usize> {
        let first = *bytes.first()?;
        let Codes::Composite { scheme, .. } = &self.codes else {
            return Some(1);
        };
        Some(match scheme {
            Scheme::Identity => 2,
            Scheme::Embedded(map) => {
                let fitting = map.codespace_ranges().iter().find(|range| {
                    let code = bytes.get(..range.byte_len().clamp(1, 4).into());
                    code.is_some_and(|code| (range.low()..=range.high()).contains(&number(code)))
                });
                fitting.map_or(2, |range| range.byte_len().clamp(1, 4).into())
            }
            Scheme::Text(text) if *text == encoding_rs::UTF_16BE => {
                2 + 2 * usize::from(first & 0xfc == 0xd8)
            }
            Scheme::Text(text) => {
                let is_kana = *text == encoding_rs::SHIFT_JIS && (0xa0..0xe0).contains(&first);
                if first.is_ascii() || is_kana { 1 } else { 2 }
            }
        })
    }

    fn look_up(&self, bytes: &[u8]) -> Letter {
        let code = number(bytes);
        let (fallback, width) = match &self.codes {
            Codes::Simple { letters, widths } => {
                (letters[code as usize].clone(), widths[code as usize])
            }
            Codes::Composite { scheme: Scheme::Text(encoding), .. } => {
                let text = encoding.decode_without_bom_handling(bytes).0.into_owned();
                let width = if text.is_ascii() { 0.5 } else { 1.0 };
                (text, width)
            }
            Codes::Composite { scheme, widths, usual_width } => {
                let glyph = match (scheme, u8::try_from(bytes.len())) {
                    (Scheme::Embedded(map), Ok(length)) => map.lookup_cid_code(code, length),
                    _ => None,
                };
                let glyph = glyph.unwrap_or(code);
                let earlier =
                    &widths[..widths.partition_point(|(range, _)| *range.start() <= glyph)];
                let width = earlier.last().filter(|(range, _)| range.contains(&glyph));
                (String::new(), width.map_or(*usual_width, |(_, width)| *width))
            }
        };
        let text = match self.to_unicode.as_ref().and_then(|map| map.lookup_bf_string(code)) {
            Some(BfString::Char('\0' | '\u{fffd}')) | None => fallback,
            Some(BfString::Char(character)) => character.into(),
            Some(BfString::String(text)) => text,
        };
        Letter { text: plain_letters(&text).into(), width, is_space_code: bytes == b" " }
    }
}

/// Undoes what only typesetting needs: ligatures, Arabic letter forms, radicals put for ideographs.
pub(super) fn plain_letters(text: &str) -> String {
    let mut plain = String::new();
    for character in text.chars() {
        match character {
            '\u{2f00}'..='\u{2fdf}' | '\u{fb00}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}' => {
                plain.extend(std::iter::once(character).nfkc());
            }
            // A soft hyphen that is drawn is a hyphen.
            '\u{ad}' | '\u{2010}' | '\u{2011}' => plain.push('-'),
            // Adobe's private codes for small capitals and old-style figures.
            '\u{f721}'..='\u{f7ff}' => plain.push(char::from((character as u32).to_le_bytes()[0])),
            // Word's bullets.
            '\u{f0a7}' | '\u{f0b7}' => plain.push('•'),
            _ if character.is_whitespace() => plain.push(' '),
            _ if character.is_control() => {}
            _ => plain.push(character),
        }
    }
    plain
}

fn number(code: &[u8]) -> u32 {
    code.iter().fold(0, |number, &byte| number << 8 | u32::from(byte))
}

fn scheme(name: &str) -> Scheme {
    let encodings = [
        ("UCS2", encoding_rs::UTF_16BE),
        ("UTF16", encoding_rs::UTF_16BE),
        ("RKSJ", encoding_rs::SHIFT_JIS),
        ("GB", encoding_rs::GBK),
        ("B5", encoding_rs::BIG5),
        ("KSC", encoding_rs::EUC_KR),
        ("EUC", encoding_rs::EUC_JP),
    ];
    let found = encodings.into_iter().find(|(part, _)| name.contains(part));
    found.map_or(Scheme::Identity, |(_, encoding)| Scheme::Text(encoding))
}

fn simple_widths(font: &Dict<'_>, name: &str, letters: &[String]) -> Vec<f32> {
    let scale = font.get::<[f32; 6]>("FontMatrix").map_or(0.001, |matrix| matrix[0].abs());
    let Some(stated) = font.get::<Array<'_>>("Widths") else {
        return letters
            .iter()
            .map(|text| encoding::standard_width(name, &plain_letters(text)) * scale)
            .collect();
    };
    let before = std::iter::repeat_n(0.0, font.get::<u8>("FirstChar").unwrap_or(0).into());
    let widths = before.chain(stated.iter::<f32>()).chain(std::iter::repeat(0.0));
    widths.take(letters.len()).map(|width| width * scale).collect()
}

/// Reads entries of the forms `first [width…]` and `first last width`.
fn composite_widths(font: &Dict<'_>) -> Vec<(RangeInclusive<u32>, f32)> {
    const MAX_GLYPHS: usize = 1 << 16;
    let mut entries = font.get::<Array<'_>>("W").unwrap_or_default().flex_iter();
    let mut widths = Vec::new();
    while let Some(first) = entries.next::<u32>().filter(|_| widths.len() < MAX_GLYPHS) {
        match entries.next::<Object<'_>>() {
            Some(Object::Array(each)) => {
                let each = (first..=u32::MAX).zip(each.iter::<f32>());
                widths.extend(each.map(|(glyph, width)| (glyph..=glyph, width / 1000.0)));
            }
            Some(Object::Number(last)) => {
                let last = u32::try_from(last.as_i64()).unwrap_or(first);
                widths.push((first..=last, entries.next::<f32>().unwrap_or(0.0) / 1000.0));
            }
            _ => break,
        }
    }
    widths.sort_by_key(|(range, _)| *range.start());
    widths
}
