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
/// From this many bytes outside ASCII, a guess is rarely wrong.
const ENOUGH_TO_GUESS: usize = 64;
const DOS_END_OF_FILE: u8 = 0x1a;

pub(super) struct SavedText {
    bytes: Vec<u8>,
    encoding: &'static Encoding,
    /// False where two code pages would read the bytes as different, equally likely names.
    is_sure: bool,
    pub text: String,
}

impl SavedText {
    pub(super) fn decode(mut bytes: Vec<u8>, names: &[&str]) -> io::Result<Self> {
        let mut encoding = disk::guess_encoding(&bytes);
        if ![UTF_16LE, UTF_16BE].contains(&encoding) {
            bytes.pop_if(|last| *last == DOS_END_OF_FILE);
        }
        let mut is_sure = true;
        if encoding.is_single_byte() {
            (encoding, is_sure) = code_page(&bytes, encoding, names);
        }
        let text = disk::decode_as(encoding, &bytes);
        if text.contains('\0') {
            return Err(io::Error::other("it is not text; save it as CSV first"));
        }
        let text = text.trim_start_matches('\u{feff}').to_owned();
        Ok(Self { bytes, encoding, is_sure, text })
    }

    /// The file with `more` at its end, and a remark if its encoding had to change for that.
    pub(super) fn followed_by(
        self,
        more: &str,
        wants_bom: bool,
    ) -> io::Result<(Vec<u8>, Option<String>)> {
        let Self { mut bytes, encoding, is_sure, text } = self;
        if encoding == UTF_16LE {
            bytes.extend(more.encode_utf16().flat_map(u16::to_le_bytes));
        } else if encoding == UTF_16BE {
            bytes.extend(more.encode_utf16().flat_map(u16::to_be_bytes));
        } else if let (encoded, _, false) = encoding.encode(more) {
            if wants_bom && encoding == UTF_8 && !bytes.starts_with(UTF8_BOM) {
                bytes.splice(..0, UTF8_BOM.iter().copied());
            }
            bytes.extend_from_slice(&encoded);
        } else if is_sure {
            let old = encoding.name();
            let remark = format!("it is in UTF-8 now, since {old} lacks letters of the new rows");
            return Ok(([UTF8_BOM, text.as_bytes(), more.as_bytes()].concat(), Some(remark)));
        } else {
            let why = "its code page lacks letters of the new rows; save it as \"CSV UTF-8\" first";
            return Err(io::Error::other(why));
        }
        Ok((bytes, None))
    }
}

/// The likeliest code page, and whether it is sure. Names that the file holds tell it best.
fn code_page(bytes: &[u8], guess: &'static Encoding, names: &[&str]) -> (&'static Encoding, bool) {
    let [guessed, western] = [guess, WINDOWS_1252].map(|page| page.decode(bytes).0);
    let unusual = || western.chars().filter(|c| !c.is_ascii());
    // "Hélène" and "Hélčne" are the same bytes, and the first code page is by far the commoner.
    let may_be_western = guessed != western
        && unusual().count() < ENOUGH_TO_GUESS
        && unusual().all(char::is_alphabetic)
        && guessed.chars().all(|c| c < '\u{250}');
    let likeliest = if may_be_western { WINDOWS_1252 } else { guess };

    let telling = aho_corasick::AhoCorasick::new(names.iter().filter(|name| !name.is_ascii())).ok();
    let shown = |page: &'static Encoding| {
        telling.as_ref().map_or(0, |names| names.find_iter(&*page.decode(bytes).0).count())
    };
    // Of equals the last is taken.
    let pages = CODE_PAGES.into_iter().rev().chain([guess, likeliest]);
    let best = pages.max_by_key(|&page| shown(page)).unwrap_or(likeliest);
    (best, !may_be_western || shown(guess) != shown(WINDOWS_1252))
}
