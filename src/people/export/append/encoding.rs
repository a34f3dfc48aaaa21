//! Finds the encoding of the user's table, and writes more text in it.

use std::io;

use encoding_rs::{
    Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252,
    WINDOWS_1254, WINDOWS_1257,
};

use crate::disk;
use crate::people::export::layout::UTF8_BOM;

/// Those that a guess from a few letters confuses.
const CODE_PAGES: [&Encoding; 6] =
    [WINDOWS_1252, WINDOWS_1250, MACINTOSH, WINDOWS_1254, WINDOWS_1257, WINDOWS_1251];
const DOS_END_OF_FILE: u8 = 0x1a;

pub(super) struct SavedText {
    bytes: Vec<u8>,
    encoding: &'static Encoding,
    pub text: String,
}

impl SavedText {
    pub(super) fn decode(mut bytes: Vec<u8>, names: &[&str]) -> io::Result<Self> {
        let mut encoding = disk::guess_encoding(&bytes);
        if ![UTF_16LE, UTF_16BE].contains(&encoding) {
            bytes.pop_if(|last| *last == DOS_END_OF_FILE);
        }
        if encoding.is_single_byte() {
            encoding = code_page_showing(names, &bytes, encoding);
        }
        let text = disk::decode_as(encoding, &bytes);
        if text.contains('\0') {
            return Err(io::Error::other("it is not text; save it as CSV first"));
        }
        let text = text.trim_start_matches('\u{feff}').to_owned();
        Ok(Self { bytes, encoding, text })
    }

    /// The file with `more` at its end, and a remark if its encoding had to change for that.
    pub(super) fn followed_by(self, more: &str, wants_bom: bool) -> (Vec<u8>, Option<String>) {
        let Self { mut bytes, encoding, text } = self;
        if encoding == UTF_16LE {
            bytes.extend(more.encode_utf16().flat_map(u16::to_le_bytes));
        } else if encoding == UTF_16BE {
            bytes.extend(more.encode_utf16().flat_map(u16::to_be_bytes));
        } else if let (encoded, _, false) = encoding.encode(more) {
            if wants_bom && encoding == UTF_8 && !bytes.starts_with(UTF8_BOM) {
                bytes.splice(..0, UTF8_BOM.iter().copied());
            }
            bytes.extend_from_slice(&encoded);
        } else {
            let old = encoding.name();
            let remark = format!("it is in UTF-8 now, since {old} lacks letters of the new rows");
            return ([UTF8_BOM, text.as_bytes(), more.as_bytes()].concat(), Some(remark));
        }
        (bytes, None)
    }
}

/// The code page under which the file holds most of `names`, which is better evidence than `guess`.
fn code_page_showing(names: &[&str], bytes: &[u8], guess: &'static Encoding) -> &'static Encoding {
    let telling = names.iter().filter(|name| !name.is_ascii());
    let Ok(names) = aho_corasick::AhoCorasick::new(telling) else {
        return guess;
    };
    let shown = |page: &&'static Encoding| names.find_iter(&*page.decode(bytes).0).count();
    // Of equals the last is taken.
    CODE_PAGES.into_iter().rev().chain([guess]).max_by_key(shown).unwrap_or(guess)
}
