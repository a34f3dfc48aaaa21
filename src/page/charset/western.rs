//! Tells UTF-8 from windows-1252, which pages assembled from several sources mix.
//!
//! A run is a stretch of bytes outside ASCII. Few runs of windows-1252 are valid UTF-8, but an
//! accented letter before punctuation can be: `é »` with a no-break space is `頻`, and `ß«` a sign
//! of N'Ko. So one character alone counts as UTF-8 only if Western text is likely to hold it.

use encoding_rs::WINDOWS_1252;

/// The bytes of windows-1252 that may follow a word: a no-break space, quotes, dashes, dots, marks.
const AFTER_WORD: &[u8] = b"\xa0\xab\xbb\x85\x91\x92\x93\x94\x96\x97\x99\xae";

/// A run, with the ASCII bytes on either side of it.
#[derive(Clone, Copy)]
pub(super) struct Run<'a> {
    pub before: u8,
    pub bytes: &'a [u8],
    pub after: u8,
}

impl Run<'_> {
    /// Whether it is UTF-8 for accented Latin letters, punctuation or emoji.
    pub(super) fn is_usual_utf8(self) -> bool {
        let is_usual = |c: char| {
            matches!(c, '\u{a0}'..='\u{17f}' | '\u{218}'..='\u{21b}' | '\u{2000}'..='\u{27bf}'
                | '\u{fe0f}' | '\u{feff}' | '\u{fffd}' | '\u{1f000}'..='\u{1faff}')
        };
        // As in «AMANHÃ».
        let ends_capitals = matches!(self.bytes, [0xc3..=0xc5, last] if AFTER_WORD.contains(last))
            && self.before.is_ascii_uppercase()
            && !self.after.is_ascii_alphabetic();
        !ends_capitals && str::from_utf8(self.bytes).is_ok_and(|text| text.chars().all(is_usual))
    }

    /// Whether it is UTF-8 although the text around it is windows-1252.
    pub(super) fn is_inserted_utf8(self) -> bool {
        self.is_usual_utf8()
            || str::from_utf8(self.bytes).is_ok_and(|text| text.chars().count() > 1)
    }
}

/// `bytes` as windows-1252, but for the runs that are UTF-8.
pub(super) fn decode(bytes: &[u8]) -> String {
    let (mut text, mut at) = (String::new(), 0_usize);
    for run in bytes.chunk_by(|a, b| a.is_ascii() == b.is_ascii()) {
        let byte = |at: Option<usize>| at.and_then(|at| bytes.get(at)).copied().unwrap_or(b' ');
        let (before, after) = (byte(at.checked_sub(1)), byte(Some(at + run.len())));
        if (Run { before, bytes: run, after }).is_inserted_utf8() {
            push_utf8(&mut text, run);
        } else {
            push_legacy(&mut text, run);
        }
        at += run.len();
    }
    text
}

/// Appends `bytes` as UTF-8, and any stray byte among them as windows-1252.
pub(super) fn push_utf8(text: &mut String, bytes: &[u8]) {
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        push_legacy(text, chunk.invalid());
    }
}

pub(super) fn push_legacy(text: &mut String, bytes: &[u8]) {
    text.push_str(&WINDOWS_1252.decode_without_bom_handling(bytes).0);
}
