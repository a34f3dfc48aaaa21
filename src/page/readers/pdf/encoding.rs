//! Says which letters the 256 codes of a simple font stand for, when it has no map to Unicode.

use hayro_syntax::object::{Array, Dict, Name, Object};
use memchr::memmem;
use pdf_encoding::{MACROMAN, STANDARD, SYMBOL, WINANSI, ZDINGBAT};

/// Computer Modern is often embedded in a compact form, whose own encoding is not read.
const TEX_TEXT_FONTS: [&str; 6] = ["cmr", "cmbx", "cmti", "cmsl", "cmss", "cmcsc"];
/// Where those fonts differ from the standard encoding: a first code, and the glyphs from there.
const TEX_TEXT: [(usize, &str); 3] = [
    (
        11,
        "f_f f_i f_l f_f_i f_f_l dotlessi j grave acute caron breve macron ring cedilla germandbls \
         ae oe oslash AE OE Oslash",
    ),
    (92, "quotedblleft bracketright circumflex dotaccent"),
    (123, "endash emdash hungarumlaut tilde dieresis"),
];

/// `program` is the embedded Type 1 font, which carries an encoding of its own.
pub(super) fn letters(font: &Dict<'_>, name: &str, program: &[u8]) -> Vec<String> {
    let encoding = font.get::<Dict<'_>>("Encoding").unwrap_or_default();
    let base = font.get::<Name<'_>>("Encoding").or_else(|| encoding.get("BaseEncoding"));
    let is_true_type = font.get::<Name<'_>>("Subtype").as_deref() == Some(b"TrueType");
    let table = match base.as_deref() {
        _ if name.contains("dings") || name.contains("dingbats") => &ZDINGBAT,
        Some(b"WinAnsiEncoding") => &WINANSI,
        Some(b"MacRomanEncoding") => &MACROMAN,
        None if name.contains("symbol") => &SYMBOL,
        None if is_true_type => &WINANSI,
        _ => &STANDARD,
    };
    let mut letters: Vec<String> =
        (0..=u8::MAX).map(|code| table.get(code).map(String::from).unwrap_or_default()).collect();
    let mut assign = |code: usize, glyph: &str| {
        if let (Some(slot), Some(text)) = (letters.get_mut(code), glyph_text(glyph)) {
            *slot = text;
        }
    };
    if base.is_none() && TEX_TEXT_FONTS.iter().any(|family| name.contains(family)) {
        for (first, glyphs) in TEX_TEXT {
            (first..).zip(glyphs.split(' ')).for_each(|(code, glyph)| assign(code, glyph));
        }
    }
    if base.is_none() {
        let clear = &program[..memmem::find(program, b"eexec").unwrap_or(program.len())];
        for entry in String::from_utf8_lossy(clear).split("dup ").skip(1) {
            if let Some((code, rest)) = entry.split_once('/')
                && let Ok(code) = code.trim().parse()
            {
                assign(code, rest.split_whitespace().next().unwrap_or_default());
            }
        }
    }
    let mut code = 0;
    for entry in encoding.get::<Array<'_>>("Differences").unwrap_or_default().iter::<Object<'_>>() {
        match entry {
            Object::Number(number) => code = usize::try_from(number.as_i64()).unwrap_or(256),
            Object::Name(glyph) => {
                assign(code, glyph.as_str());
                code += 1;
            }
            _ => {}
        }
    }
    letters
}

/// Follows Adobe's rules for glyph names: `eacute`, `f_f_i`, `a.sc`, `uni0141`, `u1F600`.
fn glyph_text(name: &str) -> Option<String> {
    let character = |digits: &str| char::from_u32(u32::from_str_radix(digits, 16).ok()?);
    let component = |name: &str| -> Option<String> {
        if let Some(text) = super::glyph_list::text_of(name) {
            Some(text.to_owned())
        } else if let Some(digits) = name.strip_prefix("uni") {
            digits.as_bytes().chunks(4).map(|unit| character(str::from_utf8(unit).ok()?)).collect()
        } else {
            character(name.strip_prefix('u').filter(|digits| digits.len() >= 4)?).map(String::from)
        }
    };
    name.split('.').next()?.split('_').map(component).collect()
}

/// The widths of the printable ASCII letters, for the standard fonts that need not state theirs.
pub(super) fn standard_width(font: &str, text: &str) -> f32 {
    #[rustfmt::skip]
    const SANS: [u16; 95] = [
        278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278,
        556, 556, 556, 556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556,
        1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833, 722, 778,
        667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556,
        333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556,
        556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
    ];
    #[rustfmt::skip]
    const SERIF: [u16; 95] = [
        250, 333, 408, 500, 500, 833, 778, 180, 333, 333, 500, 564, 250, 333, 250, 278,
        500, 500, 500, 500, 500, 500, 500, 500, 500, 500, 278, 278, 564, 564, 564, 444,
        921, 722, 667, 667, 722, 611, 556, 722, 722, 333, 389, 722, 611, 889, 722, 722,
        556, 722, 667, 556, 611, 722, 722, 944, 722, 722, 611, 333, 278, 333, 469, 500,
        333, 444, 500, 444, 500, 444, 333, 500, 500, 278, 278, 500, 278, 778, 500, 500,
        500, 500, 333, 389, 278, 500, 500, 722, 500, 500, 444, 480, 200, 480, 541,
    ];
    /// Bold faces are about this much wider.
    const BOLD: f32 = 1.06;
    if font.contains("courier") {
        return 600.0;
    }
    let widths = if font.contains("times") { &SERIF } else { &SANS };
    let plain = unicode_normalization::UnicodeNormalization::nfd(text).next().unwrap_or('n');
    let width = widths.get((plain as usize).wrapping_sub(32)).copied().unwrap_or(500);
    f32::from(width) * if font.contains("bold") { BOLD } else { 1.0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn computer_modern_has_ligatures_and_accents_where_tex_puts_them() {
        let letters = letters(&Dict::default(), "abcdef+cmr10", b"");
        assert_eq!([12, 19, 31, 65, 127].map(|code| &*letters[code]), ["fi", "´", "Ø", "A", "¨"]);
    }

    #[test]
    fn glyph_names_give_their_letters() {
        let names = ["Lslash", "f_f_i", "a.sc", "uni04180301", "u20BB7", "g17"];
        let texts = names.map(|name| glyph_text(name).unwrap_or_default());
        assert_eq!(texts, ["Ł", "ffi", "a", "И\u{301}", "𠮷", ""]);
    }
}
